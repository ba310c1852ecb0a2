/** Goes through one round of a loop, to write its guard and a copy of its blocks without what the guard settles. */

import type { Block, Instruction, Terminator } from "../../../ir/low/low.ts";
import type { Operand } from "../../../ir/low/operand.ts";
import { forEachTarget, move } from "../../../ir/low/traverse.ts";
import { jump } from "../../ssa/graph.ts";
import { type Course, isModest } from "./course.ts";
import type { Guard, Linear } from "./guard.ts";

type Of<Kind> = Extract<Instruction, { kind: Kind }>;

/** These would be undefined for some operands, so they are not done ahead of their tests. */
const PARTIAL = /^(divide|remainder)-(un)?signed|^float-to-(un)?signed|-zeros$/;

export class Rehearsal {
  /** The checks that the copy lacks, not counting those that GCC would have removed as well. */
  checksRemoved = 0;
  /** Whether the copy can still be left before its rounds are done. */
  hasExits = false;
  /** Set by a store whose addresses are not known ahead, if loads are being hoisted. */
  hasWildStore = false;
  readonly #values = new Map<number, Linear | null>();
  readonly #tests = new Map<
    number,
    { readonly operator: Of<"Binary">["operator"]; readonly left: Linear; readonly right: Linear }
  >();
  readonly #ensured = new Set<string>();
  readonly #constants = new Set<Linear>();

  constructor(
    readonly graph: readonly Block[],
    readonly course: Course,
    readonly guard: Guard,
    readonly hoistsLoads: boolean,
  ) {}

