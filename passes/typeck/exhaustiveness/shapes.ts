/** Patterns reduced to the sets of values that they match, without bindings. */

import { bug } from "../../../ir/assert.ts";
import { type Allocation, readBits, relocationAt } from "../../../ir/constant.ts";
import type { Explicit } from "../../../ir/typed/explicit.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import type { Form, Node } from "../../../nanopass/index.ts";
import { evaluateConstant } from "../../../sema/constants.ts";
import type { Context } from "../../../sema/context.ts";
import { variantOfTag } from "../../../sema/layout/discriminants.ts";
import { type Layout, layoutOf } from "../../../sema/layout.ts";
import { resolveInstance } from "../../../sema/traits.ts";

type Expr = Node<typeof Explicit, "Expr">;

/** Inclusive. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export type Shape =
  | { readonly kind: "Any" }
  | { readonly kind: "Or"; readonly alternatives: readonly Shape[] }
  /** A variant, struct or tuple, or a pointer with its pointee as the one field. A hole matches anything. */
  | { readonly kind: "Variant"; readonly variant: number; readonly fields: readonly (Shape | undefined)[] }
  /** Of integers, `char` or `bool`. */
  | ({ readonly kind: "Range" } & Interval)
  | {
      readonly kind: "Slice";
      readonly prefix: readonly Shape[];
      readonly hasRest: boolean;
      readonly suffix: readonly Shape[];
    }
  /** One value among too many to list, such as a string or a float. It never helps to cover a type. */
  | { readonly kind: "Opaque" };

export const anything: Shape = { kind: "Any" };
const opaque: Shape = { kind: "Opaque" };
const exactly = (value: bigint): Shape => ({ kind: "Range", low: value, high: value });
const pointerTo = (pointee: Shape): Shape => ({ kind: "Variant", variant: 0, fields: [pointee] });
const sequence = (prefix: readonly Shape[]): Shape => ({ kind: "Slice", prefix, hasRest: false, suffix: [] });

/**
 * The values of a type that ranges can cover, or null for any other type. The width of `usize` and `isize` depends on
 * the target, so they get one more value beyond each such limit, which only an open range reaches.
 */
export function valuesOf(cx: Context, type: Type): readonly Interval[] | null {
  if (type.kind === "Bool") return [0n, 1n].map((value) => ({ low: value, high: value }));
  if (type.kind === "Char") {
    return [
      { low: 0n, high: 0xd7ffn },
      { low: 0xe000n, high: 0x10ffffn },
    ];
  }
  if (type.kind !== "Integer") return null;
  const limit = 1n << BigInt((type.bits ?? cx.target.pointerBits) - Number(type.signed));
  const beyond = type.bits === null ? 1n : 0n;
  return [{ low: type.signed ? -limit - beyond : 0n, high: limit - 1n + beyond }];
}

export function shapeOf(cx: Context, pattern: Node<typeof Explicit, "Pattern">): Shape {
  const inner = (part: Node<typeof Explicit, "Pattern">): Shape => shapeOf(cx, part);
  switch (pattern.kind) {
    case "WildcardPattern":
      return anything;
    case "BindingPattern":
      return pattern.subpattern === null ? anything : inner(pattern.subpattern);
    case "OrPattern":
      return { kind: "Or", alternatives: pattern.alternatives.map(inner) };
    case "DereferencePattern":
      return pointerTo(inner(pattern.pattern));
    case "VariantPattern": {
      const fields: Shape[] = [];
      for (const field of pattern.fields) fields[field.index] = inner(field.pattern);
      return { kind: "Variant", variant: pattern.variant, fields };
    }
    case "SlicePattern": {
      const { prefix, rest, suffix } = pattern;
      return { kind: "Slice", prefix: prefix.map(inner), hasRest: rest !== null, suffix: suffix.map(inner) };
    }
    case "ConstantPattern":
      return shapeOfConstant(cx, pattern.value);
    case "RangePattern":
      return shapeOfRange(cx, pattern);
  }
}

