/**
 * Replaces each register that always equals a constant or another register, and removes the edges that are then never
 * taken. As in Wegman and Zadeck's "Constant Propagation with Conditional Branches", an edge is taken to be dead until
 * it is shown otherwise, so values are found round loops too.
 *
 *     0: a = 2; b = x; c = less a, 3; branch c 1 2
 *     1: return b                                       =>    0: …; jump 1
 *     2: return 0                                             1: return x
 */

import type { Operand, Register } from "../../ir/low/operand.ts";
import { type Phi, Ssa, type SsaBlock, type SsaFunction } from "../../ir/low/ssa.ts";
import { mapInstruction, mapTerminator, move } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { definePass } from "../pass.ts";
import { Dominators } from "./dominators.ts";
import { fold, isNonZeroConstant, type Knowledge, nonZeroResult, sameOperand } from "./fold.ts";
import { decidedSuccessor, jump, predecessorsOf, successorsOf, unreachable } from "./graph.ts";

/** A phi that changes its value more often than this is given up, which bounds the number of sweeps. */
const revisionLimit = 3;

class Values implements Knowledge {
  /** Undefined for a register that only stands for itself. */
  readonly #values: (Operand | undefined)[];
  readonly #isNonZero: Uint8Array;
  readonly #revisions: Uint8Array;
  /** For a parameter or the result of a simple instruction, one more than the block that defines it. */
  readonly #homes: Int32Array;
  #dominators: Dominators | null = null;
  /** For each block, those that have been seen to lead to it. */
  readonly entries: (Set<number> | undefined)[];

  constructor(
    readonly target: Target,
    readonly input: SsaFunction,
  ) {
    this.#values = new Array(input.registerCount).fill(undefined);
    this.#isNonZero = new Uint8Array(input.registerCount);
    this.#revisions = new Uint8Array(input.registerCount);
    this.#homes = new Int32Array(input.registerCount);
    for (const { register } of input.parameters) this.#homes[register.index] = 1;
    this.entries = input.blocks.map((_, index) => (index === 0 ? new Set() : undefined));
    for (const { register, isNonNull } of input.parameters) this.#isNonZero[register.index] = Number(isNonNull);
    const hasLoop = input.blocks.some(({ terminator }, index) =>
      successorsOf(terminator).some((next) => next <= index),
    );
    while (this.#sweep() && hasLoop);
  }

  readonly resolve = (operand: Operand): Operand =>
    operand.kind === "Register" ? (this.#values[operand.index] ?? operand) : operand;

  isNonZero(operand: Operand): boolean {
    return operand.kind === "Register" ? this.#isNonZero[operand.index] === 1 : isNonZeroConstant(operand);
  }

  /** Whether a register has been defined on every way into a block. */
  #isAvailable({ index }: Register, block: number): boolean {
    this.#dominators ??= new Dominators(predecessorsOf(this.input.blocks));
    return this.#homes[index] > 0 && this.#dominators.strictlyDominates(this.#homes[index] - 1, block);
  }

  /** An undefined input may equal a constant, or a register that is available anyway. */
  #meet({ target, inputs }: Phi, block: number, entries: ReadonlySet<number>): Operand {
    let common: Operand | null = null;
    let hasUndefined = false;
    for (const { from, value } of inputs) {
      if (!entries.has(from)) continue;
      const resolved = value && this.resolve(value);
      if (resolved === null || resolved.kind === "Undefined") hasUndefined = true;
      else if (common !== null && !sameOperand(common, resolved)) return target;
      else common = resolved;
    }
    if (common === null) return { kind: "Undefined", type: target.type };
    return hasUndefined && common.kind === "Register" && !this.#isAvailable(common, block) ? target : common;
  }

  /** Tells whether the phi's value changed. */
  #revise(target: Register, proposed: Operand): boolean {
    const value = this.#revisions[target.index] >= revisionLimit ? target : proposed;
    if (sameOperand(value, this.resolve(target))) return false;
    this.#revisions[target.index]++;
    this.#values[target.index] = value;
    return true;
  }

  /** Tells whether it learnt anything that an earlier block may depend on. */
  #sweep(): boolean {
    let hasChanged = false;
    for (const [index, { phis, instructions, terminator }] of this.input.blocks.entries()) {
      const entries = this.entries[index];
      if (entries === undefined) continue;
      // Phis take their values all at once.
      const met = phis.map((phi) => this.#meet(phi, index, entries));
      for (const [position, { target }] of phis.entries()) if (this.#revise(target, met[position])) hasChanged = true;
      for (const instruction of instructions) {
        if (!("target" in instruction)) continue;
        this.#homes[instruction.target.index] = index + 1;
        this.#values[instruction.target.index] = fold(instruction, this) ?? undefined;
        this.#isNonZero[instruction.target.index] = Number(nonZeroResult(instruction, this));
      }
      const decided = decidedSuccessor(terminator, this.resolve);
      for (const next of decided === null ? successorsOf(terminator) : [decided]) {
        this.entries[next] ??= new Set();
        if (next <= index && !this.entries[next].has(index)) hasChanged = true;
        this.entries[next].add(index);
      }
    }
    return hasChanged;
  }
}

function rewriteBlock(
  { phis, instructions, terminator }: SsaBlock,
  entries: ReadonlySet<number>,
  values: Values,
): SsaBlock {
  const decided = decidedSuccessor(terminator, values.resolve);
  return {
    kind: "Block",
    phis: phis.map((phi) => ({ ...phi, inputs: phi.inputs.filter(({ from }) => entries.has(from)) })),
    instructions: instructions.map((instruction) => {
      const value = "target" in instruction ? values.resolve(instruction.target) : null;
      const isReplaced = value !== null && "target" in instruction && value !== instruction.target;
      return isReplaced ? move(instruction.target, value) : mapInstruction(instruction, values.resolve);
    }),
    terminator: decided === null ? mapTerminator(terminator, values.resolve) : jump(decided),
  };
}

const deadBlock: SsaBlock = { kind: "Block", phis: [], instructions: [], terminator: unreachable };

export const propagateValues = definePass({
  name: "propagate-values",
  summary: "propagates constants and copies, and folds the branches that they decide",
  from: Ssa,
  to: Ssa,
  optional: true,
  run(input, cx) {
    const values = new Values(cx.target, input);
    const blocks = input.blocks.map((block, index) => {
      const entries = values.entries[index];
      return entries === undefined ? deadBlock : rewriteBlock(block, entries, values);
    });
    return { ...input, blocks };
  },
});
