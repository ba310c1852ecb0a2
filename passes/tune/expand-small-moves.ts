/**
 * Turns a short copy whose ends may overlap into loads and then stores. GCC would call `memmove` for it.
 *
 *     move p, q, 16     =>     a = load q; b = load q+8; store p, a; store p+8, b
 */

import type { Instruction } from "../../ir/low/low.ts";
import { integerOfSize } from "../../ir/low/operand.ts";
import { Code } from "../lower/code.ts";
import { defineTuning } from "./tune.ts";

const MOST_WORDS = 8;

export const expandSmallMoves = defineTuning({
  name: "expand-small-moves",
  summary: "turns short overlapping copies into loads and stores",
  rewriterFor: (cx) => (routine) => {
    const { pointerSize } = cx.target;
    const sizeOf = (instruction: Instruction): number | null =>
      instruction.kind === "Copy" &&
      instruction.mayOverlap &&
      instruction.size.kind === "Immediate" &&
      instruction.size.bits <= MOST_WORDS * pointerSize
        ? Number(instruction.size.bits)
        : null;
    if (!routine.blocks.some(({ instructions }) => instructions.some((it) => sizeOf(it) !== null))) return routine;

    const code = new Code<Instruction>(cx, routine);
    const expand = (instruction: Instruction): void => {
      const size = sizeOf(instruction);
      if (size === null || instruction.kind !== "Copy") {
        code.emit(instruction);
        return;
      }
      const stores: Instruction[] = [];
      for (let [offset, width] = [0, pointerSize]; offset < size; offset += width) {
        while (offset + width > size) width /= 2;
        const align = Math.min(instruction.align, width);
        const value = code.load(integerOfSize(width), instruction.source, offset, align);
        stores.push({ kind: "Store", address: instruction.destination, offset, align, value });
      }
      for (const store of stores) code.emit(store);
    };
    const blocks = routine.blocks.map((block) => ({
      ...block,
      instructions: code.collect(() => block.instructions.forEach(expand)),
    }));
    return { ...routine, ...code.frame, blocks };
  },
});
