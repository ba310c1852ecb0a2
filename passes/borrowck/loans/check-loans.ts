/** Finds the loans of a body whose regions are known, and reports what is at odds with them. */

import type { Def } from "../../../ir/def.ts";
import type { BuiltBody } from "../../../ir/flow/built.ts";
import { rootOf } from "../../../ir/flow/places.ts";
import type { Solution } from "../../../sema/regions/solution.ts";
import { isFreeze, needsDrop } from "../../../sema/traits.ts";
import type { Typer } from "../regions/constraints.ts";
import { Conflicts, isConstant } from "./conflicts.ts";
import { Extents } from "./extents.ts";
import { Liveness } from "./liveness.ts";
import { type Loan, loansOf } from "./loans.ts";
import type { Point } from "./points.ts";
import { Reporter } from "./report.ts";

export interface Facts {
  readonly body: BuiltBody;
  readonly points: readonly Point[];
  readonly typer: Typer;
  readonly solution: Solution;
  /** Those of the closures that the body makes. */
  readonly graphs: ReadonlyMap<Def, BuiltBody>;
}

/** In a constant even the result of a call is promoted, and then its temporary never ends. */
function mayBePromoted({ body, solution: { regions } }: Facts, { place, isMutable }: Loan): boolean {
  if (!isConstant(body.def) || isMutable) return false;
  const { name, type } = body.locals[rootOf(place)];
  return name === null && isFreeze(regions.cx, type, regions.owner) && !needsDrop(regions.cx, type, regions.owner);
}

export function checkLoans(facts: Facts): void {
  const loans = loansOf(facts.body, facts.points, facts.typer.borrows).filter((loan) => !mayBePromoted(facts, loan));
  if (loans.length === 0) return;
  const liveness = new Liveness(facts);
  const extents = new Extents(facts.solution.regions, liveness);
  const finder = new Conflicts(facts, loans, extents);
  const conflicts = loans.flatMap((loan) => finder.of(loan));
  if (conflicts.length === 0) return;
  const reporter = new Reporter(facts, liveness);
  for (const conflict of conflicts.sort((a, b) => a.point - b.point)) reporter.report(conflict);
}
