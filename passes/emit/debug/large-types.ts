/** The types that are too large to describe. */

import type { Type } from "../../../ir/types/type.ts";
import { Stop } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { type Layout, layoutOf } from "../../../sema/layout.ts";
import { memoize } from "../../../sema/query.ts";

/** A type can lead through pointers to ever larger ones. Those with more parts than this get no name and no fields. */
const MOST_PARTS = 100;

const partsIn: (cx: Context, type: Type) => number = memoize((cx, type: Type) =>
  type.args.reduce((sum, part) => sum + partsIn(cx, part), 1),
);

export const hasTooManyParts = (cx: Context, type: Type): boolean => partsIn(cx, type) > MOST_PARTS;

/** A program may point to a type that is too large to exist, and `-g` must not make that an error. */
export function possibleLayoutOf(cx: Context, type: Type): Layout | null {
  const { diagnostics } = cx;
  const [reported, errorCount] = [diagnostics.all.length, diagnostics.errorCount];
  try {
    return layoutOf(cx, type);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    diagnostics.all.splice(reported);
    diagnostics.errorCount = errorCount;
    return null;
  }
}
