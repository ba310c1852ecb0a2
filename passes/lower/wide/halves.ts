/** The easy operations on a 128-bit integer that is held as two of 64 bits. */

import { bug } from "../../../ir/assert.ts";
import { immediate, type Operand } from "../../../ir/low/operand.ts";
import type { BinaryOperator, UnaryOperator } from "../../../ir/low/operators.ts";
import { bits, isZero, type WideCode } from "./rewrite.ts";

export interface Halves<Half = Operand> {
  readonly low: Half;
  readonly high: Half;
}

const zero = immediate("i64", 0);

export const eachHalf = <Half>(make: (half: keyof Halves) => Half): Halves<Half> => ({
  low: make("low"),
  high: make("high"),
});

export function extend(code: WideCode, value: Operand, signed: boolean): Halves {
  const low = code.resize(value, "i64", signed);
  return { low, high: signed ? code.binary("shift-right-signed", low, bits(63)) : zero };
}

function addOrSubtract(code: WideCode, operator: "add" | "subtract", left: Halves, right: Halves): Halves {
  const { low, high } = eachHalf((half) => code.binary(operator, left[half], right[half]));
  const carry = code.test("less-unsigned", operator === "add" ? low : left.low, right.low);
  return { low, high: code.binary(operator, high, code.resize(carry, "i64", false)) };
}

/** The upper 64 bits of a product, from the four products of its factors' 32-bit digits. */
function productHigh(code: WideCode, left: Operand, right: Operand): Operand {
  const upper = (value: Operand): Operand => code.binary("shift-right-unsigned", value, bits(32));
  const lower = (value: Operand): Operand => code.binary("and", value, immediate("i64", 0xffffffff));
  const plusProduct = (sum: Operand, a: Operand, b: Operand): Operand =>
    code.binary("add", sum, code.binary("multiply", a, b));
  const [a, b, c, d] = [upper(left), lower(left), upper(right), lower(right)];
  const first = plusProduct(upper(code.binary("multiply", b, d)), a, d);
  const second = plusProduct(lower(first), b, c);
  return plusProduct(code.binary("add", upper(first), upper(second)), a, c);
}

function multiply(code: WideCode, left: Halves, right: Halves): Halves {
  const product = (a: Operand, b: Operand): Operand => code.binary("multiply", a, b);
  const crossed = code.binary("add", product(left.low, right.high), product(left.high, right.low));
  return {
    low: product(left.low, right.low),
    high: code.binary("add", productHigh(code, left.low, right.low), crossed),
  };
}

/** Bits leave the half `from` and enter the other. Those that cross are moved in two steps, since none may be of 64. */
export function shift(code: WideCode, operator: BinaryOperator, value: Halves, amount: Operand): Halves {
  const isLeft = operator === "shift-left";
  const [from, into] = isLeft ? [value.low, value.high] : [value.high, value.low];
  const [forward, backward] = isLeft
    ? (["shift-left", "shift-right-unsigned"] as const)
    : (["shift-right-unsigned", "shift-left"] as const);
  const distance = code.binary("and", amount, bits(63));
  const crossing = code.binary(backward, code.binary(backward, from, bits(1)), code.binary("xor", distance, bits(63)));
  const shifted = code.binary(operator, from, distance);
  const isShort = code.test("less-unsigned", amount, bits(64));
  const filling = operator === "shift-right-signed" ? code.binary(operator, from, bits(63)) : zero;
  const emptied = code.select(isShort, shifted, filling);
  const filled = code.select(isShort, code.binary("or", code.binary(forward, into, distance), crossing), shifted);
  return isLeft ? { low: emptied, high: filled } : { low: filled, high: emptied };
}

export function arithmetic(code: WideCode, operator: BinaryOperator, left: Halves, right: Halves): Halves {
  if (operator === "add" || operator === "subtract") return addOrSubtract(code, operator, left, right);
  if (operator === "multiply") return multiply(code, left, right);
  if (operator !== "and" && operator !== "or" && operator !== "xor") bug(`${operator} cannot be done half by half`);
  return eachHalf((half) => code.binary(operator, left[half], right[half]));
}

/** The upper halves decide, unless they are equal. The lower ones have no sign. */
export function compare(code: WideCode, operator: BinaryOperator, left: Halves, right: Halves): Operand {
  const unsigned =
    operator === "less-signed"
      ? "less-unsigned"
      : operator === "less-or-equal-signed"
        ? "less-or-equal-unsigned"
        : operator;
  const byLow = code.binary(unsigned, left.low, right.low, "i8");
  return code.select(
    code.test("equal", left.high, right.high),
    byLow,
    code.binary(operator, left.high, right.high, "i8"),
  );
}

/** For the operators whose result has 128 bits. */
export function transform(code: WideCode, operator: UnaryOperator, value: Halves): Halves {
  switch (operator) {
    case "not":
      return eachHalf((half) => code.unary("not", value[half]));
    case "negate":
      return addOrSubtract(code, "subtract", { low: zero, high: zero }, value);
    case "swap-bytes":
      return { low: code.unary(operator, value.high), high: code.unary(operator, value.low) };
    case "non-zero":
    case "reinterpret":
      return value;
    default:
      return bug(`${operator} cannot be done half by half`);
  }
}

export function count(code: WideCode, operator: UnaryOperator, { low, high }: Halves): Operand {
  if (operator === "count-ones")
    return code.binary("add", code.unary(operator, low, "i32"), code.unary(operator, high, "i32"));
  const [first, second] = operator === "leading-zeros" ? [high, low] : [low, high];
  const isEmpty = isZero(code, first);
  const within = code.unary(operator, code.select(isEmpty, second, first), "i32");
  return code.binary("add", within, code.select(isEmpty, bits(64), bits(0)));
}
