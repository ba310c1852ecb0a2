/**
 * Drops each write of a value that was never defined, since what the memory held before will serve as well. This makes
 * `MaybeUninit::uninit()` and padding free.
 *
 *     store p, undefined
 *     copy q, slot0, 4096          =>    (nothing, if slot0 is never written)
 */

import type { Instruction } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import { Ssa, type SsaFunction } from "../../ir/low/ssa.ts";
import { forEachOperand } from "../../ir/low/traverse.ts";
import { definePass } from "../pass.ts";

const writesUndefined = (instruction: Instruction): boolean =>
  (instruction.kind === "Store" && instruction.value.kind === "Undefined") ||
  (instruction.kind === "Fill" && instruction.byte.kind === "Undefined");

/** The slots that may hold something: those that are written, whose address is given away, or that copy such a slot. */
function findDefinedSlots({ slots, blocks }: SsaFunction): Set<number> {
  const defined = new Set<number>();
  if (slots.length === 0) return defined;
  const copies = slots.map((): number[] => []);
  const define = (operand: Operand): void => {
    if (operand.kind === "SlotAddress") defined.add(operand.slot);
  };
  for (const { instructions, terminator } of blocks) {
    for (const instruction of instructions) {
      if (instruction.kind === "Copy" && instruction.source.kind === "SlotAddress") {
        if (instruction.destination.kind === "SlotAddress")
          copies[instruction.source.slot].push(instruction.destination.slot);
      } else if (instruction.kind !== "Load" && !writesUndefined(instruction)) forEachOperand(instruction, define);
    }
    forEachOperand(terminator, define);
  }
  for (const slot of defined) for (const copy of copies[slot]) defined.add(copy);
  return defined;
}

export const removeUndefinedWrites = definePass({
  name: "remove-undefined-writes",
  summary: "drops stores and copies of values that were never defined",
  from: Ssa,
  to: Ssa,
  optional: true,
  run(input) {
    const defined = findDefinedSlots(input);
    const isIdle = (instruction: Instruction): boolean =>
      instruction.kind === "Copy" && instruction.source.kind === "SlotAddress"
        ? !defined.has(instruction.source.slot)
        : writesUndefined(instruction);
    const blocks = input.blocks.map((block) =>
      block.instructions.some(isIdle)
        ? { ...block, instructions: block.instructions.filter((instruction) => !isIdle(instruction)) }
        : block,
    );
    return { ...input, blocks };
  },
});
