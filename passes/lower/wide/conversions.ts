/** Between floats and unsigned 128-bit integers, by way of the conversions of 64 bits. */

import { type FloatMachineType, immediate, integerOfSize, type Operand } from "../../../ir/low/operand.ts";
import { floatFormats, powerOfTwo } from "../arithmetic.ts";
import { bits, isZero, type WideCode } from "./rewrite.ts";

export const lowHalf = (code: WideCode, value: Operand): Operand => code.resize(value, "i64", false);

export const highHalf = (code: WideCode, value: Operand): Operand =>
  lowHalf(code, code.binary("shift-right-unsigned", value, bits(64)));

/** Rounds once. Only the top 64 bits are converted, and the last of them records whether any bit below is set. */
export function unsignedToFloat(code: WideCode, value: Operand, type: FloatMachineType): Operand {
  // Whatever `f32` has to round is too large for `f16` anyway.
  if (type === "f16") return code.unary("float-to-float", unsignedToFloat(code, value, "f32"), type);
  const convert = (half: Operand): Operand => code.unary("unsigned-to-float", half, type);
  const high = highHalf(code, value);
  if (type === "f128") {
    const scaled = code.binary("multiply", convert(high), powerOfTwo(type, 64, false));
    return code.binary("add", scaled, convert(lowHalf(code, value)));
  }
  const zeros = code.unary("leading-zeros", code.binary("or", high, immediate("i64", 1)), "i32");
  const dropped = code.select(isZero(code, high), bits(0), code.binary("subtract", bits(64), zeros));
  const kept = code.binary("shift-right-unsigned", value, dropped);
  const isInexact = code.test("not-equal", code.binary("shift-left", kept, dropped), value);
  const top = code.binary("or", lowHalf(code, kept), code.resize(isInexact, "i64", false));

  const { fraction, exponent } = floatFormats[type];
  const biased = code.binary("add", dropped, immediate("i32", 2 ** (exponent - 1) - 1));
  const scale = code.binary("shift-left", code.resize(biased, integerOfSize(code.sizeOf(type)), false), bits(fraction));
  return code.binary("multiply", convert(top), code.reinterpret(scale, type));
}

/** For a value that fits. Every step is exact, but for dropping the fraction. */
export function floatToUnsigned(code: WideCode, value: Operand, type: FloatMachineType): Operand {
  if (type === "f16") return floatToUnsigned(code, code.unary("float-to-float", value, "f32"), "f32");
  const high = code.unary("float-to-unsigned", code.binary("multiply", value, powerOfTwo(type, -64, false)), "i64");
  const taken = code.binary("multiply", code.unary("unsigned-to-float", high, type), powerOfTwo(type, 64, false));
  const low = code.unary("float-to-unsigned", code.binary("subtract", value, taken), "i64");
  const raised = code.binary("shift-left", code.resize(high, "i128", false), bits(64));
  return code.binary("or", raised, code.resize(low, "i128", false));
}
