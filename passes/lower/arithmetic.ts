/** Rust's operators on scalars, as operators that carry the sign in their name. */

import { bug } from "../../ir/assert.ts";
import { type FloatMachineType, immediate, isFloat, type Operand } from "../../ir/low/operand.ts";
import type { BinaryOperator } from "../../ir/syntax/terminals.ts";
import type { Type } from "../../ir/types/type.ts";
import type { PlainCode } from "./code.ts";

export const isSigned = (type: Type): boolean => type.kind === "Integer" && type.signed;

const mathSuffixes = { f16: "f", f32: "f", f64: "", f128: "f128" } as const;

/** Calls the function of C's mathematics library that is called `name` for `double`. It has none for `f16`. */
export function callMath(code: PlainCode, name: string, operands: readonly Operand[]): Operand {
  const [{ type }] = operands;
  if (!isFloat(type)) return bug(`${name} needs a float`);
  const widened = operands.map((operand) =>
    operand.type === "f16" ? code.unary("float-to-float", operand, "f32") : operand,
  );
  const result = code.math(name + mathSuffixes[type], widened);
  return type === "f16" ? code.unary("float-to-float", result, type) : result;
}

/** A shift's amount must be less than the width. */
export function operate(
  code: PlainCode,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
  signed: boolean,
): Operand {
  const sign = signed ? "signed" : "unsigned";
  const family = isFloat(left.type) ? "float" : sign;
  switch (operator) {
    case "+":
      return code.binary("add", left, right);
    case "-":
      return code.binary("subtract", left, right);
    case "*":
      return code.binary("multiply", left, right);
    case "/":
      return code.binary(`divide-${family}`, left, right);
    case "%":
      return family === "float" ? callMath(code, "fmod", [left, right]) : code.binary(`remainder-${sign}`, left, right);
    case "&":
      return code.binary("and", left, right);
    case "|":
      return code.binary("or", left, right);
    case "^":
      return code.binary("xor", left, right);
    case "<<":
      return code.binary("shift-left", left, right);
    case ">>":
      return code.binary(`shift-right-${sign}`, left, right);
    case "==":
      return code.test("equal", left, right);
    case "!=":
      return code.test("not-equal", left, right);
    case "<":
      return code.test(`less-${family}`, left, right);
    case "<=":
      return code.test(`less-or-equal-${family}`, left, right);
    case ">":
      return code.test(`less-${family}`, right, left);
    case ">=":
      return code.test(`less-or-equal-${family}`, right, left);
  }
}

/** A shift's amount, modulo the width of `shifted`. */
export function maskShift(code: PlainCode, shifted: Operand, amount: Operand): Operand {
  const mask = BigInt(code.sizeOf(shifted.type) * 8 - 1);
  if (amount.kind === "Immediate") return immediate(amount.type, amount.bits & mask);
  return code.binary("and", amount, immediate(amount.type, mask));
}

export function overflows(
  code: PlainCode,
  operator: "+" | "-" | "*",
  left: Operand,
  right: Operand,
  signed: boolean,
): Operand {
  const sign = signed ? "signed" : "unsigned";
  if (operator === "-") return code.test(signed ? "subtract-overflows-signed" : "less-unsigned", left, right);
  return code.test(`${operator === "+" ? "add" : "multiply"}-overflows-${sign}`, left, right);
}

/** Wide pointers compare by address, and then by metadata. */
export function comparePairs(
  code: PlainCode,
  operator: BinaryOperator,
  left: readonly Operand[],
  right: readonly Operand[],
): Operand {
  const second = operate(code, operator, left[1], right[1], false);
  return code.select(code.test("equal", left[0], right[0]), second, operate(code, operator, left[0], right[0], false));
}

/** The least and the greatest value of an integer's type. */
export function limitsOf(code: PlainCode, { type }: Pick<Operand, "type">, signed: boolean): [Operand, Operand] {
  const least = signed ? 1n << BigInt(code.sizeOf(type) * 8 - 1) : 0n;
  return [immediate(type, least), immediate(type, least - 1n)];
}

/** The widths of the fields, in bits. */
export const floatFormats = {
  f16: { fraction: 10, exponent: 5 },
  f32: { fraction: 23, exponent: 8 },
  f64: { fraction: 52, exponent: 11 },
  f128: { fraction: 112, exponent: 15 },
} as const;

/** Plus or minus two to the power, or infinity if that is too large. */
export function powerOfTwo(type: FloatMachineType, power: number, isNegative: boolean): Operand {
  const { fraction, exponent } = floatFormats[type];
  const biased = Math.min(power + 2 ** (exponent - 1) - 1, 2 ** exponent - 1);
  return immediate(type, BigInt(biased + (isNegative ? 2 ** exponent : 0)) << BigInt(fraction));
}
