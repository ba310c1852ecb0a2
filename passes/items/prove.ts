/** Proves goals about one declaration, under its own where-clauses. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { instantiate } from "../../ir/types/fold.ts";
import type { Predicate } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { environmentWith } from "../../sema/traits/environment.ts";
import { evaluateAll } from "../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../sema/traits/normalize.ts";
import { Obligations } from "../../sema/traits/obligations.ts";
import { solverFor } from "../../sema/traits/properties.ts";
import { reportUnmet } from "../../sema/traits/report.ts";
import { Solver } from "../../sema/traits/solver.ts";

/** Reports the first that fails. */
export function prove(cx: Context, owner: Def, goals: readonly Predicate[], span: Span): void {
  if (goals.length === 0) return;
  const solver = solverFor(cx, owner);
  solver.span = span;
  const before = cx.diagnostics.errorCount;
  const obligations = new Obligations(solver, (unmet) => {
    if (cx.diagnostics.errorCount === before) reportUnmet(solver, unmet);
  });
  const normalized: Predicate[] = [];
  for (const goal of goals) normalized.push(normalizeWith(solver, instantiate(goal), normalized));
  for (const goal of normalized) obligations.add(goal, span);
  obligations.settle();
}

/** The first of the goals that does not follow from the assumptions. */
export function firstUnproven(
  cx: Context,
  assumptions: readonly Predicate[],
  goals: readonly Predicate[],
): Predicate | undefined {
  const solver = new Solver(cx, environmentWith(cx, assumptions));
  return goals.find((goal) => {
    const nested: Predicate[] = [];
    nested.push(normalizeWith(solver, instantiate(goal), nested));
    return evaluateAll(solver, nested) === "no";
  });
}
