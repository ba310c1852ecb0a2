/** Proves goals about one declaration, under its own where-clauses. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { instantiate } from "../../ir/types/fold.ts";
import type { Predicate } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { environmentWith } from "../../sema/traits/environment.ts";
import { evaluateAll } from "../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../sema/traits/normalize.ts";
import { firstUnmet } from "../../sema/traits/obligations.ts";
import { solverFor } from "../../sema/traits/properties.ts";
import { reportUnmet } from "../../sema/traits/report.ts";
import { Solver } from "../../sema/traits/solver.ts";

/** Reports the first that fails, and says whether all hold. */
export function prove(cx: Context, owner: Def, goals: readonly Predicate[], span: Span): boolean {
  return goals.length === 0 || proveWith(solverFor(cx, owner), goals, span);
}

export function proveWith(solver: Solver, goals: readonly Predicate[], span: Span): boolean {
  const unmet = firstUnmet(solver, goals, span);
  if (unmet) reportUnmet(solver, unmet);
  return unmet === undefined;
}

/** The first of the goals that does not follow from the assumptions. */
export function firstUnproven(
  cx: Context,
  assumptions: readonly Predicate[],
  goals: readonly Predicate[],
): Predicate | undefined {
  if (goals.length === 0) return undefined;
  const solver = new Solver(cx, environmentWith(cx, assumptions));
  return goals.find((goal) => {
    const nested: Predicate[] = [];
    nested.push(normalizeWith(solver, instantiate(goal), nested));
    return evaluateAll(solver, nested) === "no";
  });
}
