/** Follows each loan for as long as its region lasts, and finds what is done meanwhile to the place that it lends. */

import type { Def } from "../../../ir/def.ts";
import { isIndirect, rootOf } from "../../../ir/flow/places.ts";
import type { Facts } from "./check-loans.ts";
import type { Extents } from "./extents.ts";
import { type Action, actionsOf, type Loan } from "./loans.ts";
import { overlaps, stepsOf } from "./overlap.ts";
import { covers, Marks } from "./points.ts";

export interface Conflict {
  readonly loan: Loan;
  readonly action: Action;
  readonly point: number;
}

export const isConstant = ({ kind }: Def): boolean => kind !== "Function" && kind !== "Closure" && kind !== "Coroutine";

function isAllowed({ kind }: Action, { isMutable }: Loan, isReserved: boolean): boolean {
  if (kind === "reserve") return !isMutable;
  return (kind === "read" || kind === "borrow") && (!isMutable || isReserved);
}

export class Conflicts {
  /** By local, and then by point. */
  readonly #actions: ReadonlyMap<number, ReadonlyMap<number, readonly Action[]>>;
  readonly #reached: Marks;
  /** The points that the loan comes to while it is only reserved. */
  readonly #reserved: Marks;

  constructor(
    readonly facts: Facts,
    loans: readonly Loan[],
    readonly extents: Extents,
  ) {
    this.#actions = actionsOf(facts.body, facts.points, loans);
    this.#reached = new Marks(facts.points.length);
    this.#reserved = new Marks(facts.points.length);
  }

  of(loan: Loan): Conflict[] {
    const { points, solution } = this.facts;
    const { cx } = solution.regions;
    const actions = this.#actions.get(rootOf(loan.place));
    const lent = stepsOf(loan.place);
    const endsLoan = ({ kind, depth, place }: Action): boolean =>
      (kind === "write" || (kind === "end" && depth === "shallow")) &&
      stepsOf(place).every((step) => step.kind !== "Index") &&
      overlaps(cx, lent, stepsOf(place), "deep");
    // `list = &mut list.next` lends through a reference that it then overwrites.
    if (lent.length > 0 && actions?.get(loan.point)?.some(endsLoan)) return [];

    const extent = solution.floorsOf(loan.region).length > 0 ? null : this.extents.of(loan.region);
    const conflicts: Conflict[] = [];
    const [reached, reserved] = [this.#reached, this.#reserved];
    reached.clear();
    reserved.clear();
    const pending: number[] = [];
    const leave = (point: number, isReserved: boolean): void => {
      for (const next of points[point].next) {
        if ((extent !== null && !covers(extent, next)) || !reached.add(next)) continue;
        if (isReserved) reserved.add(next);
        pending.push(next);
      }
    };
    leave(loan.point, loan.activation !== null);
    for (const point of pending) {
      const here = actions?.get(point);
      const action = here?.find(
        (action) =>
          !(action.loan === loan && point === loan.activation) &&
          !isAllowed(action, loan, reserved.has(point)) &&
          overlaps(cx, lent, stepsOf(action.place), action.depth),
      );
      if (action !== undefined) conflicts.push({ loan, action, point });
      const isOver = action?.kind === "end" || action?.kind === "replace" || here?.some(endsLoan);
      if (!isOver) leave(point, reserved.has(point) && point !== loan.activation);
    }
    // Even where a body never returns, a panic may end its locals.
    const mayEnd = !isIndirect(loan.place) && !isConstant(this.facts.body.def);
    if (extent === null && mayEnd && conflicts.every(({ action }) => action.kind !== "end")) {
      const { place, span } = loan;
      conflicts.push({ loan, action: { kind: "end", place, depth: "shallow", span }, point: points.length - 1 });
    }
    return conflicts;
  }
}
