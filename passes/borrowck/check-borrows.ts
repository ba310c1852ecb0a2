/**
 * The borrow checker, after RFC 2094, "Non-lexical lifetimes".
 *
 *     let first = &list[0];
 *     list.push(1);              E0502: `list` is lent to `first`,
 *     print(first);              which is still to be used
 *
 * Each lifetime in the body becomes a region, and typing the graph again shows which regions must outlive which. A
 * loan lasts from its `Borrow` for as long as its region does, and meanwhile restricts what is done to its place.
 */

import { Built } from "../../ir/flow/built.ts";
import { rootOf } from "../../ir/flow/places.ts";
import { defineCheck } from "../pass.ts";
import { conflictsOf } from "./loans/conflicts.ts";
import { livenessOf } from "./loans/liveness.ts";
import { actionsOf, loansOf } from "./loans/loans.ts";
import { pointsOf } from "./loans/points.ts";
import { Reporter } from "./loans/report.ts";
import { Typer } from "./regions/constraints.ts";
import { interfaceOf } from "./regions/interface.ts";
import { Regions } from "./regions/regions.ts";
import { solve } from "./regions/solution.ts";
import { UniversalChecker } from "./regions/universal.ts";

export const checkBorrows = defineCheck({
  name: "check-borrows",
  summary: "rejects borrows that outlive their place, or overlap with a change to it",
  language: Built,
  run: (body, cx) => {
    const { def, span, locals } = body;
    if (def.crate.isLibrary) return;
    const points = pointsOf(body);
    const regions = new Regions(cx, def, span);
    const outside = interfaceOf(regions, body);
    const typer = new Typer(regions, body, outside.locals);
    for (const { instruction } of points) typer.constrain(instruction);
    const solution = solve(regions, typer.locals);
    new UniversalChecker(regions, body, outside, solution).check();

    const loans = loansOf(body, points, typer.borrows);
    if (loans.length === 0) return;
    const { live, effects } = livenessOf(cx, body, points, solution.useBits);
    const facts = { points, actions: actionsOf(body, points, loans), live, solution };
    const reporter = new Reporter(regions, body, facts, effects);
    // In a constant the result of any call may be promoted, and then its temporary never ends.
    const isConstant = def.kind !== "Function" && def.kind !== "Closure" && def.kind !== "Coroutine";
    const conflicts = loans.flatMap((loan) =>
      isConstant && locals[rootOf(loan.place)].name === null ? [] : conflictsOf(cx, loan, facts),
    );
    for (const conflict of conflicts.sort((a, b) => a.point - b.point)) reporter.report(conflict);
  },
});
