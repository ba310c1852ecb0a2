/**
 * Binders: the `for<'a>` of a function pointer, of a trait object's bound or of a where-clause. A declared type shows
 * that a lifetime is bound, but not where, so this works that out.
 */

import type { Def } from "../../ir/def.ts";
import { Resolved } from "../../ir/syntax/resolved.ts";
import { declarations, resolvedBodies } from "../../ir/syntax/tables.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { forEachChild } from "../../nanopass/index.ts";
import type { Context } from "../context.ts";
import type { Syntax } from "../items/declarations.ts";
import { memoize } from "../query.ts";
import { type Annotated, composite, lifetime } from "./annotated.ts";
import { boundRegion } from "./graph.ts";

export type BinderSort = "function" | "object" | "clause";

/** `depth` counts the binders of the same sort between a lifetime's own and its nearest use. */
interface Site {
  readonly sort: BinderSort;
  depth: number;
}

/** For the lifetimes that the function pointers and trait objects of one item bind. */
const sitesIn = memoize((_, item: Def): ReadonlyMap<Def, Site> => {
  const sites = new Map<Def, Site & { readonly level: number }>();
  const levels = { function: 0, object: 0 };
  const visit = (node: Syntax<keyof (typeof Resolved)["grammar"]>): void => {
    const site = node.kind === "NamedLifetime" ? sites.get(node.def) : undefined;
    if (site !== undefined && site.sort !== "clause") site.depth = Math.min(site.depth, levels[site.sort] - site.level);
    if (node.kind !== "FunctionType" && node.kind !== "DynamicType") {
      forEachChild(Resolved, node, visit);
      return;
    }
    const sort = node.kind === "FunctionType" ? "function" : "object";
    const level = ++levels[sort];
    const declared =
      node.kind === "FunctionType"
        ? node.binder
        : node.bounds.flatMap((it) => (it.kind === "TraitBound" ? it.binder : []));
    for (const { def } of declared) sites.set(def, { sort, level, depth: Infinity });
    forEachChild(Resolved, node, visit);
    levels[sort]--;
  };
  for (const root of [declarations.find(item), item.crate.isLibrary ? undefined : resolvedBodies.find(item)])
    if (root !== undefined) visit(root);
  return sites;
});

function siteOf(cx: Context, bound: Def): Site {
  for (let item = bound.parent; item !== null; item = item.parent) {
    const site = sitesIn(cx, item).get(bound);
    if (site !== undefined) return site;
  }
  return { sort: "clause", depth: 0 };
}

/** The one annotated form of a declared bound lifetime. */
export const boundLifetime = memoize((_, _declared: Type): Annotated => lifetime(boundRegion));

/** The lifetimes that a declared function pointer, bound or predicate binds. `outer` are bound further out. */
export function lifetimesBoundBy(
  cx: Context,
  declared: Type,
  sort: BinderSort,
  outer: readonly Annotated[],
): Annotated[] {
  const own: Annotated[] = [];
  const visit = (type: Type, functions: number, objects: number): void => {
    if ((type.flags & Has.Region) === 0) return;
    if (type.kind === "BoundRegion") {
      const bound = boundLifetime(cx, type);
      if (outer.includes(bound) || own.includes(bound)) return;
      const site = functions + objects === 0 ? null : siteOf(cx, type.def);
      const depth = sort === "function" ? functions : sort === "object" ? objects : 0;
      if (site === null || (site.sort === sort && depth <= site.depth)) own.push(bound);
    }
    for (const part of type.args) {
      const isObjectBound = type.kind === "Dynamic" && part !== type.region;
      visit(part, functions + Number(part.kind === "FunctionPointer"), objects + Number(isObjectBound));
    }
  };
  visit(declared, 0, 0);
  return own;
}

/** Puts `values` in the place of bound lifetimes. */
export function replaceBound(annotated: Annotated, values: ReadonlyMap<Annotated, Annotated>): Annotated {
  const { type, parts, binder, hasRegions, waiting } = annotated;
  if (!hasRegions || waiting !== null || values.size === 0) return annotated;
  if (parts.length === 0) return values.get(annotated) ?? annotated;
  // One declared binder stands inside itself in `F<F<T>>`.
  if (binder !== null && values.has(binder.lifetimes[0])) return annotated;
  const replaced = parts.map((part) => replaceBound(part, values));
  return composite(type, replaced, binder);
}

/** Takes off a binder. `choose` gives what stands for each of its lifetimes. */
export function open(annotated: Annotated, choose: (bound: Annotated) => Annotated): Annotated {
  if (annotated.binder === null) return annotated;
  const values = new Map(annotated.binder.lifetimes.map((bound) => [bound, choose(bound)]));
  return replaceBound(composite(annotated.type, annotated.parts), values);
}
