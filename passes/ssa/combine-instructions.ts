/**
 * Rewrites an instruction by looking at the one that made its operand, which mostly leaves the latter dead. These are
 * the patterns that decoding tags and inlining accessors leave behind.
 *
 *     q = offset p, 8; x = load q                  =>    x = load p+8
 *     t = select c, 1, 0; u = equal t, 0           =>    u = xor c, 1
 *     n = xor c, 1; branch n 1 2                   =>    branch c 2 1
 */

import { match, P } from "ts-pattern";
import type { Instruction, Terminator } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import { Ssa, type SsaBlock } from "../../ir/low/ssa.ts";
import { move } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { definePass } from "../pass.ts";
import { isBits, truth, widthOf } from "./fold.ts";
import { decidedSuccessor } from "./graph.ts";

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
    const source = operand.kind === "Register" ? this.#definitions[operand.index] : undefined;
    return source?.kind === "Move" ? (this.#sourceOf(source.value) ?? source) : source;
  }

  #access(access: Of<"Load" | "Store">): Instruction {
    const source = this.#sourceOf(access.address);
    if (source?.kind !== "Binary" || source.operator !== "offset" || source.right.kind !== "Immediate") return access;
    const offset = access.offset + Number(BigInt.asIntN(this.target.pointerBits, source.right.bits));
    return Math.abs(offset) < 2 ** 31 ? this.#access({ ...access, address: source.left, offset }) : access;
  }

  /** A conversion that undoes another. */
  #conversion(outer: Of<"Unary">): Instruction {
    const inner = this.#sourceOf(outer.value);
    if (inner?.kind !== "Unary") return outer;
    if (outer.operator === "non-zero" && inner.operator === "non-zero") return move(outer.target, outer.value);
    if (inner.value.type !== outer.target.type) return outer;
    return match([outer.operator, inner.operator])
      .with(["reinterpret", "reinterpret"], ["truncate", P.union("zero-extend", "sign-extend")], () =>
        move(outer.target, inner.value),
      )
      .otherwise(() => outer);
  }

  #equality(test: Of<"Binary">): Instruction {
    const { target, operator, left, right } = test;
    const source = this.#sourceOf(left);
    if (right.kind !== "Immediate") return test;
    if (source?.kind === "Select" && source.ifTrue.kind === "Immediate" && source.ifFalse.kind === "Immediate") {
      const [ifTrue, ifFalse] = [source.ifTrue, source.ifFalse].map(
        (arm) => isBits(arm, right.bits) === (operator === "equal"),
      );
      if (ifTrue === ifFalse) return move(target, truth(ifTrue));
      return ifTrue
        ? move(target, source.condition)
        : { ...test, operator: "xor", left: source.condition, right: truth(true) };
    }
    if (
      source?.kind === "Unary" &&
      source.operator === "zero-extend" &&
      right.bits >> BigInt(widthOf(this.target, source.value.type)) === 0n
    )
      return this.#equality({ ...test, left: source.value, right: { ...right, type: source.value.type } });
    return test;
  }

  #combine(instruction: Instruction): Instruction {
    switch (instruction.kind) {
      case "Load":
      case "Store":
        return this.#access(instruction);
      case "Unary":
        return this.#conversion(instruction);
      case "Binary":
        return instruction.operator === "equal" || instruction.operator === "not-equal"
          ? this.#equality(instruction)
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

  /** The set of successors stays the same, so that phis need no change. */
  terminator(terminator: Terminator): Terminator {
    if (terminator.kind === "Branch") {
      const source = this.#sourceOf(terminator.condition);
      if (source?.kind !== "Binary" || source.operator !== "xor" || !isBits(source.right, 1n)) return terminator;
      return this.terminator({
        kind: "Branch",
        condition: source.left,
        ifTrue: terminator.ifFalse,
        ifFalse: terminator.ifTrue,
      });
    }
    const source = terminator.kind === "Switch" ? this.#sourceOf(terminator.value) : undefined;
    if (terminator.kind !== "Switch" || source?.kind !== "Select" || terminator.cases.length !== 1) return terminator;
    const [ifTrue, ifFalse] = [source.ifTrue, source.ifFalse].map((arm) => decidedSuccessor(terminator, () => arm));
    if (ifTrue === null || ifFalse === null || ifTrue === ifFalse) return terminator;
    return this.terminator({ kind: "Branch", condition: source.condition, ifTrue, ifFalse });
  }
}

const isIdle = (instruction: Instruction): boolean =>
  instruction.kind === "Store" && instruction.value.kind === "Undefined";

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
        instructions: instructions
          .filter((instruction) => !isIdle(instruction))
          .map((instruction) => combiner.instruction(instruction)),
        terminator: combiner.terminator(terminator),
      }),
    );
    return { ...input, blocks };
  },
});
