/**
 * Ends a block at each call that has a cleanup to unwind to, and drops the blocks that nothing reaches: under
 * `panic=abort`, every cleanup.
 *
 *     b0: t = call f() unwind b2; store p, t          b0: t = invoke f() to b3 unwind b2
 *                                                     b3: store p, t
 */

import { Untyped } from "../../ir/low/located.ts";
import { type Block, type Instruction, Low, type Terminator } from "../../ir/low/low.ts";
import { definePass } from "../pass.ts";

export const splitInvokes = definePass({
  name: "split-invokes",
  summary: "ends a block at each call that may unwind to a cleanup",
  from: Untyped,
  to: Low,
  run: ({ instance, parameters, results, convention, registerCount, slots, blocks: original }) => {
    const blocks: Block[] = [];
    const numbers = new Map<number, number>();
    const pending: number[] = [];
    let count = 0;
    const numberOf = (block: number): number => {
      const number = numbers.get(block) ?? count++;
      if (!numbers.has(block)) pending.push(block);
      numbers.set(block, number);
      return number;
    };

    numberOf(0);
    for (const index of pending) {
      const block = original[index];
      let current = numberOf(index);
      let instructions: Instruction[] = [];
      for (const instruction of block.instructions) {
        if (instruction.kind !== "CallUntyped") {
          instructions.push(instruction);
          continue;
        }
        const { unwind, results, callee, operands, convention } = instruction;
        const mayUnwind = instruction.mayUnwind && !block.isCleanup;
        if (unwind === null || !mayUnwind) {
          instructions.push({ kind: "Call", results, callee, operands, convention, mayUnwind });
          continue;
        }
        const next = count++;
        const terminator: Terminator = {
          kind: "Invoke",
          results,
          callee,
          operands,
          convention,
          next,
          unwind: numberOf(unwind),
        };
        blocks[current] = { kind: "Block", instructions, terminator };
        [current, instructions] = [next, []];
      }
      blocks[current] = { kind: "Block", instructions, terminator: renumber(block.terminator, numberOf) };
    }
    const global = { kind: "Function", instance } as const;
    return { kind: "Function", global, parameters, results, convention, registerCount, slots, blocks };
  },
});

function renumber(terminator: Terminator, numberOf: (block: number) => number): Terminator {
  switch (terminator.kind) {
    case "Jump":
      return { kind: "Jump", next: numberOf(terminator.next) };
    case "Branch":
      return { ...terminator, ifTrue: numberOf(terminator.ifTrue), ifFalse: numberOf(terminator.ifFalse) };
    case "Switch": {
      const cases = terminator.cases.map(({ bits, target }) => ({ bits, target: numberOf(target) }));
      return { ...terminator, cases, otherwise: numberOf(terminator.otherwise) };
    }
    default:
      return terminator;
  }
}
