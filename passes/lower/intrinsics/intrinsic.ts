/** What an entry in a table of intrinsics is. */

import type { Typed } from "../../../ir/low/located.ts";
import type { Operand } from "../../../ir/low/operand.ts";
import type { Type } from "../../../ir/types/type.ts";
import { isSigned } from "../arithmetic.ts";
import type { CallSite } from "../calls.ts";
import type { Code } from "../code.ts";
import { readScalar, scalarParts, write } from "../values.ts";

export type IntrinsicCode = Code<
  Typed<"CallTyped" | "CallerLocation" | "CastNumber" | "ReadDiscriminant" | "MeasureValue">
>;

export interface IntrinsicCall extends CallSite {
  /** The generic arguments. */
  readonly types: readonly Type[];
}

/** Emits code that leaves the result in the call's destination. */
export type Intrinsic = (code: IntrinsicCode, call: IntrinsicCall) => void;
export type Intrinsics = Readonly<Record<string, Intrinsic>>;

/** `signed` is the sign of the first operand. */
export type ScalarOperation = (code: IntrinsicCode, operands: readonly Operand[], signed: boolean) => Operand;

export const scalarsOf = (code: IntrinsicCode, call: IntrinsicCall): Operand[] =>
  call.operands.map((operand) => readScalar(code, operand));

/** An intrinsic from scalars to a scalar. A count is given the width of whatever type it is declared with. */
export const onScalars =
  (operation: ScalarOperation): Intrinsic =>
  (code, call) => {
    const result = operation(code, scalarsOf(code, call), isSigned(call.operands[0].type));
    write(code, call.destination, code.resize(result, scalarParts(code, call.destination.type)[0].type, false));
  };

export const doNothing: Intrinsic = () => {};
