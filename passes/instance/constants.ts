/** Operands for the values of constants. */

import { bug } from "../../ir/assert.ts";
import { type Allocation, readBits } from "../../ir/constant.ts";
import type { Def } from "../../ir/def.ts";
import type { Type } from "../../ir/types/type.ts";
import { evaluateConstant } from "../../sema/constants.ts";
import type { Context } from "../../sema/context.ts";
import { resolveInstance } from "../../sema/traits.ts";

/** The value of a constant, which may be a trait's. */
export function valueOfNamed(cx: Context, def: Def, args: readonly Type[]): Allocation {
  const chosen = def.parent?.kind === "Trait" ? resolveInstance(cx, def, args) : { def, args };
  return evaluateConstant(cx, chosen.def, chosen.args);
}

/** The value of a const parameter, once it has its argument. */
export const valueOfArgument = (argument: Type): bigint =>
  argument.kind === "Value" ? argument.value : bug("a constant argument has no value");

export const isScalar = ({ kind }: Type): boolean =>
  kind === "Integer" || kind === "Bool" || kind === "Char" || kind === "Float";

/** The number in the bytes of a scalar, as a `Scalar` operand holds it. */
export function readScalar(cx: Context, type: Type, { bytes }: Allocation): bigint {
  const bits = readBits(bytes, 0, bytes.length, cx.target.isBigEndian);
  return type.kind === "Integer" && type.signed ? BigInt.asIntN(bytes.length * 8, bits) : bits;
}
