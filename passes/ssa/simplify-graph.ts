/**
 * Removes the blocks and edges that decide nothing. An edge skips empty blocks, a branch loses the arms that cannot be
 * taken, a call whose cleanup is empty loses its landing pad, and a block joins its only predecessor.
 *
 *     0: invoke f() next 1 unwind 2            0: call f()
 *     1: jump 3                          =>       return
 *     2: resume
 *     3: return
 */

import { type Block, type Instruction, Low, type Terminator } from "../../ir/low/low.ts";
import { definePass } from "../pass.ts";
import { decidedSuccessor, inReversePostorder, jump, mapSuccessors, successorsOf, unreachable } from "./graph.ts";

const isOnly = (kind: Terminator["kind"], { instructions, terminator }: Block): boolean =>
  instructions.length === 0 && terminator.kind === kind;

function withoutImpossibleArms(terminator: Terminator, blocks: readonly Block[]): Terminator {
  const decided = decidedSuccessor(terminator, (operand) => operand);
  if (decided !== null) return withoutImpossibleArms(jump(decided), blocks);
  const isPossible = (index: number): boolean => !isOnly("Unreachable", blocks[index]);
  const possible = successorsOf(terminator).filter(isPossible);
  if (possible.length <= 1) return possible.length === 0 ? unreachable : jump(possible[0]);
  if (terminator.kind !== "Switch") return terminator;
  // A jump table is faster for knowing that nothing else can come. A single test is not.
  const otherwise = possible.length === 2 && !isPossible(terminator.otherwise) ? possible[1] : terminator.otherwise;
  const cases = terminator.cases.filter(({ target }) => target !== otherwise && isPossible(target));
  return { ...terminator, cases, otherwise };
}

function simplifyExit(block: Block, blocks: readonly Block[]): Block {
  if (successorsOf(block.terminator).length === 0) return block;
  const terminator = mapSuccessors(block.terminator, (index) => {
    const { instructions, terminator } = blocks[index];
    return instructions.length === 0 && terminator.kind === "Jump" ? terminator.next : index;
  });
  const { instructions } = block;
  if (terminator.kind !== "Invoke")
    return { kind: "Block", instructions, terminator: withoutImpossibleArms(terminator, blocks) };
  const { results, callee, operands, convention, next, unwind } = terminator;
  const mayUnwind = isOnly("Resume", blocks[unwind]);
  if (!mayUnwind && !isOnly("Unreachable", blocks[unwind])) return { kind: "Block", instructions, terminator };
  const call: Instruction = { kind: "Call", results, callee, operands, convention, mayUnwind };
  return {
    kind: "Block",
    instructions: [...instructions, call],
    terminator: withoutImpossibleArms(jump(next), blocks),
  };
}

function mergeChains(blocks: readonly Block[]): readonly Block[] {
  const entries = new Int32Array(blocks.length);
  for (const { terminator } of blocks) for (const next of successorsOf(terminator)) entries[next]++;
  const isAbsorbed = new Uint8Array(blocks.length);
  return blocks.map((block, index) => {
    let { terminator } = block;
    if (isAbsorbed[index] || terminator.kind !== "Jump" || entries[terminator.next] > 1) return block;
    const instructions = [...block.instructions];
    while (terminator.kind === "Jump" && entries[terminator.next] === 1) {
      isAbsorbed[terminator.next] = 1;
      for (const instruction of blocks[terminator.next].instructions) instructions.push(instruction);
      terminator = blocks[terminator.next].terminator;
    }
    return { kind: "Block", instructions, terminator };
  });
}

export const simplifyGraph = definePass({
  name: "simplify-low-graph",
  summary: "skips empty blocks, drops impossible arms and empty cleanups, and merges chains of blocks",
  from: Low,
  to: Low,
  optional: true,
  run(input) {
    if (input.blocks.length === 1) return input;
    const blocks = [...inReversePostorder(input.blocks)];
    // Successors come first, so that one sweep sees through any run of blocks that turn out empty.
    for (let index = blocks.length - 1; index >= 0; index--) blocks[index] = simplifyExit(blocks[index], blocks);
    return { ...input, blocks: inReversePostorder(mergeChains(inReversePostorder(blocks))) };
  },
});
