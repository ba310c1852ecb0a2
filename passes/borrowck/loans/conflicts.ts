/** Follows each loan for as long as its region lasts, and finds what is done meanwhile to the place that it lends. */

import { isIndirect, rootOf } from "../../../ir/flow/places.ts";
import type { Context } from "../../../sema/context.ts";
import type { Solution } from "../regions/solution.ts";
import type { Action, Loan } from "./loans.ts";
import { overlaps, stepsOf } from "./overlap.ts";
import type { Point } from "./points.ts";

export interface Conflict {
  readonly loan: Loan;
  readonly action: Action;
  readonly point: number;
}

export interface Facts {
  readonly points: readonly Point[];
  readonly actions: readonly (readonly Action[])[];
  readonly live: readonly bigint[];
  readonly solution: Solution;
}

function isAllowed({ kind }: Action, { isMutable }: Loan, isReserved: boolean): boolean {
  if (kind === "reserve") return !isMutable;
  return (kind === "read" || kind === "borrow") && (!isMutable || isReserved);
}

export function conflictsOf(cx: Context, loan: Loan, { points, actions, live, solution }: Facts): Conflict[] {
  const reach = solution.reach[loan.region];
  const isEverlasting = (reach & solution.free) !== 0n;
  const root = rootOf(loan.place);
  const lent = stepsOf(loan.place);
  const conflicts: Conflict[] = [];
  // For each point that the loan comes to, whether it is still only reserved.
  const reached = new Map(points[loan.point].next.map((point) => [point, loan.activation !== null]));
  const endsLoan = (action: Action): boolean =>
    (action.kind === "write" || (action.kind === "end" && action.depth === "shallow")) &&
    rootOf(action.place) === root &&
    stepsOf(action.place).every(({ kind }) => kind !== "Index") &&
    overlaps(cx, lent, stepsOf(action.place), "deep");
  // `list = &mut list.next` lends through a reference that it then overwrites.
  if (lent.length > 0 && actions[loan.point].some(endsLoan)) return [];
  for (const [point, isReserved] of reached) {
    if (!isEverlasting && (live[point] & reach) === 0n) continue;
    const action = actions[point].find(
      (action) =>
        rootOf(action.place) === root &&
        !(action.loan === loan && point === loan.activation) &&
        !isAllowed(action, loan, isReserved) &&
        overlaps(cx, lent, stepsOf(action.place), action.depth),
    );
    if (action !== undefined) conflicts.push({ loan, action, point });
    if (
      actions[point].some(endsLoan) ||
      action?.kind === "end" ||
      action?.kind === "replace" ||
      action?.kind === "move"
    )
      continue;
    for (const next of points[point].next)
      if (!reached.has(next)) reached.set(next, isReserved && point !== loan.activation);
  }
  // Even where a body never returns, a panic may end its locals.
  if (isEverlasting && conflicts.length === 0 && !isIndirect(loan.place)) {
    const { place, span, point } = loan;
    conflicts.push({ loan, action: { kind: "end", place, depth: "shallow", span }, point });
  }
  return conflicts;
}
