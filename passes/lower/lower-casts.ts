/**
 * Turns `as` between numbers into machine conversions. That from a float to an integer saturates, and takes NaN to zero,
 * where the machine's is undefined.
 *
 *     n = x as u8          n = x >= 256.0 ? 255 : float-to-unsigned (x > 0.0 && x < 256.0 ? x : 0.0)
 */

import { WithoutCasts, WithoutWidePointers } from "../../ir/low/located.ts";
import { type FloatMachineType, immediate, isFloat, type MachineType, type Operand } from "../../ir/low/operand.ts";
import { definePass } from "../pass.ts";
import { isSigned, limitsOf, powerOfTwo } from "./arithmetic.ts";
import { Code } from "./code.ts";

export const lowerCasts = definePass({
  name: "lower-casts",
  summary: "turns numeric casts into machine conversions, saturating those from floats",
  from: WithoutWidePointers,
  to: WithoutCasts,
  rulesFor: (routine, cx) => {
    const code = new Code(cx, routine);
    return {
      CastNumber: ({ target, value, from, to }) =>
        code.collect(() => code.move(target, convert(code, value, isSigned(from), target.type, isSigned(to)))),
      Routine: (node) => ({ ...node, ...code.frame }),
    };
  },
});

function convert(code: Code, value: Operand, fromSigned: boolean, type: MachineType, toSigned: boolean): Operand {
  if (value.type === type) return value;
  if (isFloat(value.type))
    return isFloat(type)
      ? code.unary("float-to-float", value, type)
      : saturate(code, value, value.type, type, toSigned);
  if (isFloat(type)) return code.unary(fromSigned ? "signed-to-float" : "unsigned-to-float", value, type);
  return code.resize(value, type, fromSigned);
}

function saturate(code: Code, value: Operand, from: FloatMachineType, type: MachineType, signed: boolean): Operand {
  const power = code.sizeOf(type) * 8 - Number(signed);
  const zero = immediate(from, 0);
  const [low, high] = [signed ? powerOfTwo(from, power, true) : zero, powerOfTwo(from, power, false)];
  const [least, greatest] = limitsOf(code, { type }, signed);
  const fits = code.binary("and", code.test("less-float", low, value), code.test("less-float", value, high));
  let result = code.unary(signed ? "float-to-signed" : "float-to-unsigned", code.select(fits, value, zero), type);
  if (signed) result = code.select(code.test("less-or-equal-float", value, low), least, result);
  return code.select(code.test("less-or-equal-float", high, value), greatest, result);
}
