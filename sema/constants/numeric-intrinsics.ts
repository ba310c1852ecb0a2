/** The intrinsics on integers and floats that constants may call. */

import type { ArithmeticOperator } from "../../ir/syntax/terminals.ts";
import { compare, exactResult, fits, saturate, truth, wrap } from "./arithmetic.ts";
import type { Call } from "./call.ts";
import { compareFloats, signBitOf } from "./floats.ts";
import type { Value } from "./machine.ts";
import { fault } from "./memory.ts";

const operators: Readonly<Record<string, ArithmeticOperator>> = {
  add: "+",
  sub: "-",
  mul: "*",
  div: "/",
  rem: "%",
  shl: "<<",
  shr: ">>",
};

/** `wrapping_add`, `sub_with_overflow` and the like: an operator, and what to do when its result does not fit. */
function arithmetic(call: Call, operator: ArithmeticOperator, policy: string): Value {
  const { machine } = call;
  const scalar = call.scalar(0);
  const exact = exactResult(operator, call.bits(0), call.bits(1), scalar);
  if (policy === "with_overflow")
    return machine.construct(machine.layout(call.output), 0, [wrap(exact, scalar), truth(!fits(exact, scalar))]);
  if (policy === "saturating") return saturate(exact, scalar);
  const isInRange = operator === "<<" || operator === ">>" ? call.bits(1) < scalar.size * 8 : fits(exact, scalar);
  if (policy !== "wrapping" && !isInRange) fault(`\`${call.instance.def.name}\` overflows`);
  if (policy === "exact" && call.number(0) % call.number(1) !== 0n) fault("`exact_div` leaves a remainder");
  return wrap(exact, scalar);
}

function floatFunction(call: Call, name: string, width: number): Value {
  const sign = signBitOf(width);
  const left = call.bits(0);
  if (name === "fabs") return left & ~sign;
  const right = call.bits(1);
  if (name === "copysign") return (left & ~sign) | (right & sign);
  const order = compareFloats(left, right, width);
  if (Number.isNaN(order)) return compareFloats(left, left, width) === 0 ? left : right;
  return order < 0 === (name === "minnum") ? left : right;
}

/** The binary digits of the first argument, the most significant first. */
const digitsOf = (call: Call): string =>
  call
    .bits(0)
    .toString(2)
    .padStart(call.scalar(0).size * 8, "0");

const fromDigits = (digits: string): bigint => BigInt(`0b${digits}`);

function rotateLeft(digits: string, amount: bigint): bigint {
  const cut = Number(amount % BigInt(digits.length));
  return fromDigits(digits.slice(cut) + digits.slice(0, cut));
}

/** Undefined if the call is of no such intrinsic. */
export function runNumericIntrinsic(call: Call): Value | undefined {
  const { name } = call.instance.def;
  if (name.endsWith("_nonzero") && call.bits(0) === 0n) fault(`\`${name}\` is given zero`);
  switch (name) {
    case "ctpop":
      return BigInt(digitsOf(call).replaceAll("0", "").length);
    case "ctlz":
    case "ctlz_nonzero":
      return BigInt(`${digitsOf(call)}1`.indexOf("1"));
    case "cttz":
    case "cttz_nonzero":
      return BigInt(call.scalar(0).size * 8 - 1 - digitsOf(call).lastIndexOf("1"));
    case "bswap":
      return fromDigits((digitsOf(call).match(/.{8}/g) ?? []).reverse().join(""));
    case "bitreverse":
      return fromDigits([...digitsOf(call)].reverse().join(""));
    case "rotate_left":
      return rotateLeft(digitsOf(call), call.bits(1));
    case "rotate_right":
      return rotateLeft(digitsOf(call), -call.bits(1));
    case "three_way_compare":
      return BigInt.asUintN(8, BigInt(Math.sign(compare(call.word(0), call.word(1), call.scalar(0)))));
  }
  const prefixed = /^(wrapping|saturating|unchecked|exact)_(add|sub|mul|div|rem|shl|shr)$/.exec(name);
  if (prefixed) return arithmetic(call, operators[prefixed[2]], prefixed[1]);
  const suffixed = /^(add|sub|mul)_(with_overflow)$/.exec(name);
  if (suffixed) return arithmetic(call, operators[suffixed[1]], suffixed[2]);
  const float = /^(fabs|copysign|minnum|maxnum)f(\d+)$/.exec(name);
  return float ? floatFunction(call, float[1], Number(float[2])) : undefined;
}
