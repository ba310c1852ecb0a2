/** Finds which patterns of a list some value reaches, by splitting the values into cases as exhaustiveness does. */

import type { Def } from "../../ir/def.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { type Column, casesOf } from "../typeck/exhaustiveness/cases.ts";
import { anything, type Shape } from "../typeck/exhaustiveness/shapes.ts";

interface Row {
  readonly index: number;
  readonly shapes: readonly Shape[];
  /** A row with a guard, or with a string or float to compare, hides nothing from the rows below it. */
  readonly mayFail: boolean;
}

/** The search can be exponential. Past this many steps for each row, the rows in doubt count as reached. */
const STEPS_PER_ROW = 300;

export function reachableRows(
  cx: Context,
  viewer: Def,
  type: Type,
  patterns: readonly { shape: Shape; mayFail: boolean }[],
): boolean[] {
  const reached = patterns.map(() => false);
  let steps = STEPS_PER_ROW * patterns.length;

  const search = (columns: readonly Column[], matrix: readonly Row[]): void => {
    const last = matrix.findIndex(({ shapes, mayFail }) => !mayFail && shapes.every(({ kind }) => kind === "Any"));
    const open = last < 0 ? matrix : matrix.slice(0, last + 1);
    if (open.every(({ index }) => reached[index])) return;
    if (columns.length === 0 || open.length === 1 || steps < 0) {
      for (const { index } of open) reached[index] = true;
      return;
    }
    const rows = open.flatMap(simplifyHead);
    const heads = rows.map(({ shapes }) => shapes[0]).filter(({ kind }) => kind !== "Any");
    const later = columns.slice(1);
    if (heads.length === 0) {
      search(
        later,
        rows.map((row) => ({ ...row, shapes: row.shapes.slice(1) })),
      );
      return;
    }
    for (const each of casesOf(cx, viewer, columns[0], heads)) {
      steps -= rows.length;
      if (steps < 0) {
        search([], rows);
        return;
      }
      const admitted: Row[] = [];
      for (const row of rows) {
        const fields = row.shapes[0].kind === "Any" ? each.fields.map(() => anything) : each.open(row.shapes[0]);
        if (fields !== null) admitted.push({ ...row, shapes: [...fields, ...row.shapes.slice(1)] });
      }
      search([...each.fields, ...later], admitted);
    }
  };
  // An arm for an empty type is harmless, so the value is not assumed to be valid.
  search(
    [{ type, isValid: false }],
    patterns.map(({ shape, mayFail }, index) => ({ index, shapes: [shape], mayFail })),
  );
  return reached;
}

function simplifyHead(row: Row): Row[] {
  const [head] = row.shapes;
  if (head.kind === "Opaque") return [{ ...row, shapes: row.shapes.with(0, anything), mayFail: true }];
  return head.kind === "Or"
    ? head.alternatives.flatMap((choice) => simplifyHead({ ...row, shapes: row.shapes.with(0, choice) }))
    : [row];
}
