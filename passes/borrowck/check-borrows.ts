/**
 * The borrow checker, after RFC 2094, "Non-lexical lifetimes".
 *
 *     let first = &list[0];
 *     list.push(1);              E0502: `list` is lent to `first`,
 *     print(first);              which is still to be used
 *
 * Each lifetime in the body becomes a region, and typing the graph again shows which regions must outlive which. A
 * loan lasts from its `Borrow` for as long as its region does, and meanwhile restricts what is done to its place.
 *
 * A closure's signature depends on the body that makes it, so its graph waits here and is checked with that body.
 */

import type { Def } from "../../ir/def.ts";
import { Built, type BuiltBody } from "../../ir/flow/built.ts";
import { Table } from "../../ir/table.ts";
import * as types from "../../ir/types/make.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf, identityArgs } from "../../sema/items.ts";
import type { Annotated } from "../../sema/regions/annotated.ts";
import { Regions } from "../../sema/regions/regions.ts";
import { Solution } from "../../sema/regions/solution.ts";
import { isTrusted } from "../../sema/trust.ts";
import { defineCheck } from "../pass.ts";
import { checkLoans } from "./loans/check-loans.ts";
import { pointsOf } from "./loans/points.ts";
import { Typer } from "./regions/constraints.ts";
import { interfaceOfInner, interfaceOfItem } from "./regions/interface.ts";
import { chooseSignature } from "./regions/signatures.ts";
import { checkFreeRegions } from "./regions/universal.ts";

/** For a function or constant, the graphs inside it. */
const innerGraphs = new Table<Map<Def, BuiltBody>>("inner graphs", false);

export const checkBorrows = defineCheck({
  name: "check-borrows",
  summary: "rejects borrows that outlive their place, or overlap with a change to it",
  language: Built,
  run: (body, cx) => {
    if (isTrusted(body.def)) return;
    const owner = bodyOwnerOf(body.def);
    const graphs = innerGraphs.find(owner) ?? new Map<Def, BuiltBody>();
    innerGraphs.set(owner, graphs);
    if (body.def !== owner) graphs.set(body.def, body);
    else new Family(cx, owner, graphs).check(body);
  },
});

/** Where a closure is made. */
interface Maker {
  readonly regions: Regions;
  readonly type: Annotated;
}

class Family {
  readonly #checked = new Set<Def>();

  constructor(
    readonly cx: Context,
    readonly owner: Def,
    readonly graphs: Map<Def, BuiltBody>,
  ) {}

  check(body: BuiltBody): void {
    this.#check(body, null);
    // The closures of unreachable code are left, the outermost last.
    for (const inner of [...this.graphs.values()].reverse()) if (!this.#checked.has(inner.def)) this.#checkAlone(inner);
    this.graphs.clear();
  }

  #checkAlone(body: BuiltBody): void {
    const { cx, owner } = this;
    const { def } = body;
    const regions = new Regions(cx, owner);
    const make = def.kind === "Closure" ? types.closure : types.coroutine;
    const type = regions.anew(def.kind === "InlineConst" ? body.locals[0].type : make(def, identityArgs(cx, owner)));
    if (def.kind !== "InlineConst") chooseSignature(regions, type, def);
    this.#check(body, { regions, type });
  }

  #check(body: BuiltBody, maker: Maker | null): void {
    const { cx } = this;
    this.#checked.add(body.def);
    const regions = new Regions(cx, this.owner);
    const { locals, hidden, outerRegions } = maker
      ? interfaceOfInner(regions, body, maker.type)
      : interfaceOfItem(regions, body);
    const points = pointsOf(body);
    const typer = new Typer(regions, body, locals);
    for (const { instruction } of points) typer.constrain(instruction);
    const returnSpan = typer.returnSpan ?? body.span;
    hidden?.requireBounds(returnSpan);
    for (const { def, type } of typer.inner) {
      if (!this.graphs.has(def)) cx.lowering.flowBody(cx, def);
      const graph = this.graphs.get(def);
      if (graph !== undefined) this.#check(graph, { regions, type });
    }
    const solution = new Solution(regions);
    hidden?.settle(solution, returnSpan);
    checkFreeRegions(solution, body, maker && { regions: maker.regions, outerRegions });
    checkLoans({ body, points, typer, solution, graphs: this.graphs });
  }
}
