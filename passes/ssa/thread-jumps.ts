/**
 * Takes a block straight to the arm that a later test is sure to choose for it, copying the few instructions between.
 * This is what makes an inlined function that returns an `Option` or a `Result` cost nothing.
 *
 *     1: tag = 1; jump 3                  1: tag = 1; jump 4
 *     2: tag = 0; jump 3            =>    2: tag = 0; jump 5
 *     3: branch tag 4 5
 */

import { type Block, type Instruction, Low } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import { forEachTarget } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { definePass } from "../pass.ts";
import { fold, isNonZeroConstant, type Knowledge, nonZeroResult } from "./fold.ts";
import { decidedSuccessor, inReversePostorder, jump, predecessorsOf } from "./graph.ts";

/** What may be copied for one block: instructions that neither fold nor merely move, and instructions of any kind. */
const workLimit = 4;
const lengthLimit = 64;
/** How many blocks to look through, before and after. */
const reach = 8;

/** What is known about registers at one point of one path. */
class Facts implements Knowledge {
  readonly #known = new Map<number, Operand | "non-zero">();

  constructor(readonly target: Target) {}

  readonly resolve = (operand: Operand): Operand => {
    const fact = operand.kind === "Register" ? this.#known.get(operand.index) : undefined;
    return fact === undefined || fact === "non-zero" ? operand : fact;
  };

  isNonZero(operand: Operand): boolean {
    return operand.kind === "Register" ? this.#known.get(operand.index) === "non-zero" : isNonZeroConstant(operand);
  }

  readonly forget = ({ index }: { readonly index: number }): void => void this.#known.delete(index);

  /** Tells whether the instruction will cost nothing. */
  learn(instruction: Instruction): boolean {
    const value = fold(instruction, this);
    if (!("target" in instruction)) forEachTarget(instruction, this.forget);
    else if (value?.kind === "Immediate") this.#known.set(instruction.target.index, value);
    else if (nonZeroResult(instruction, this)) this.#known.set(instruction.target.index, "non-zero");
    else this.forget(instruction.target);
    return value !== null || instruction.kind === "Line";
  }
}

/** What holds at the end of a block, from it and from the blocks that must have run just before it. */
function factsAfter(index: number, blocks: readonly Block[], predecessors: readonly number[][], target: Target): Facts {
  const path = [index];
  while (path.length < reach && predecessors[path[0]].length === 1) path.unshift(predecessors[path[0]][0]);
  const facts = new Facts(target);
  for (const block of path) {
    for (const instruction of blocks[block].instructions) facts.learn(instruction);
    forEachTarget(blocks[block].terminator, facts.forget);
  }
  return facts;
}

/** It does not enter a loop, since that would give the loop a second entry. */
function thread(
  block: Block,
  start: number,
  blocks: readonly Block[],
  isLoopHeader: readonly boolean[],
  facts: Facts,
): Block {
  let threaded = block;
  const copied: Instruction[] = [];
  let work = 0;
  for (let next: number | null = start, step = 0; next !== null && step < reach && !isLoopHeader[next]; step++) {
    const { instructions, terminator }: Block = blocks[next];
    if (copied.length + instructions.length > lengthLimit) break;
    for (const instruction of instructions) {
      if (instruction.kind === "Call" || instruction.kind === "Primitive") return threaded;
      if (!facts.learn(instruction) && ++work > workLimit) return threaded;
      copied.push(instruction);
    }
    next = terminator.kind === "Jump" ? terminator.next : decidedSuccessor(terminator, facts.resolve);
    if (next !== null && terminator.kind !== "Jump")
      threaded = { kind: "Block", instructions: block.instructions.concat(copied), terminator: jump(next) };
  }
  return threaded;
}

export const threadJumps = definePass({
  name: "thread-jumps",
  summary: "takes a block straight to the arm that a later test is sure to choose",
  from: Low,
  to: Low,
  optional: true,
  run(input, cx) {
    if (input.blocks.length < 4) return input;
    const original = inReversePostorder(input.blocks);
    const predecessors = predecessorsOf(original);
    const isLoopHeader = predecessors.map((entries, index) => entries.some((from) => from >= index));
    const blocks = original.map((block, index) => {
      const { terminator } = block;
      if (terminator.kind !== "Jump" || isLoopHeader[terminator.next]) return block;
      if (predecessors[terminator.next].length === 1) return block;
      return thread(
        block,
        terminator.next,
        original,
        isLoopHeader,
        factsAfter(index, original, predecessors, cx.target),
      );
    });
    return { ...input, blocks };
  },
});
