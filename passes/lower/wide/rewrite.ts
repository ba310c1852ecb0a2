/** What the two passes over 128-bit integers share. */

import type { Instruction, LowFunction, Terminator } from "../../../ir/low/low.ts";
import { immediate, type Operand } from "../../../ir/low/operand.ts";
import { forEachOperand, forEachTarget } from "../../../ir/low/traverse.ts";
import type { Code } from "../code.ts";

export type WideCode = Code<Instruction>;

/** The distance of a shift. */
export const bits = (count: number): Operand => immediate("i32", count);

export const isZero = (code: WideCode, value: Operand): Operand => code.test("equal", value, immediate(value.type, 0));

export function has128Bits(node: Instruction | Terminator): boolean {
  let isFound = false;
  const look = ({ type }: Operand): void => {
    isFound ||= type === "i128" || type === "f128";
  };
  forEachOperand(node, look);
  forEachTarget(node, look);
  return isFound;
}

/** Replaces whatever has a value of 128 bits by the code that a rule emits. */
export function rewriteWide(
  code: WideCode,
  routine: LowFunction,
  onInstruction: (instruction: Instruction) => void,
  onTerminator: (terminator: Terminator) => Terminator,
): LowFunction {
  const blocks = routine.blocks.map((block) => {
    let { terminator } = block;
    const instructions = code.collect(() => {
      for (const instruction of block.instructions) {
        if (has128Bits(instruction)) onInstruction(instruction);
        else code.emit(instruction);
      }
      if (has128Bits(terminator)) terminator = onTerminator(terminator);
    });
    return { ...block, instructions, terminator };
  });
  return { ...routine, ...code.frame, blocks };
}
