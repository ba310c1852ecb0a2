/** Which way branches are likely to go. GCC would learn it from `cold` and `noreturn`, which libgccjit 12 cannot say. */

import type { GuardedStatement } from "../../../ir/low/program.ts";
import { unwindingFlag } from "../../../ir/low/runtime.ts";
import type { SymbolTable } from "../../../ir/low/symbol.ts";

/** Whether each branch is taken, for those that test the flag of unwinding or lead straight to a cold call. */
export function predictBranches(
  body: readonly GuardedStatement[],
  symbols: SymbolTable,
): Map<GuardedStatement, boolean> {
  const coldLabels = new Set<number>();
  const fallsIntoCold = new Set<GuardedStatement>();
  let isCold = false;
  for (const statement of body.toReversed()) {
    if (statement.kind === "Label" && isCold) coldLabels.add(statement.label);
    else if (statement.kind === "GotoIf" && isCold) fallsIntoCold.add(statement);
    if (/^(Goto|GotoIf|Switch|Return|Unreachable)$/.test(statement.kind)) isCold = false;
    if (statement.kind !== "Call" || statement.callee.kind !== "GlobalAddress") continue;
    const callee = symbols.of(statement.callee.global);
    isCold ||= callee.isCold || callee.neverReturns;
  }
  const readsFlag = (statement: GuardedStatement | undefined): boolean =>
    statement?.kind === "Load" &&
    statement.address.kind === "GlobalAddress" &&
    statement.address.global === unwindingFlag;
  const predictions = new Map<GuardedStatement, boolean>();
  body.forEach((statement, index) => {
    if (statement.kind !== "GotoIf") return;
    const jumpsToCold = coldLabels.has(statement.label) || readsFlag(body[index - 1]);
    if (jumpsToCold !== fallsIntoCold.has(statement)) predictions.set(statement, !jumpsToCold);
  });
  return predictions;
}
