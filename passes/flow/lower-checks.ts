/**
 * Spells out the checks of arithmetic and of indices. A crate without the lang item for a panic aborts instead.
 *
 *     check(a + b) -> bb1        becomes        _1 = overflows(a + b); if _1 -> bb2 else bb1
 *                                               bb2: panic_const_add_overflow()
 */

import { GraphBuilder } from "../../ir/flow/builder.ts";
import {
  Built,
  type Check,
  isScoped,
  Scoped,
  type ScopedStatement,
  type ScopedTerminator,
} from "../../ir/flow/built.ts";
import type { Operand, Rvalue } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import * as types from "../../ir/types/make.ts";
import type { Context } from "../../sema/context.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";
import { rangeOf, widthOf } from "./literals.ts";

export const lowerChecks = definePass({
  name: "lower-checks",
  summary: "turns the checks for overflow, division by zero and bounds into branches to panics",
  from: Built,
  to: Scoped,
  run: (body, cx) => {
    const blocks = body.blocks.map(({ kind, isCleanup, statements, terminator }) => {
      const passing: ScopedTerminator =
        terminator.kind === "Check" ? { kind: "Goto", span: terminator.span, target: terminator.target } : terminator;
      return {
        kind,
        isCleanup,
        statements: statements.filter(isScoped),
        terminator: passing,
      };
    });
    if (!body.blocks.some(({ terminator }) => terminator.kind === "Check")) return { ...body, blocks };
    const graph = GraphBuilder.reopen<ScopedStatement, ScopedTerminator>({ ...body, blocks });
    const nothing = graph.newLocal(types.never);
    body.blocks.forEach(({ terminator: check }, block) => {
      if (check.kind !== "Check") return;
      const { span, unwind } = check;
      graph.current = block;
      graph.span = span;
      for (const { conditions, panic, operands = [] } of failuresOf(cx, check)) {
        const passed = graph.newBlock();
        for (const condition of conditions) {
          const next = graph.newBlock();
          graph.branch(graph.compute(condition), next, passed);
          graph.current = next;
        }
        const report = findLangItem(cx, panic);
        if (report === undefined) graph.terminate({ kind: "Abort", span });
        else graph.call(flow.functionItem(report, []), operands, nothing, unwind);
        graph.current = passed;
      }
      graph.goto(check.target);
    });
    return graph.finish();
  },
});

/** If all the conditions hold, the lang item `panic` is called. */
interface Failure {
  readonly conditions: readonly Rvalue[];
  readonly panic: string;
  readonly operands?: readonly Operand[];
}

const names = { "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "<<": "shl", ">>": "shr", negate: "neg" };

/** Those that constant operands rule out are left out. */
function failuresOf(cx: Context, { operator, left, right }: Check): Failure[] {
  const known = right.kind === "Scalar" ? right.value : null;
  const constant = (value: bigint | number): Operand => flow.scalar(value, right.type);
  if (operator === "index") {
    if (left.kind === "Scalar" && known !== null && left.value < known) return [];
    return [{ conditions: [flow.binary(">=", left, right)], panic: "panic_bounds_check", operands: [left, right] }];
  }
  const panic = `panic_const_${names[operator]}_overflow`;
  const isSigned = right.type.kind === "Integer" && right.type.signed;
  switch (operator) {
    case "/":
    case "%": {
      const failures: Failure[] = [];
      if (known === null || known === 0n) {
        failures.push({
          conditions: [flow.binary("==", right, constant(0))],
          panic: `panic_const_${names[operator]}_by_zero`,
        });
      }
      if (isSigned && (known === null || known === -1n)) {
        const least = constant(rangeOf(cx, left.type)[0]);
        failures.push({ conditions: [flow.binary("==", right, constant(-1)), flow.binary("==", left, least)], panic });
      }
      return failures;
    }
    case "<<":
    case ">>": {
      const greatest = BigInt(left.type.kind === "Integer" ? widthOf(cx, left.type) - 1 : 0);
      if (known !== null && known >= 0n && known <= greatest) return [];
      const tooFar = flow.binary(">", right, constant(greatest));
      const conditions = isSigned ? [tooFar, flow.binary("<", right, constant(0))] : [tooFar];
      return conditions.map((condition) => ({ conditions: [condition], panic }));
    }
    default:
      return [
        {
          conditions: [
            { kind: "Overflows", type: types.bool, operator: operator === "negate" ? "-" : operator, left, right },
          ],
          panic,
        },
      ];
  }
}
