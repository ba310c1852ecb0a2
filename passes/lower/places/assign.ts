/** Computes an rvalue into a place that has been located. */

import { bug } from "../../../ir/assert.ts";
import type { Operand as FlowOperand, Rvalue } from "../../../ir/instance/concrete.ts";
import { immediate, type Operand, undefinedValue } from "../../../ir/low/operand.ts";
import type { Value } from "../../../ir/low/value.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { comparePairs, isSigned, maskShift, operate, overflows } from "../arithmetic.ts";
import { addressOf, copy, fieldOf, inMemory, project, read, scalarParts, transmute, write } from "../values.ts";
import type { Locator } from "./locate.ts";

type Of<Kind> = Extract<Rvalue, { readonly kind: Kind }>;

const isUninitialized = (operand: FlowOperand): boolean =>
  operand.kind === "Constant" && !!operand.allocation.isUninitialized;

export function assign(locate: Locator, destination: Value, rvalue: Rvalue): void {
  const { code } = locate;
  switch (rvalue.kind) {
    case "Use":
      if (isUninitialized(rvalue.operand)) forget(locate, destination);
      else copy(code, destination, locate.operand(rvalue.operand));
      break;
    case "Borrow": {
      const place = inMemory(code, locate.place(rvalue.place));
      write(code, destination, addressOf(code, place), ...(place.metadata ? [place.metadata] : []));
      break;
    }
    case "Cast":
      cast(locate, destination, rvalue);
      break;
    case "Aggregate":
      aggregate(locate, destination, rvalue.variant, rvalue.fields);
      break;
    case "Union":
      forget(locate, destination);
      copy(code, fieldOf(code, destination, rvalue.index), locate.operand(rvalue.operand));
      break;
    case "Repeat":
      if (destination.kind === "Stored" && !isUninitialized(rvalue.element))
        code.emit({ kind: "Repeat", array: destination, element: locate.operand(rvalue.element) });
      break;
    default:
      write(code, destination, scalar(locate, rvalue));
  }
}

function scalar(
  locate: Locator,
  rvalue: Exclude<Rvalue, Of<"Use" | "Borrow" | "Cast" | "Aggregate" | "Union" | "Repeat">>,
): Operand {
  const { code } = locate;
  switch (rvalue.kind) {
    case "Unary": {
      const value = locate.scalar(rvalue.operand);
      if (rvalue.type.kind === "Bool") return code.binary("xor", value, immediate("i8", 1));
      return code.unary(rvalue.operator === "-" ? "negate" : "not", value);
    }
    case "Binary": {
      const { operator } = rvalue;
      const [left, right] = [read(code, locate.operand(rvalue.left)), read(code, locate.operand(rvalue.right))];
      if (left.length === 2) return comparePairs(code, operator, left, right);
      const second = operator === "<<" || operator === ">>" ? maskShift(code, left[0], right[0]) : right[0];
      return operate(code, operator, left[0], second, isSigned(rvalue.left.type));
    }
    case "Overflows": {
      const { operator, left, right } = rvalue;
      return overflows(code, operator, locate.scalar(left), locate.scalar(right), isSigned(left.type));
    }
    case "Length":
      return locate.length(locate.place(rvalue.place));
    case "Discriminant": {
      const target = code.newRegister(scalarParts(code, rvalue.type)[0].type);
      code.emit({ kind: "ReadDiscriminant", target, value: locate.place(rvalue.place) });
      return target;
    }
    case "Measure":
      return code.word(layoutOf(code.cx, rvalue.subject)[rvalue.quantity]);
    case "OffsetOf":
      return code.word(offsetAlong(code.cx, rvalue.container, rvalue.path));
  }
}

function offsetAlong(cx: Context, container: Type, [variant, index, ...rest]: readonly number[]): number {
  if (variant === undefined) return 0;
  const { layout, offset } = layoutOf(cx, container).variants[variant].fields[index];
  return offset + offsetAlong(cx, layout.type, rest);
}

function cast(locate: Locator, destination: Value, { conversion, operand, type }: Of<"Cast">): void {
  const { code } = locate;
  switch (conversion) {
    case "numeric": {
      const target = code.newRegister(scalarParts(code, type)[0].type);
      code.emit({ kind: "CastNumber", target, value: locate.scalar(operand), from: operand.type, to: type });
      write(code, destination, target);
      break;
    }
    case "pointer":
      write(code, destination, ...read(code, locate.operand(operand)));
      break;
    case "pointer-to-address": {
      const address = code.reinterpret(locate.scalar(operand), code.usize);
      write(code, destination, code.resize(address, scalarParts(code, type)[0].type, false));
      break;
    }
    case "address-to-pointer": {
      const address = code.resize(locate.scalar(operand), code.usize, isSigned(operand.type));
      write(code, destination, code.reinterpret(address, "ptr"));
      break;
    }
    case "unsize":
      code.emit({ kind: "Unsize", destination, source: locate.operand(operand) });
      break;
    case "transmute":
      transmute(code, destination, locate.operand(operand));
      break;
    default:
      bug(`the cast ${conversion} should have become a function's address`);
  }
}

/** Says that the registers of a value hold nothing, so that those which its next variant leaves alone are not live. */
function forget({ code }: Locator, value: Value): void {
  if (value.kind === "Spread")
    write(code, value, ...scalarParts(code, value.type).map(({ type }) => undefinedValue(type)));
}

function aggregate(locate: Locator, destination: Value, variant: number, fields: readonly FlowOperand[]): void {
  const { code } = locate;
  const { type } = destination;
  const layout = layoutOf(code.cx, type);
  if (layout.size === 0 || layout.variants[variant]?.isUninhabited) return;
  if (layout.variants.length > 1 || type.kind === "Coroutine") forget(locate, destination);
  fields.forEach((field, index) => {
    const place =
      type.kind === "Array"
        ? project(destination, type.element, index * layoutOf(code.cx, type.element).size)
        : fieldOf(code, destination, index, variant);
    copy(code, place, locate.operand(field));
  });
  if (layout.tag.kind !== "Single") code.emit({ kind: "WriteTag", value: destination, variant });
}