  #valueOf(operand: Operand): Linear | null {
    const { guard, course } = this;
    if (operand.kind === "Undefined") return null;
    if (operand.kind !== "Register") {
      const key =
        operand.kind === "Immediate"
          ? `${operand.type} ${operand.bits}`
          : operand.kind === "SlotAddress"
            ? `slot ${operand.slot} ${operand.offset}`
            : `global ${this.#constants.size}`;
      const value = guard.value(key, operand.type, 0n, () => operand);
      this.#constants.add(value);
      return value;
    }
    const known = this.#values.get(operand.index);
    if (known !== undefined) return known;
    const slope = course.assignments.has(operand.index) ? course.steps.get(operand.index) : 0n;
    const fits = slope === 0n || guard.code.sizeOf(operand.type) <= guard.code.sizeOf("ptr");
    return slope === undefined || !fits
      ? null
      : guard.value(`register ${operand.index}`, operand.type, slope, () => operand);
  }

  #unary({ operator, value: operand, target: { type } }: Of<"Unary">): Linear | null {
    const value = this.#valueOf(operand);
    if (value === null || PARTIAL.test(operator)) return null;
    if (operator === "non-zero" || operator.endsWith("likely")) return value;
    const { guard } = this;

    const isWidening = operator.endsWith("extend") && type === guard.code.usize;
    if (value.slope !== 0n && !isWidening && !(operator === "reinterpret" && type[0] !== "f")) return null;
    return guard.value(`${operator} ${type} ${value.key}`, type, value.slope, () => {
      if (value.slope !== 0n && isWidening) guard.keepInRange(value, operator === "sign-extend");
      return guard.code.unary(operator, value.first(), type);
    });
  }

  #binary(instruction: Of<"Binary">): Linear | null {
    const { operator, target } = instruction;
    const [left, right] = [this.#valueOf(instruction.left), this.#valueOf(instruction.right)];
    if (left === null || right === null || PARTIAL.test(operator)) return null;
    if (/^less|equal$/.test(operator) && this.course.assignments.get(target.index) === 1)
      this.#tests.set(target.index, { operator, left, right });
    const [a, b] = [left.slope, right.slope];
    const factor = (operand: Operand): bigint | null =>
      operand.kind === "Immediate" && operand.bits < 1n << 24n ? operand.bits : null;
    const scale = operator === "multiply" ? (factor(instruction.right) ?? factor(instruction.left)) : null;
    let slope: bigint | null = a === 0n && b === 0n ? 0n : null;
    if (operator === "add" || operator === "offset") slope = a + b;
    else if (operator === "subtract") slope = a - b;
    else if (scale !== null) slope = (a + b) * scale;
    const { guard } = this;
    if (slope === null || !isModest(slope) || (slope !== 0n && guard.code.sizeOf(target.type) < 4)) return null;
    return guard.value(`${operator} ${left.key} ${right.key}`, target.type, slope, () =>
      guard.code.binary(operator, left.first(), right.first(), target.type),
    );
  }

  #instruction(instruction: Instruction, isOnSpine: boolean): Instruction {
    const { guard, course } = this;
    let [value, replacement]: [Linear | null, Instruction] = [null, instruction];
    if (instruction.kind === "Move") value = this.#valueOf(instruction.value);
    else if (instruction.kind === "Unary") value = this.#unary(instruction);
    else if (instruction.kind === "Binary") value = this.#binary(instruction);
    else if (instruction.kind === "Load" && this.hoistsLoads) {
      const base = this.#valueOf(instruction.address);
      // A load may be done early only if the first round is sure to do it.
      const isSure = (isOnSpine && !this.hasExits) || (base !== null && guard.hasLoaded(instruction, base));
      if (base?.slope === 0n && isSure && instruction.target.type[0] !== "f") value = guard.load(instruction, base);
      if (value !== null) replacement = move(instruction.target, value.first());
    } else if (instruction.kind === "Store" && this.hoistsLoads) {
      const base = this.#valueOf(instruction.address);
      const size = guard.code.sizeOf(instruction.value.type);
      if (base === null || (base.slope !== 0n && base.slope < size && base.slope > -size)) this.hasWildStore = true;
      else guard.store(base, instruction.offset, size);
    }
    forEachTarget(
      instruction,
      ({ index }) => void this.#values.set(index, course.assignments.get(index) === 1 ? value : null),
    );
    return replacement;
  }

  #panics(block: number): boolean {
    const { terminator } = this.graph[block];
    return (terminator.kind === "Invoke" ? this.graph[terminator.next].terminator : terminator).kind === "Unreachable";
  }

  #terminator(terminator: Terminator, isOnSpine: boolean): Terminator {
    const stays = (block: number): boolean => this.course.blocks.includes(block);
    if (terminator.kind === "Switch") this.hasExits = true;
    if (terminator.kind !== "Branch" || stays(terminator.ifTrue) === stays(terminator.ifFalse)) return terminator;
    const outcome = stays(terminator.ifTrue);
    const [usual, exit] = outcome ? [terminator.ifTrue, terminator.ifFalse] : [terminator.ifFalse, terminator.ifTrue];
    const { condition } = terminator;
    const test = condition.kind === "Register" ? this.#tests.get(condition.index) : undefined;
    const steady = test === undefined ? this.#valueOf(condition) : null;
    const key =
      test === undefined ? `${steady?.key} ${outcome}` : keyOf(test.operator, test.left.key, test.right.key, outcome);
    if (this.#ensured.has(key)) return jump(usual);
    // A test that some rounds skip may well fail in the first.
    const isSettled =
      (isOnSpine || this.#panics(exit)) &&
      (test ? this.guard.ensure(test.operator, test.left, test.right, outcome) : steady?.slope === 0n);
    if (!isSettled) {
      this.hasExits = true;
      return terminator;
    }
    if (steady !== null) this.guard.require(steady.first(), outcome);
    this.#ensured.add(key);
    const isToConstant = test !== undefined && this.#constants.has(test.right);
    if (this.#panics(exit) && !isToConstant) this.checksRemoved++;
    return jump(usual);
  }

  /** Blocks must be given in order. */
  copy(index: number): Block {
    const { instructions, terminator } = this.graph[index];
    const isOnSpine = this.course.spine.has(index);
    const block: Block = {
      kind: "Block",
      instructions: instructions.map((it) => this.#instruction(it, isOnSpine)),
      terminator: this.#terminator(terminator, isOnSpine),
    };
    // What a block off the spine computes is not there on the other ways.
    for (const instruction of isOnSpine ? [] : instructions) {
      forEachTarget(instruction, (target) => {
        this.#values.set(target.index, null);
        this.#tests.delete(target.index);
      });
    }
    return block;
  }
}

/** `!(a <= b)` has the key of `b < a`. */
function keyOf(operator: string, left: string, right: string, outcome: boolean): string {
  if (outcome || !/^less.*signed$/.test(operator)) return `${operator} ${left} ${right} ${outcome}`;
  return keyOf(
    operator.includes("-or-equal") ? operator.replace("-or-equal", "") : operator.replace("less", "less-or-equal"),
    right,
    left,
    true,
  );
}
