/** Computing the right-hand side of an assignment. */

import type { Rvalue } from "../../ir/instance/concrete.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import { discriminantOf, type Layout } from "../layout.ts";
import { binary, exactResult, fits, negate, scalarOf, truth, wrap } from "./arithmetic.ts";
import { convert } from "./casts.ts";
import type { Frame, Location, Machine, Value } from "./machine.ts";
import { bitsOf } from "./memory.ts";
import { lengthOf, locate, operandValue, wordOf } from "./operands.ts";

function array(machine: Machine, layout: Layout, elements: readonly Value[]): Location {
  const result = machine.allocate(layout);
  const element = machine.layout(layout.type.args[0]);
  for (const [index, value] of elements.entries())
    machine.store(machine.memory.offset(result.at, index * element.size), value, element);
  return result;
}

function repeat(machine: Machine, layout: Layout, element: Value): Location {
  const result = array(machine, layout, layout.size === 0 ? [] : [element]);
  machine.memory.replicate(result.at, machine.layout(layout.type.args[0]).size, layout.size);
  return result;
}

function offsetOf(container: Layout, path: readonly number[]): number {
  if (path.length === 0) return 0;
  const { offset, layout } = container.variants[path[0]].fields[path[1]];
  return offset + offsetOf(layout, path.slice(2));
}

/** The discriminant of the value at `location`, as the integer type `result`. */
export function discriminantAt(machine: Machine, location: Location, type: Type, result: Type): bigint {
  const variant = machine.variantAt(location, machine.layout(type));
  return wrap(discriminantOf(machine.cx, type, variant), scalarOf(machine.layout(result)));
}

export function compute(machine: Machine, frame: Frame, rvalue: Rvalue): Value {
  const { type } = rvalue;
  switch (rvalue.kind) {
    case "Use":
      return operandValue(machine, frame, rvalue.operand);
    case "Borrow":
      return machine.pointerTo(locate(machine, frame, rvalue.place), type);
    case "Unary": {
      const bits = bitsOf(wordOf(machine, frame, rvalue.operand));
      const scalar = scalarOf(machine.layout(type));
      return rvalue.operator === "-" ? negate(bits, scalar) : type === types.bool ? bits ^ 1n : wrap(~bits, scalar);
    }
    case "Binary": {
      const { operator, left, right } = rvalue;
      const scalar = scalarOf(machine.layout(left.type));
      return binary(operator, wordOf(machine, frame, left), wordOf(machine, frame, right), scalar);
    }
    case "Overflows": {
      const scalar = scalarOf(machine.layout(rvalue.left.type));
      const left = bitsOf(wordOf(machine, frame, rvalue.left));
      const right = bitsOf(wordOf(machine, frame, rvalue.right));
      return truth(!fits(exactResult(rvalue.operator, left, right, scalar), scalar));
    }
    case "Cast":
      return convert(
        machine,
        rvalue.conversion,
        operandValue(machine, frame, rvalue.operand),
        rvalue.operand.type,
        type,
      );
    case "Aggregate": {
      const fields = rvalue.fields.map((field) => operandValue(machine, frame, field));
      const layout = machine.layout(type);
      return type.kind === "Array" ? array(machine, layout, fields) : machine.construct(layout, rvalue.variant, fields);
    }
    case "Union": {
      const result = machine.allocate(machine.layout(type));
      machine.store(result.at, operandValue(machine, frame, rvalue.operand), machine.layout(rvalue.operand.type));
      return result;
    }
    case "Repeat":
      return repeat(machine, machine.layout(type), operandValue(machine, frame, rvalue.element));
    case "Length":
      return lengthOf(locate(machine, frame, rvalue.place), rvalue.place.type);
    case "Discriminant":
      return discriminantAt(machine, locate(machine, frame, rvalue.place), rvalue.place.type, type);
    case "Measure":
      return BigInt(machine.layout(rvalue.subject)[rvalue.quantity]);
    case "OffsetOf":
      return BigInt(offsetOf(machine.layout(rvalue.container), rvalue.path));
  }
}
