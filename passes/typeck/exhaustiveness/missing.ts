/**
 * Finds values that no row of a matrix of patterns matches, after Luc Maranget, "Warnings for pattern matching" (2007).
 */

import type { Def } from "../../../ir/def.ts";
import type { Context } from "../../../sema/context.ts";
import { type Case, type Column, casesAdmitting, casesOf } from "./cases.ts";
import { anything, type Shape } from "./shapes.ts";

type Row = readonly Shape[];

/** One pattern for each column, which together describe values that no row matches. */
type Witness = readonly string[];

/** Patterns for some of the values of `column` that none of the shapes matches. There are none if they cover it. */
export function missingPatterns(cx: Context, viewer: Def, column: Column, shapes: readonly Shape[]): string[] {
  const search = (columns: readonly Column[], matrix: readonly Row[], isOutermost: boolean): Witness[] => {
    if (matrix.some((row) => row.every((shape) => shape.kind === "Any"))) return [];
    if (columns.length === 0) return [[]];
    const [first, ...later] = columns;
    const rows = matrix.flatMap(withoutAlternatives);
    const heads = rows.map(([head]) => head).filter((head) => head.kind !== "Any");
    const cases = casesOf(cx, viewer, first, heads);
    const wildcardRows = rows.filter(([head]) => head.kind === "Any");
    const naming = cases.map((): Row[] => []);
    for (const row of rows)
      if (row[0].kind !== "Any") for (const at of casesAdmitting(cases, row[0])) naming[at].push(row);

    // What the wildcards leave uncovered under a case that no row names is all that can be uncovered under any case.
    const unnamed = cases.filter((_, at) => naming[at].length === 0);
    if (unnamed.length > 0) {
      const [rest] = search(
        later,
        wildcardRows.map((row) => row.slice(1)),
        false,
      );
      if (rest === undefined) return [];
      if (heads.length === 0 && !isOutermost) return [["_", ...rest]];
      return unnamed.map((each) => [each.show(each.fields.map(() => "_")), ...rest]);
    }
    for (const [at, each] of cases.entries()) {
      const witnesses = search([...each.fields, ...later], specialize([...naming[at], ...wildcardRows], each), false);
      const count = each.fields.length;
      if (witnesses.length > 0)
        return witnesses.map((parts) => [each.show(parts.slice(0, count)), ...parts.slice(count)]);
    }
    return [];
  };
  const rows = shapes.map((shape) => [shape]);
  return search([column], rows, true).map(([pattern]) => pattern);
}

function withoutAlternatives(row: Row): Row[] {
  const [head, ...rest] = row;
  return head.kind === "Or" ? head.alternatives.flatMap((choice) => withoutAlternatives([choice, ...rest])) : [row];
}

/** The rows that admit a case, with the fields of that case in place of their first column. */
function specialize(rows: readonly Row[], chosen: Case): Row[] {
  const wildcards = chosen.fields.map(() => anything);
  return rows.flatMap((row) => {
    const fields = row[0].kind === "Any" ? wildcards : chosen.open(row[0]);
    return fields === null ? [] : [[...fields, ...row.slice(1)]];
  });
}
