/** Constructors of places, operands and rvalues that work out their types. Import the module whole: `flow.copy(p)`. */

import type { Form } from "../../nanopass/index.ts";
import { bug } from "../assert.ts";
import type { Def } from "../def.ts";
import { type BinaryOperator, isComparison } from "../syntax/terminals.ts";
import * as types from "../types/make.ts";
import type { Type } from "../types/type.ts";
import type { Conversion, Flow, Operand, Place, Rvalue } from "./flow.ts";

export type LocalPlace = Form<typeof Flow, "Local">;

export const local = (index: number, type: Type): LocalPlace => ({ kind: "Local", type, local: index });

export function field(base: Place, index: number, type: Type, variant = 0): Place {
  return { kind: "Field", type, base, variant, index };
}

export function dereference(base: Place, type: Type = pointeeOf(base.type)): Place {
  return { kind: "Dereference", type, base };
}

function pointeeOf(type: Type): Type {
  return type.kind === "Reference" || type.kind === "Pointer" ? type.pointee : bug(`${type.kind} is not a pointer`);
}

export const copy = (place: Place): Operand => ({ kind: "Copy", type: place.type, place });
export const move = (place: Place): Operand => ({ kind: "Move", type: place.type, place });
export const scalar = (value: bigint | number, type: Type): Operand => ({ kind: "Scalar", type, value: BigInt(value) });
export const boolean = (value: boolean): Operand => scalar(value ? 1n : 0n, types.bool);
export const zeroSized = (type: Type): Operand => ({ kind: "ZeroSized", type });
export const unit: Operand = zeroSized(types.unit);
export const functionItem = (def: Def, args: readonly Type[]): Operand => zeroSized(types.functionItem(def, args));

export const use = (operand: Operand): Rvalue => ({ kind: "Use", type: operand.type, operand });

export function borrow(place: Place, mutable: boolean): Rvalue {
  return { kind: "Borrow", type: types.reference(place.type, mutable), place, isTwoPhase: false };
}

export function addressOf(place: Place, mutable: boolean): Rvalue {
  return { kind: "Borrow", type: types.pointer(place.type, mutable), place, isTwoPhase: false };
}

export function binary(operator: BinaryOperator, left: Operand, right: Operand): Rvalue {
  return { kind: "Binary", type: isComparison(operator) ? types.bool : left.type, operator, left, right };
}

export function cast(conversion: Conversion, operand: Operand, type: Type): Rvalue {
  return { kind: "Cast", type, conversion, operand };
}

export function aggregate(type: Type, fields: readonly Operand[], variant = 0): Rvalue {
  return { kind: "Aggregate", type, variant, fields };
}

/** The length of an array or slice. */
export function length(place: Place): Rvalue {
  if (place.type.kind !== "Array") return { kind: "Length", type: types.usize, place };
  const count = place.type.length;
  if (count.kind === "Value") return use(scalar(count.value, types.usize));
  return use({ kind: "ConstParameter", type: types.usize, parameter: count });
}
