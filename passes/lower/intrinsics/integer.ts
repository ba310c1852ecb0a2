/** Intrinsics on integers. */

import { immediate, type Operand } from "../../../ir/low/operand.ts";
import type { ArithmeticOperator } from "../../../ir/syntax/terminals.ts";
import { isSigned, limitsOf, maskShift, operate, overflows } from "../arithmetic.ts";
import { fieldOf, write } from "../values.ts";
import { type Intrinsic, type Intrinsics, onScalars, type ScalarOperation, scalarsOf } from "./intrinsic.ts";

export const binary =
  (operator: Parameters<typeof operate>[1]): ScalarOperation =>
  (code, [left, right], signed) =>
    operate(code, operator, left, right, signed);

const plain = (operator: ArithmeticOperator): Intrinsic => onScalars(binary(operator));

const withOverflow =
  (operator: "+" | "-" | "*"): Intrinsic =>
  (code, call) => {
    const [left, right] = scalarsOf(code, call);
    const signed = isSigned(call.operands[0].type);
    const overflowed = overflows(code, operator, left, right, signed);
    write(code, fieldOf(code, call.destination, 0), operate(code, operator, left, right, signed));
    write(code, fieldOf(code, call.destination, 1), overflowed);
  };

/** A signed result overflows on the side of zero where the left operand lies. */
export const saturating =
  (operator: "+" | "-"): ScalarOperation =>
  (code, [left, right], signed) => {
    const [least, greatest] = limitsOf(code, left, signed);
    const unsignedLimit = operator === "+" ? greatest : least;
    const limit = signed
      ? code.select(code.test("less-signed", left, immediate(left.type, 0)), least, greatest)
      : unsignedLimit;
    return code.select(
      overflows(code, operator, left, right, signed),
      limit,
      operate(code, operator, left, right, signed),
    );
  };

/** Written as GCC recognises a rotation. */
const rotate =
  (forward: "<<" | ">>", backward: "<<" | ">>"): ScalarOperation =>
  (code, [value, amount]) => {
    const ahead = operate(code, forward, value, maskShift(code, value, amount), false);
    const behind = operate(code, backward, value, maskShift(code, value, code.unary("negate", amount)), false);
    return code.binary("or", ahead, behind);
  };

export const countZeros =
  (operator: "leading-zeros" | "trailing-zeros"): ScalarOperation =>
  (code, [value]) => {
    const isZero = code.test("equal", value, immediate(value.type, 0));
    const count = code.unary(operator, code.select(isZero, immediate(value.type, 1), value), "i32");
    return code.select(isZero, immediate("i32", code.sizeOf(value.type) * 8), count);
  };

export const countOnes: ScalarOperation = (code, [value]) => code.unary("count-ones", value, "i32");

export const swapBytes: ScalarOperation = (code, [value]) =>
  value.type === "i8" ? value : code.unary("swap-bytes", value);

/** Reverses the bytes, then the nibbles, pairs and bits within each. */
export const reverseBits: ScalarOperation = (code, operands) => {
  const { type } = operands[0];
  const exchange = (value: Operand, width: number, byte: string): Operand => {
    const [mask, amount] = [immediate(type, BigInt(`0x${byte.repeat(16)}`)), immediate("i32", width)];
    const low = code.binary("shift-left", code.binary("and", value, mask), amount);
    return code.binary("or", low, code.binary("and", code.binary("shift-right-unsigned", value, amount), mask));
  };
  return exchange(exchange(exchange(swapBytes(code, operands, false), 4, "0f"), 2, "33"), 1, "55");
};

export const integerIntrinsics: Intrinsics = {
  wrapping_add: plain("+"),
  wrapping_sub: plain("-"),
  wrapping_mul: plain("*"),
  unchecked_add: plain("+"),
  unchecked_sub: plain("-"),
  unchecked_mul: plain("*"),
  unchecked_div: plain("/"),
  unchecked_rem: plain("%"),
  unchecked_shl: plain("<<"),
  unchecked_shr: plain(">>"),
  exact_div: plain("/"),
  add_with_overflow: withOverflow("+"),
  sub_with_overflow: withOverflow("-"),
  mul_with_overflow: withOverflow("*"),
  saturating_add: onScalars(saturating("+")),
  saturating_sub: onScalars(saturating("-")),
  rotate_left: onScalars(rotate("<<", ">>")),
  rotate_right: onScalars(rotate(">>", "<<")),
  ctpop: onScalars(countOnes),
  ctlz: onScalars(countZeros("leading-zeros")),
  cttz: onScalars(countZeros("trailing-zeros")),
  ctlz_nonzero: onScalars((code, [value]) => code.unary("leading-zeros", value, "i32")),
  cttz_nonzero: onScalars((code, [value]) => code.unary("trailing-zeros", value, "i32")),
  bswap: onScalars(swapBytes),
  bitreverse: onScalars(reverseBits),
  three_way_compare: onScalars((code, [left, right], signed) =>
    code.binary("subtract", operate(code, ">", left, right, signed), operate(code, "<", left, right, signed)),
  ),
};
