/**
 * Lays each graph out as a list of statements. A jump to the next statement disappears, and a test joins the branch
 * that alone uses it.
 *
 *     b0: t = less a, b; branch t, b1, b2          if !(a < b) goto L2
 *     b1: return a                                 return a
 *     b2: return b                                 L2: return b
 */

import type { Block, LowFunction } from "../../ir/low/low.ts";
import { immediate, type Operand } from "../../ir/low/operand.ts";
import { type BinaryOperator, type TestOperator, testOperators } from "../../ir/low/operators.ts";
import { Collected, Gimple, type GimpleStatement } from "../../ir/low/program.ts";
import { globalsOf, normalSuccessors } from "../../ir/low/references.ts";
import { forEachOperand } from "../../ir/low/traverse.ts";
import type { Form } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";

export const gimple = definePass({
  name: "gimple",
  summary: "lays each graph out as three-address statements with labels",
  from: Collected,
  to: Gimple,
  run: (program) => ({ ...program, functions: program.functions.map(layOut) }),
});

const tests: ReadonlySet<BinaryOperator> = new Set(testOperators);
const isTest = (operator: BinaryOperator): operator is TestOperator => tests.has(operator);

/** The blocks that the roots reach without unwinding, in reverse postorder, a block's first successor soonest. */
function arrange(blocks: readonly Block[], roots: readonly number[]): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(blocks.length);
  // A complemented entry stands for a block whose successors are all done.
  const pending = [...roots];
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    if (block < 0) order.push(~block);
    else if (seen[block] === 0) {
      seen[block] = 1;
      pending.push(~block);
      for (const next of normalSuccessors(blocks[block].terminator)) if (seen[next] === 0) pending.push(next);
    }
  }
  return order.reverse();
}

function countReads({ blocks, registerCount }: LowFunction): Uint32Array {
  const reads = new Uint32Array(registerCount);
  const count = (operand: Operand): void => {
    if (operand.kind === "Register") reads[operand.index]++;
  };
  for (const { instructions, terminator } of blocks) {
    for (const instruction of instructions) forEachOperand(instruction, count);
    forEachOperand(terminator, count);
  }
  return reads;
}

function layOut(low: LowFunction): Form<typeof Gimple, "Function"> {
  const { blocks, ...head } = low;
  const reads = countReads(low);
  const labels = new Set<number>();
  const pads: number[] = [];

  const statementsOf = ({ instructions, terminator }: Block, following: number | undefined): GimpleStatement[] => {
    const named = (label: number): number => {
      labels.add(label);
      return label;
    };
    const goto = (label: number): GimpleStatement[] =>
      label === following ? [] : [{ kind: "Goto", label: named(label) }];
    switch (terminator.kind) {
      case "Jump":
        return [...instructions, ...goto(terminator.next)];
      case "Invoke": {
        const { results, callee, operands, convention, next, unwind } = terminator;
        pads.push(named(unwind));
        const call = { results, callee, operands, convention, mayUnwind: true };
        return [...instructions, { kind: "Invoke", ...call, landingPad: unwind }, ...goto(next)];
      }
      case "Branch": {
        const { condition, ifTrue, ifFalse } = terminator;
        const when = ifTrue !== following;
        const [label, otherwise] = when ? [named(ifTrue), ifFalse] : [named(ifFalse), ifTrue];
        const last = instructions.at(-1);
        const isOnlyUse = condition.kind === "Register" && reads[condition.index] === 1;
        if (isOnlyUse && last?.kind === "Binary" && last.target.index === condition.index && isTest(last.operator)) {
          const { operator, left, right } = last;
          return [
            ...instructions.slice(0, -1),
            { kind: "GotoIf", operator, left, right, when, label },
            ...goto(otherwise),
          ];
        }
        const test = { operator: "not-equal", left: condition, right: immediate("i8", 0) } as const;
        return [...instructions, { kind: "GotoIf", ...test, when, label }, ...goto(otherwise)];
      }
      default:
        normalSuccessors(terminator).forEach(named);
        return [...instructions, terminator];
    }
  };

  const sequence = (roots: readonly number[]): GimpleStatement[] => {
    const order = arrange(blocks, roots);
    const runs = order.map((block, position) => statementsOf(blocks[block], order[position + 1]));
    return order.flatMap((label, position) =>
      labels.has(label) ? [{ kind: "Label", label }, ...runs[position]] : runs[position],
    );
  };
  const body = sequence([0]);
  return { ...head, globals: globalsOf(low), body, cleanup: sequence(pads) };
}
