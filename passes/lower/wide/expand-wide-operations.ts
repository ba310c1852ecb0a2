/**
 * Where GCC has no 128-bit integers, rewrites the hard operations on them with easy ones, which can be done half by half.
 * The hard ones are division, the tests for overflow, conversions to and from floats, and switches.
 *
 *     t = add-overflows-unsigned a, b          s = add a, b; t = less-unsigned s, a
 */

import type { Instruction, LowFunction, Terminator } from "../../../ir/low/low.ts";
import { globalAddress, immediate, isFloat, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { BinaryOperator, UnaryOperator } from "../../../ir/low/operators.ts";
import { Collected } from "../../../ir/low/program.ts";
import { globalsOf } from "../../../ir/low/references.ts";
import type { Context } from "../../../sema/context.ts";
import { definePass } from "../../pass.ts";
import { limitsOf } from "../arithmetic.ts";
import { Code } from "../code.ts";
import { floatToUnsigned, highHalf, lowHalf, unsignedToFloat } from "./conversions.ts";
import { defineDivider, dividerOf } from "./division.ts";
import { isZero, rewriteWide, type WideCode } from "./rewrite.ts";

export const expandWideOperations = definePass({
  name: "expand-wide-operations",
  summary: "rewrites division, overflow tests and float conversions of 128-bit integers, if GCC has none",
  from: Collected,
  to: Collected,
  run: (program, cx) => {
    if (cx.target.hasInt128) return program;
    const functions = program.functions.map((routine) => expand(cx, routine));
    const divider = dividerOf(cx);
    const divides = functions.some((routine) => globalsOf(routine).includes(divider));
    return { ...program, functions: divides ? [...functions, defineDivider(cx)] : functions };
  },
});

function expand(cx: Context, routine: LowFunction): LowFunction {
  const code: WideCode = new Code(cx, routine);
  const onInstruction = (instruction: Instruction): void => {
    let result: Operand | null = null;
    if (instruction.kind === "Unary")
      result = convert(code, instruction.operator, instruction.value, instruction.target.type);
    else if (instruction.kind === "Binary" && instruction.left.type === "i128")
      result = operate(code, instruction.operator, instruction.left, instruction.right);
    if (result !== null && "target" in instruction) code.move(instruction.target, result);
    else code.emit(instruction);
  };
  return rewriteWide(code, routine, onInstruction, (terminator) => switchOnPosition(code, terminator));
}

/** The position of the case that matches is found first, and is what the switch then tests. */
function switchOnPosition(code: WideCode, terminator: Terminator): Terminator {
  if (terminator.kind !== "Switch") return terminator;
  let position: Operand = immediate("i32", terminator.cases.length);
  const cases = terminator.cases.map(({ bits, target }, index) => {
    const matches = code.test("equal", terminator.value, immediate("i128", bits));
    position = code.select(matches, immediate("i32", index), position);
    return { bits: BigInt(index), target };
  });
  return { ...terminator, value: position, cases };
}

const isNegative = (code: WideCode, value: Operand): Operand =>
  code.test(isFloat(value.type) ? "less-float" : "less-signed", value, immediate(value.type, 0));

const negatedIf = (code: WideCode, condition: Operand, value: Operand): Operand =>
  code.select(condition, code.unary("negate", value), value);

const magnitude = (code: WideCode, value: Operand): Operand => negatedIf(code, isNegative(code, value), value);

/** Null for an easy operation. */
function convert(code: WideCode, operator: UnaryOperator, value: Operand, type: MachineType): Operand | null {
  const from = value.type;
  if (from === "i128" && isFloat(type) && operator !== "reinterpret") {
    if (operator === "unsigned-to-float") return unsignedToFloat(code, value, type);
    return negatedIf(code, isNegative(code, value), unsignedToFloat(code, magnitude(code, value), type));
  }
  if (type === "i128" && isFloat(from) && operator !== "reinterpret") {
    if (operator === "float-to-unsigned") return floatToUnsigned(code, value, from);
    return negatedIf(code, isNegative(code, value), floatToUnsigned(code, magnitude(code, value), from));
  }
  return null;
}

/** Null for an easy operation. */
function operate(code: WideCode, operator: BinaryOperator, left: Operand, right: Operand): Operand | null {
  const differInSign = (a: Operand, b: Operand): Operand => isNegative(code, code.binary("xor", a, b));
  const magnitudes = (): [Operand, Operand] => [magnitude(code, left), magnitude(code, right)];
  switch (operator) {
    case "divide-unsigned":
      return divide(code, left, right).quotient;
    case "remainder-unsigned":
      return divide(code, left, right).remainder;
    case "divide-signed":
      return negatedIf(code, differInSign(left, right), divide(code, ...magnitudes()).quotient);
    case "remainder-signed":
      return negatedIf(code, isNegative(code, left), divide(code, ...magnitudes()).remainder);
    case "add-overflows-unsigned":
      return code.test("less-unsigned", code.binary("add", left, right), left);
    case "add-overflows-signed": {
      const sum = code.binary("add", left, right);
      return code.binary("and", differInSign(sum, left), differInSign(sum, right));
    }
    case "subtract-overflows-signed":
      return code.binary("and", differInSign(left, right), differInSign(left, code.binary("subtract", left, right)));
    case "multiply-overflows-unsigned":
      return productOverflows(code, left, right);
    case "multiply-overflows-signed": {
      const [a, b] = magnitudes();
      const limit = code.select(differInSign(left, right), ...limitsOf(code, left, true));
      const isTooLarge = code.test("less-unsigned", limit, code.binary("multiply", a, b));
      return code.binary("or", productOverflows(code, a, b), isTooLarge);
    }
    default:
      return null;
  }
}

function divide(code: WideCode, ...operands: [Operand, Operand]): { quotient: Operand; remainder: Operand } {
  const results = [code.newRegister("i128"), code.newRegister("i128")];
  const callee = globalAddress(dividerOf(code.cx));
  code.emit({ kind: "Call", results, callee, operands, convention: null, mayUnwind: false });
  return { quotient: results[0], remainder: results[1] };
}

/** Unless one factor fits in 64 bits, the product is too large. If one does, only the upper column can overflow. */
function productOverflows(code: WideCode, left: Operand, right: Operand): Operand {
  const isLeftSmall = isZero(code, highHalf(code, left));
  const [small, large] = [code.select(isLeftSmall, left, right), code.select(isLeftSmall, right, left)];
  const times = (half: Operand): Operand => code.binary("multiply", small, code.resize(half, "i128", false));
  const carried = code.resize(highHalf(code, times(lowHalf(code, large))), "i128", false);
  const column = code.binary("add", times(highHalf(code, large)), carried);
  const excess = code.binary("or", highHalf(code, small), highHalf(code, column));
  return code.test("not-equal", excess, immediate("i64", 0));
}
