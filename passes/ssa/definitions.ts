/** Outside SSA form, a register that is assigned only once still has that one value wherever it is read. */

import type { Instruction, LowFunction } from "../../ir/low/low.ts";
import type { Operand, Register } from "../../ir/low/operand.ts";
import { forEachTarget } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { fold, isNonZeroConstant, type Knowledge } from "./fold.ts";

/** The constants and fixed addresses in such registers, learnt from instructions in the order in which they run. */
export class Definitions implements Knowledge {
  readonly #assignments: Int32Array;
  readonly #values: (Operand | undefined)[];

  constructor(
    readonly target: Target,
    { parameters, blocks, registerCount }: LowFunction,
  ) {
    this.#assignments = new Int32Array(registerCount);
    this.#values = new Array(registerCount).fill(undefined);
    const count = ({ index }: Register): void => void this.#assignments[index]++;
    for (const { register } of parameters) count(register);
    for (const { instructions, terminator } of blocks) {
      for (const instruction of instructions) forEachTarget(instruction, count);
      forEachTarget(terminator, count);
    }
  }

  readonly resolve = (operand: Operand): Operand =>
    operand.kind === "Register" ? (this.#values[operand.index] ?? operand) : operand;

  isNonZero(operand: Operand): boolean {
    return isNonZeroConstant(operand);
  }

  /** Tells whether the instruction's result has a known value. */
  learn(instruction: Instruction): boolean {
    if (!("target" in instruction) || this.#assignments[instruction.target.index] !== 1) return false;
    const value = fold(instruction, this);
    if (value === null || value.kind === "Register") return false;
    this.#values[instruction.target.index] = value;
    return true;
  }
}
