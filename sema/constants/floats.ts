/** IEEE 754 arithmetic on bit patterns of any width: each result is worked out exactly, then rounded to nearest even. */

import type { ArithmeticOperator } from "../../ir/syntax/terminals.ts";

const fractionWidths: Readonly<Record<number, number>> = { 16: 10, 32: 23, 64: 52, 128: 112 };

/** `magnitude * 2 ** exponent`, with a sign. `sample` is the value itself if it is zero, infinite or NaN; else ±1. */
interface Decoded {
  readonly isNegative: boolean;
  readonly magnitude: bigint;
  readonly exponent: number;
  readonly sample: number;
}

const bitLength = (value: bigint): number => value.toString(2).length;
const biasOf = (width: number): number => 2 ** (width - fractionWidths[width] - 2) - 1;
const infinityOf = (width: number): bigint => BigInt(2 * biasOf(width) + 1) << BigInt(fractionWidths[width]);
const isOrdinary = ({ sample }: Decoded): boolean => Math.abs(sample) === 1;

export const signBitOf = (width: number): bigint => 1n << BigInt(width - 1);

function decode(bits: bigint, width: number): Decoded {
  const fractionWidth = fractionWidths[width];
  const isNegative = bits >= signBitOf(width);
  const unsigned = BigInt.asUintN(width - 1, bits);
  const field = Number(unsigned >> BigInt(fractionWidth));
  const magnitude = BigInt.asUintN(fractionWidth, bits) | (field === 0 ? 0n : 1n << BigInt(fractionWidth));
  const infinity = infinityOf(width);
  const size = unsigned > infinity ? NaN : unsigned === infinity ? Infinity : unsigned === 0n ? 0 : 1;
  const exponent = Math.max(field, 1) - biasOf(width) - fractionWidth;
  return { isNegative, magnitude, exponent, sample: isNegative ? -size : size };
}

/** The bits of zero, infinity or NaN. */
function encodeSpecial(value: number, width: number): bigint {
  if (Number.isNaN(value)) return infinityOf(width) | (1n << BigInt(fractionWidths[width] - 1));
  return (value < 0 || Object.is(value, -0) ? signBitOf(width) : 0n) | (value === 0 ? 0n : infinityOf(width));
}

/** The float nearest to `numerator / denominator * 2 ** exponent`. */
function round(width: number, isNegative: boolean, numerator: bigint, denominator: bigint, exponent: number): bigint {
  const sign = isNegative ? signBitOf(width) : 0n;
  if (numerator === 0n) return sign;
  const fractionWidth = fractionWidths[width];
  const scaled = (power: number): [bigint, bigint] =>
    power >= 0 ? [numerator << BigInt(power), denominator] : [numerator, denominator << BigInt(-power)];
  const estimate = bitLength(numerator) - bitLength(denominator);
  const [high, low] = scaled(-estimate);
  const leading = Math.max(exponent + estimate - (high < low ? 1 : 0), 1 - biasOf(width));
  const [dividend, divisor] = scaled(exponent - leading + fractionWidth);
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  const significand = quotient + (excess > 0n || (excess === 0n && quotient % 2n === 1n) ? 1n : 0n);
  // The leading bit of the significand adds one to the exponent field, and a carry out of it adds another.
  const bits = (BigInt(leading + biasOf(width) - 1) << BigInt(fractionWidth)) + significand;
  return sign | (bits < infinityOf(width) ? bits : infinityOf(width));
}

/** Beyond this power of ten, every format has overflowed or underflowed. */
const decimalExponentLimit = 6000;

/** The bits of the float of `width` bits that is nearest to a decimal literal such as `1_0.5e-3`. */
export function floatLiteralBits(text: string, width: number): bigint {
  const [mantissa, written = "0"] = text.replaceAll("_", "").split(/e/i);
  const [whole, fraction = ""] = mantissa.replace("-", "").split(".");
  const limit = decimalExponentLimit + mantissa.length;
  const exponent = Math.max(-limit, Math.min(limit, Number(written))) - fraction.length;
  const [digits, power] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(exponent))];
  const isNegative = mantissa.startsWith("-");
  return exponent >= 0 ? round(width, isNegative, digits * power, 1n, 0) : round(width, isNegative, digits, power, 0);
}

export const integerToFloat = (value: bigint, width: number): bigint =>
  round(width, value < 0n, value < 0n ? -value : value, 1n, 0);

/** As `as` does: towards zero, saturating, and zero for NaN. */
export function floatToInteger(bits: bigint, width: number, least: bigint, most: bigint): bigint {
  const { isNegative, magnitude, exponent, sample } = decode(bits, width);
  if (Number.isNaN(sample)) return 0n;
  if (!Number.isFinite(sample)) return isNegative ? least : most;
  const value = (magnitude << BigInt(exponent)) * (isNegative ? -1n : 1n);
  return value < least ? least : value > most ? most : value;
}

export function resizeFloat(bits: bigint, from: number, to: number): bigint {
  if (from === to) return bits;
  const value = decode(bits, from);
  if (!isOrdinary(value)) return encodeSpecial(value.sample, to);
  return round(to, value.isNegative, value.magnitude, 1n, value.exponent);
}

/** Negative, zero or positive as `left` is below, equal to or above `right`; NaN if they are unordered. */
export function compareFloats(left: bigint, right: bigint, width: number): number {
  const rank = (bits: bigint): bigint => (bits >= signBitOf(width) ? signBitOf(width) - bits : bits);
  const isUnordered = [left, right].some((bits) => BigInt.asUintN(width - 1, bits) > infinityOf(width));
  return isUnordered ? NaN : Number(rank(left) - rank(right));
}

export function floatArithmetic(operator: ArithmeticOperator, left: bigint, right: bigint, width: number): bigint {
  if (operator === "-") return floatArithmetic("+", left, right ^ signBitOf(width), width);
  const [a, b] = [decode(left, width), decode(right, width)];
  if (!isOrdinary(a) || !isOrdinary(b)) {
    const [x, y] = [a.sample, b.sample];
    const sample = operator === "+" ? x + y : operator === "*" ? x * y : operator === "/" ? x / y : x % y;
    return Math.abs(sample) !== 1 ? encodeSpecial(sample, width) : isOrdinary(a) ? left : right;
  }
  const signsDiffer = a.isNegative !== b.isNegative;
  if (operator === "*") return round(width, signsDiffer, a.magnitude * b.magnitude, 1n, a.exponent + b.exponent);
  if (operator === "/") return round(width, signsDiffer, a.magnitude, b.magnitude, a.exponent - b.exponent);
  const exponent = Math.min(a.exponent, b.exponent);
  const [x, y] = [a, b].map((value) => value.magnitude << BigInt(value.exponent - exponent));
  if (operator === "%") return round(width, a.isNegative, x % y, 1n, exponent);
  const sum = (a.isNegative ? -x : x) + (b.isNegative ? -y : y);
  return round(width, sum < 0n, sum < 0n ? -sum : sum, 1n, exponent);
}
