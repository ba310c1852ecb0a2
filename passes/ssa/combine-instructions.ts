/**
 * Rewrites an instruction by looking at the one that made its operand, which mostly leaves the latter dead. These are
 * the patterns that inlining accessors and pointer arithmetic leaves behind.
 *
 *     q = offset p, 8; x = load q                  =>    x = load p+8
 *     q = offset p, n; d = subtract q, p           =>    d = n
 *     n = xor c, 1; branch n 1 2                   =>    branch c 2 1
 */

import type { Instruction, Terminator } from "../../ir/low/low.ts";
import { immediate, type Operand } from "../../ir/low/operand.ts";
import { Ssa, type SsaBlock } from "../../ir/low/ssa.ts";
import { move } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { definePass } from "../pass.ts";
import { isBits, sameOperand } from "./fold.ts";

type Of<Kind> = Extract<Instruction, { kind: Kind }>;

class Combiner {
  /** By register. Blocks come in reverse postorder, so a definition is seen before its uses. */
  readonly #definitions: (Instruction | undefined)[];

  constructor(
    readonly target: Target,
    registerCount: number,
  ) {
    this.#definitions = new Array(registerCount).fill(undefined);
  }

  #sourceOf(operand: Operand): Instruction | undefined {
    return operand.kind === "Register" ? this.#definitions[operand.index] : undefined;
  }

  /** The operand that this one copies, through any number of moves and `non-zero` marks. */
  #originOf(operand: Operand): Operand {
    const source = this.#sourceOf(operand);
    const isCopy = source?.kind === "Move" || (source?.kind === "Unary" && source.operator === "non-zero");
    return isCopy ? this.#originOf(source.value) : operand;
  }

  #offsetIn(pointer: Operand): Of<"Binary"> | null {
    const source = this.#sourceOf(this.#originOf(pointer));
    return source?.kind === "Binary" && source.operator === "offset" ? source : null;
  }

  #access(access: Of<"Load" | "Store">): Instruction {
    const source = this.#offsetIn(access.address);
    if (source?.right.kind !== "Immediate") return { ...access, address: this.#originOf(access.address) };
    const offset = access.offset + Number(BigInt.asIntN(this.target.pointerBits, source.right.bits));
    return Math.abs(offset) < 2 ** 31 ? this.#access({ ...access, address: source.left, offset }) : access;
  }

  /** A conversion that undoes another. */
  #conversion(outer: Of<"Unary">): Instruction {
    const inner = this.#sourceOf(outer.value);
    if (inner?.kind !== "Unary" || inner.value.type !== outer.target.type) return outer;
    if (outer.operator === "non-zero" && inner.operator === "non-zero") return move(outer.target, outer.value);
    const undoes =
      outer.operator === "truncate"
        ? inner.operator === "zero-extend" || inner.operator === "sign-extend"
        : outer.operator === "reinterpret" && inner.operator === "reinterpret";
    return undoes ? move(outer.target, inner.value) : outer;
  }

  #pointerIn(address: Operand): Operand | null {
    const source = this.#sourceOf(address);
    const isAddress = source?.kind === "Unary" && source.operator === "reinterpret" && source.value.type === "ptr";
    return isAddress ? this.#originOf(source.value) : null;
  }

  #difference(subtraction: Of<"Binary">): Instruction {
    const { target } = subtraction;
    const [end, start] = [this.#pointerIn(subtraction.left), this.#pointerIn(subtraction.right)];
    if (end === null || start === null) return subtraction;
    if (end.kind === "SlotAddress" && start.kind === "SlotAddress" && end.slot === start.slot)
      return move(target, immediate(target.type, end.offset - start.offset));
    const step = this.#offsetIn(end);
    const isStep = step !== null && step.right.type === target.type && sameOperand(this.#originOf(step.left), start);
    return isStep ? move(target, step.right) : subtraction;
  }

  #combine(instruction: Instruction): Instruction {
    switch (instruction.kind) {
      case "Load":
      case "Store":
        return this.#access(instruction);
      case "Unary":
        return this.#conversion(instruction);
      case "Binary":
        return instruction.operator === "subtract" && instruction.target.type[0] === "i"
          ? this.#difference(instruction)
          : instruction;
      default:
        return instruction;
    }
  }

  instruction(original: Instruction): Instruction {
    const instruction = this.#combine(original);
    if ("target" in instruction) this.#definitions[instruction.target.index] = instruction;
    return instruction;
  }

  terminator(terminator: Terminator): Terminator {
    if (terminator.kind !== "Branch") return terminator;
    const condition = this.#originOf(terminator.condition);
    const source = this.#sourceOf(condition);
    if (source?.kind !== "Binary" || source.operator !== "xor" || !isBits(source.right, 1n))
      return { ...terminator, condition };
    return this.terminator({
      kind: "Branch",
      condition: source.left,
      ifTrue: terminator.ifFalse,
      ifFalse: terminator.ifTrue,
    });
  }
}

export const combineInstructions = definePass({
  name: "combine-instructions",
  summary: "folds offsets into loads and stores, and undoes needless conversions and negations",
  from: Ssa,
  to: Ssa,
  optional: true,
  run(input, cx) {
    const combiner = new Combiner(cx.target, input.registerCount);
    const blocks = input.blocks.map(
      ({ phis, instructions, terminator }): SsaBlock => ({
        kind: "Block",
        phis,
        instructions: instructions.map((instruction) => combiner.instruction(instruction)),
        terminator: combiner.terminator(terminator),
      }),
    );
    return { ...input, blocks };
  },
});