function shapeOfRange(cx: Context, { span, type, low, high, inclusive }: Form<typeof Explicit, "RangePattern">): Shape {
  const values = valuesOf(cx, type);
  if (values === null) return opaque;
  const numberOf = (end: Expr): bigint => {
    const shape = shapeOfConstant(cx, end);
    return shape.kind === "Range" ? shape.low : bug("the end of a range is not a number");
  };
  const first = low === null ? values[0].low : numberOf(low);
  const last = high === null ? values[values.length - 1].high : numberOf(high) - (inclusive ? 0n : 1n);
  if (first > last) cx.diagnostics.fatal(span, inclusive ? "E0030" : "E0579", "this range matches no value");
  return { kind: "Range", low: first, high: last };
}

function shapeOfConstant(cx: Context, constant: Expr): Shape {
  switch (constant.kind) {
    case "Literal": {
      const { value: literal } = constant;
      if (literal.kind === "ByteString") return pointerTo(sequence(Array.from(literal.bytes, BigInt).map(exactly)));
      if (literal.kind === "String" || !("value" in literal)) return opaque;
      return exactly(BigInt(literal.value));
    }
    case "Unary": {
      const magnitude = shapeOfConstant(cx, constant.operand);
      return magnitude.kind === "Range" ? exactly(-magnitude.low) : opaque;
    }
    case "NamedConstant": {
      const { span, type, def, args } = constant;
      if (args.some(({ flags }) => flags & Has.Parameter)) {
        cx.diagnostics.fatal(span, "E0158", "a constant in a pattern cannot depend on generic parameters");
      }
      const chosen = def.parent?.kind === "Trait" ? resolveInstance(cx, def, args) : { def, args };
      return shapeOfBytes(cx, layoutOf(cx, type), evaluateConstant(cx, chosen.def, chosen.args), 0);
    }
    case "ConstParameter":
      return cx.diagnostics.fatal(constant.span, "E0158", "a const parameter cannot be used as a pattern");
    default:
      return opaque;
  }
}

function shapeOfBytes(cx: Context, layout: Layout, allocation: Allocation, offset: number): Shape {
  const { type, size, tag } = layout;
  const read = (at: number, length: number): bigint => readBits(allocation.bytes, at, length, cx.target.isBigEndian);
  const elements = (element: Type, count: bigint, within: Allocation, start: number): Shape => {
    const each = layoutOf(cx, element);
    return sequence(
      Array.from(Array(Number(count)), (_, at) => shapeOfBytes(cx, each, within, start + at * each.size)),
    );
  };
  switch (type.kind) {
    case "Bool":
    case "Char":
      return exactly(read(offset, size));
    case "Integer":
      return exactly(type.signed ? BigInt.asIntN(size * 8, read(offset, size)) : read(offset, size));
    case "Array":
      return type.length.kind === "Value" ? elements(type.element, type.length.value, allocation, offset) : opaque;
    case "Reference": {
      const { pointee } = type;
      const relocation = relocationAt(allocation, offset);
      if (relocation?.referent.kind !== "Memory") return opaque;
      const [target, start] = [relocation.referent.allocation, relocation.addend];
      if (pointee.kind !== "Slice") return pointerTo(shapeOfBytes(cx, layoutOf(cx, pointee), target, start));
      return pointerTo(elements(pointee.element, read(offset + size / 2, size / 2), target, start));
    }
    case "Tuple":
    case "Adt": {
      if (type.kind === "Adt" && type.def.kind === "Union") return opaque;
      let variant =
        tag.kind === "Single" ? tag.variant : variantOfTag(cx, layout, read(offset + tag.offset, tag.scalar.size));
      // The bytes of a pointer are zero, yet it is never the null that stands for another variant.
      if (tag.kind === "Niche" && relocationAt(allocation, offset + tag.offset) !== undefined) variant = tag.untagged;
      const { fields } = layout.variants[variant];
      const shapes = fields.map((field) => shapeOfBytes(cx, field.layout, allocation, offset + field.offset));
      return { kind: "Variant", variant, fields: shapes };
    }
    default:
      return opaque;
  }
}
