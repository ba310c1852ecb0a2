/** Intrinsics on floats. Most are named after a function of C's mathematics library and a width, as `sqrtf32` is. */

import { isFloat } from "../../../ir/low/operand.ts";
import type { ArithmeticOperator } from "../../../ir/syntax/terminals.ts";
import { callMath, isSigned, operate } from "../arithmetic.ts";
import { readScalar, scalarParts, write } from "../values.ts";
import { binary } from "./integer.ts";
import { type Intrinsic, onScalars, type ScalarOperation } from "./intrinsic.ts";

const sameInC = "sqrt sin cos pow exp exp2 log log10 log2 fma floor ceil trunc rint nearbyint round fabs copysign";

const mathFunctions = new Map([
  ...sameInC.split(" ").map((name) => [name, name] as const),
  // Rust never leaves the default rounding mode, in which `rint` rounds a tie to even.
  ["roundeven", "rint"],
  ["fmuladd", "fma"],
]);

const operators: Readonly<Record<string, ArithmeticOperator>> = { add: "+", sub: "-", mul: "*", div: "/", rem: "%" };

export const math =
  (name: string): ScalarOperation =>
  (code, operands) =>
    callMath(code, name, operands);

/** The lesser or the greater of two numbers. NaN is chosen only if both are. */
export const extreme =
  (operator: "<" | ">"): ScalarOperation =>
  (code, [left, right], signed) => {
    const chosen = code.select(operate(code, operator, right, left, signed), right, left);
    return isFloat(left.type) ? code.select(code.test("equal", left, left), chosen, right) : chosen;
  };

/** GCC has no `powi` for the widest floats. */
const integerPower: ScalarOperation = (code, [base, power]) =>
  base.type === "f128"
    ? callMath(code, "pow", [base, code.unary("signed-to-float", power, base.type)])
    : callMath(code, "powi", [base, power]);

const toIntegerUnchecked: Intrinsic = (code, { operands, destination }) => {
  const operator = isSigned(destination.type) ? "float-to-signed" : "float-to-unsigned";
  write(
    code,
    destination,
    code.unary(operator, readScalar(code, operands[0]), scalarParts(code, destination.type)[0].type),
  );
};

export function floatIntrinsic(name: string): Intrinsic | undefined {
  if (name === "float_to_int_unchecked") return toIntegerUnchecked;
  const relaxed = /^f(add|sub|mul|div|rem)_(?:fast|algebraic)$/.exec(name)?.[1];
  if (relaxed) return onScalars(binary(operators[relaxed]));
  const stem = /^(.+)f(?:16|32|64|128)$/.exec(name)?.[1] ?? "";
  if (stem === "minnum" || stem === "maxnum") return onScalars(extreme(stem === "minnum" ? "<" : ">"));
  if (stem === "powi") return onScalars(integerPower);
  const nameInC = mathFunctions.get(stem);
  return nameInC === undefined ? undefined : onScalars(math(nameInC));
}
