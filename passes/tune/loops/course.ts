/** The usual course of a loop: its blocks, without the ways out of it. */

import type { Block, Instruction } from "../../../ir/low/low.ts";
import type { Operand } from "../../../ir/low/operand.ts";
import { forEachTarget } from "../../../ir/low/traverse.ts";
import { successorsOf } from "../../ssa/graph.ts";
import type { Loop } from "./loops.ts";

export interface Course {
  /** All the blocks of the loop, on its course or not. */
  readonly members: readonly number[];
  /** In order, starting with the header. */
  readonly blocks: readonly number[];
  /** Those that every round goes through. */
  readonly spine: ReadonlySet<number>;
  /** For each register, how many instructions of the course assign it. */
  readonly assignments: ReadonlyMap<number, number>;
  /** What each round adds to the registers that count. */
  readonly steps: ReadonlyMap<number, bigint>;
}

const MOST_INSTRUCTIONS = 90;

/** Such a step fits in a word of any target. */
export const isModest = (step: bigint): boolean => BigInt.asIntN(31, step) === step;

const isSimple = (instruction: Instruction): boolean =>
  instruction.kind === "Primitive"
    ? instruction.primitive.kind === "Math"
    : !["Call", "Copy", "Fill"].includes(instruction.kind);

/** Null for a loop that is long, holds another, or calls anything on its usual course. */
export function courseOf(graph: readonly Block[], { header, blocks: members }: Loop): Course | null {
  const flags = new Set(members.flatMap((index) => exitFlagOf(graph[index], members)));
  // To set a flag that ends the loop, as an inclusive range does at its last value, is a way out too.
  const setsFlag = ({ instructions }: Block): boolean =>
    instructions.some(
      (it) => it.kind === "Move" && it.value.kind === "Immediate" && it.value.bits === 1n && flags.has(it.target.index),
    );
  const reached = new Set([header]);
  const spine = new Set<number>();
  // A block is on the spine unless an edge passes over it.
  let furthest = header;
  for (const index of members) {
    if (!reached.has(index)) continue;
    const { instructions, terminator } = graph[index];
    if (terminator.kind === "Invoke" || !instructions.every(isSimple)) return null;
    if (furthest <= index) spine.add(index);
    const onward = successorsOf(terminator).filter(
      (next) => next === header || (members.includes(next) && !setsFlag(graph[next])),
    );
    if (onward.length === 0 || onward.some((next) => next <= index && next !== header)) return null;
    for (const next of onward) reached.add(next);
    furthest = Math.max(furthest, ...onward.map((next) => (next === header ? Infinity : next)));
  }

  const blocks = members.filter((index) => reached.has(index));
  const instructions = blocks.flatMap((index) => graph[index].instructions);
  if (instructions.length > MOST_INSTRUCTIONS) return null;
  const assignments = new Map<number, number>();
  for (const instruction of instructions)
    forEachTarget(instruction, ({ index }) => void assignments.set(index, (assignments.get(index) ?? 0) + 1));
  const steps = stepsOf(
    [...spine].flatMap((index) => graph[index].instructions),
    assignments,
  );
  return { members, blocks, spine, assignments, steps };
}

function exitFlagOf({ terminator }: Block, members: readonly number[]): number[] {
  const isExit = terminator.kind === "Branch" && !members.includes(terminator.ifTrue);
  return isExit && terminator.condition.kind === "Register" ? [terminator.condition.index] : [];
}

/** Finds the registers that each round assigns once, to their old value plus a constant. */
function stepsOf(spine: readonly Instruction[], assignments: ReadonlyMap<number, number>): Map<number, bigint> {
  /** For a register that has been assigned: which one's value at the start of the round it exceeds, and by what. */
  const sums = new Map<number, { readonly origin: number; readonly excess: bigint } | null>();
  const sumOf = (operand: Operand) => {
    if (operand.kind !== "Register") return null;
    return sums.has(operand.index) ? sums.get(operand.index) : { origin: operand.index, excess: 0n };
  };
  const sumAfter = (instruction: Instruction) => {
    if (instruction.kind === "Move" || (instruction.kind === "Unary" && instruction.operator === "non-zero"))
      return sumOf(instruction.value);
    if (instruction.kind !== "Binary" || instruction.right.kind !== "Immediate" || instruction.right.type[0] !== "i")
      return null;
    const { operator, left, right } = instruction;
    const sum = operator === "add" || operator === "offset" || operator === "subtract" ? sumOf(left) : null;
    const constant = BigInt.asIntN(Number(right.type.slice(1)), right.bits);
    return sum && { origin: sum.origin, excess: sum.excess + (operator === "subtract" ? -constant : constant) };
  };
  for (const instruction of spine) {
    const sum = sumAfter(instruction);
    forEachTarget(instruction, ({ index }) => void sums.set(index, (assignments.get(index) === 1 && sum) || null));
  }
  return new Map(
    [...sums].flatMap(([index, sum]) =>
      sum?.origin === index && sum.excess !== 0n && isModest(sum.excess) ? [[index, sum.excess]] : [],
    ),
  );
}
