/** Operators on scalars. Operands and results are unsigned bit patterns. */

import type { ArithmeticOperator, BinaryOperator } from "../../ir/syntax/terminals.ts";
import type { Layout, Scalar } from "../layout.ts";
import { compareFloats, floatArithmetic, signBitOf } from "./floats.ts";
import { Address, bitsOf, fault, type Word } from "./memory.ts";

/** The number that an integer's bits stand for. */
export const numberOf = (bits: bigint, { signed, size }: Scalar): bigint =>
  signed ? BigInt.asIntN(size * 8, bits) : bits;
export const wrap = (number: bigint, { size }: Scalar): bigint => BigInt.asUintN(size * 8, number);
export const fits = (number: bigint, scalar: Scalar): boolean => numberOf(wrap(number, scalar), scalar) === number;
export const truth = (condition: boolean): bigint => (condition ? 1n : 0n);

export function boundsOf({ signed, size }: Scalar): readonly [least: bigint, most: bigint] {
  const count = 1n << BigInt(size * 8);
  return signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

export function saturate(number: bigint, scalar: Scalar): bigint {
  return wrap(fits(number, scalar) ? number : boundsOf(scalar)[number < 0n ? 0 : 1], scalar);
}

/** The result on unbounded integers. */
export function exactResult(operator: ArithmeticOperator, left: bigint, right: bigint, scalar: Scalar): bigint {
  const a = numberOf(left, scalar);
  const b = numberOf(right, scalar);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? fault("an integer is divided by zero") : a / b;
    case "%":
      return b === 0n ? fault("an integer is divided by zero") : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << (right % BigInt(scalar.size * 8));
    case ">>":
      return a >> (right % BigInt(scalar.size * 8));
  }
}

/** Negative, zero or positive; NaN for floats that are unordered. */
export function compare(left: Word, right: Word, scalar: Scalar): number {
  if (left instanceof Address && right instanceof Address && left.region === right.region)
    return left.offset - right.offset;
  const [a, b] = [bitsOf(left), bitsOf(right)];
  return scalar.kind === "Float"
    ? compareFloats(a, b, scalar.size * 8)
    : Number(numberOf(a, scalar) - numberOf(b, scalar));
}

export function binary(operator: BinaryOperator, left: Word, right: Word, scalar: Scalar): bigint {
  switch (operator) {
    case "==":
      return truth(compare(left, right, scalar) === 0);
    case "!=":
      return truth(compare(left, right, scalar) !== 0);
    case "<":
      return truth(compare(left, right, scalar) < 0);
    case "<=":
      return truth(compare(left, right, scalar) <= 0);
    case ">":
      return truth(compare(left, right, scalar) > 0);
    case ">=":
      return truth(compare(left, right, scalar) >= 0);
    default:
      if (scalar.kind === "Float") return floatArithmetic(operator, bitsOf(left), bitsOf(right), scalar.size * 8);
      return wrap(exactResult(operator, bitsOf(left), bitsOf(right), scalar), scalar);
  }
}

export function negate(bits: bigint, scalar: Scalar): bigint {
  return scalar.kind === "Float" ? bits ^ signBitOf(scalar.size * 8) : wrap(-bits, scalar);
}

export function scalarOf({ holding }: Layout): Scalar {
  return holding.kind === "Scalar"
    ? holding.scalar
    : fault("only numbers and thin pointers can be compared or computed with at compile time");
}
