/** Facts about the parameters of data types, which follow from their fields. Types may be recursive, so they iterate. */

import type { Def } from "../../ir/def.ts";
import type { Context } from "../context.ts";
import { genericsOf } from "../items.ts";
import { perContext, type Query } from "../query.ts";

/** For each parameter, a set of bits. */
export type Summary = readonly number[];

/** Adds bits to `summary`, given the summaries of other types so far. */
type Refine = (cx: Context, adt: Def, summary: number[], summaryOf: (adt: Def) => Summary) => void;

/** The least summaries that `refine` leaves as they are. */
export function defineSummary(refine: Refine): Query<Def, Summary> {
  const settledIn = perContext(() => new Map<Def, Summary>());
  return (cx, wanted) => {
    const settled = settledIn(cx);
    const known = settled.get(wanted);
    if (known !== undefined) return known;
    const open = new Map<Def, number[]>();
    const summaryOf = (adt: Def): Summary => {
      if (!settled.has(adt) && !open.has(adt))
        open.set(
          adt,
          genericsOf(cx, adt).parameters.map(() => 0),
        );
      return settled.get(adt) ?? open.get(adt) ?? [];
    };
    const result = summaryOf(wanted);
    for (let changed = true; changed; ) {
      changed = false;
      for (const [adt, summary] of open) {
        const before = summary.join();
        if (summary.length > 0) refine(cx, adt, summary, summaryOf);
        changed ||= summary.join() !== before;
      }
    }
    for (const [adt, summary] of open) settled.set(adt, summary);
    return result;
  };
}
