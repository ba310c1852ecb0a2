/**
 * Follows values that can only be one of a few constants, such as a decoded tag or an `Ordering`, and turns a test of
 * such a value back into the test that chose it.
 *
 *     above = less b, a; below = less a, b
 *     order = subtract above, below                =>    c = less-or-equal a, b
 *     switch order [-1: 1, 0: 1] 2                       branch c 1 2
 */

import type { Instruction } from "../../ir/low/low.ts";
import { immediate, type Operand, type Register, register } from "../../ir/low/operand.ts";
import type { BinaryOperator } from "../../ir/low/operators.ts";
import { Ssa, type SsaBlock } from "../../ir/low/ssa.ts";
import { forEachOperand, move } from "../../ir/low/traverse.ts";
import type { Target } from "../../sema/target.ts";
import { definePass } from "../pass.ts";
import { fold, isNonZeroConstant, sameOperand, truth } from "./fold.ts";
import { decidedSuccessor, successorsOf } from "./graph.ts";

/** It has two outcomes, true and false; or three, as `left` is less than, equal to or greater than `right`. */
type Question =
  | { readonly kind: "Truth"; readonly condition: Operand }
  | { readonly kind: "Order"; readonly left: Operand; readonly right: Operand; readonly sign: "signed" | "unsigned" };

interface Choice {
  readonly question: Question;
  /** A constant for each outcome. */
  readonly values: readonly Operand[];
}

/** The instruction that tells whether the outcome is one of those marked. */
function ask(target: Register, question: Question, marks: readonly boolean[]): Instruction {
  const test = (operator: BinaryOperator, left: Operand, right: Operand): Instruction => ({
    kind: "Binary",
    target,
    operator,
    left,
    right,
  });
  if (marks.every((mark) => mark === marks[0])) return move(target, truth(marks[0]));
  if (question.kind === "Truth")
    return marks[0] ? move(target, question.condition) : test("xor", question.condition, truth(true));
  const { left, right, sign } = question;
  const [less, equal, greater] = marks;
  if (less === greater) return test(equal ? "equal" : "not-equal", left, right);
  const operator = equal ? (`less-or-equal-${sign}` as const) : (`less-${sign}` as const);
  return less ? test(operator, left, right) : test(operator, right, left);
}

class Chooser {
  readonly #choices = new Map<number, Choice>();
  readonly #orders = new Map<number, Question & { kind: "Order" }>();

  constructor(
    readonly target: Target,
    public registerCount: number,
  ) {}

  #choiceOf(operand: Operand): Choice | undefined {
    return operand.kind === "Register" ? this.#choices.get(operand.index) : undefined;
  }

  /** A choice that the instruction makes itself. */
  #madeBy(instruction: Instruction): Choice | null {
    if (
      instruction.kind === "Select" &&
      instruction.ifTrue.kind === "Immediate" &&
      instruction.ifFalse.kind === "Immediate"
    )
      return {
        question: { kind: "Truth", condition: instruction.condition },
        values: [instruction.ifTrue, instruction.ifFalse],
      };
    if (instruction.kind !== "Binary") return null;
    const { operator, target, left, right } = instruction;
    if (operator === "less-signed" || operator === "less-unsigned")
      this.#orders.set(target.index, {
        kind: "Order",
        left,
        right,
        sign: operator === "less-signed" ? "signed" : "unsigned",
      });
    if (operator !== "subtract" || left.kind !== "Register" || right.kind !== "Register") return null;
    const [above, below] = [this.#orders.get(left.index), this.#orders.get(right.index)];
    if (
      !above ||
      above.sign !== below?.sign ||
      !sameOperand(above.left, below.right) ||
      !sameOperand(above.right, below.left)
    )
      return null;
    return { question: below, values: [-1, 0, 1].map((order) => immediate("i8", order)) };
  }

  /** A choice that the instruction passes on from an operand. */
  #derivedBy(instruction: Instruction): Choice | null {
    const operands: Operand[] = [];
    forEachOperand(instruction, (operand) => operands.push(operand));
    const [chosen] = operands.filter((operand) => operand.kind !== "Immediate");
    const choice = chosen && this.#choiceOf(chosen);
    if (!choice) return null;
    const values = choice.values.flatMap((value) => {
      const resolve = (operand: Operand): Operand => (sameOperand(operand, chosen) ? value : operand);
      const result = fold(instruction, { target: this.target, resolve, isNonZero: isNonZeroConstant });
      return result?.kind === "Immediate" ? [result] : [];
    });
    return values.length === choice.values.length ? { question: choice.question, values } : null;
  }

  #instruction(instruction: Instruction): Instruction {
    if (!("target" in instruction)) return instruction;
    const choice = this.#madeBy(instruction) ?? (this.#choices.size > 0 ? this.#derivedBy(instruction) : null);
    if (choice === null) return instruction;
    const { target } = instruction;
    this.#choices.set(target.index, choice);
    const marks = choice.values.map((value) => sameOperand(value, truth(true)));
    const isTruth = choice.values.every((value, index) => marks[index] || sameOperand(value, truth(false)));
    const isHint = instruction.kind === "Unary" && instruction.operator.endsWith("likely");
    return isTruth && !isHint ? ask(target, choice.question, marks) : instruction;
  }

  /** A switch is rewritten only if it keeps both its successors, so that their phis need no change. */
  block({ phis, instructions: original, terminator }: SsaBlock): SsaBlock {
    const instructions = original.map((instruction) => this.#instruction(instruction));
    const choice = terminator.kind === "Switch" ? this.#choiceOf(terminator.value) : undefined;
    const arms = choice?.values.map((value) => decidedSuccessor(terminator, () => value)) ?? [];
    const successors = choice ? successorsOf(terminator) : [];
    if (!choice || successors.length !== 2) return { kind: "Block", phis, instructions, terminator };
    const [ifTrue, ifFalse] = successors;
    const condition = register("i8", this.registerCount++);
    instructions.push(
      ask(
        condition,
        choice.question,
        arms.map((arm) => arm === ifTrue),
      ),
    );
    return { kind: "Block", phis, instructions, terminator: { kind: "Branch", condition, ifTrue, ifFalse } };
  }
}

export const decideChoices = definePass({
  name: "decide-choices",
  summary: "turns a test of a tag or an ordering back into the comparison that chose it",
  from: Ssa,
  to: Ssa,
  optional: true,
  run(input, cx) {
    const chooser = new Chooser(cx.target, input.registerCount);
    const blocks = input.blocks.map((block) => chooser.block(block));
    return { ...input, blocks, registerCount: chooser.registerCount };
  },
});
