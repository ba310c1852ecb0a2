/** The lifetimes that a body writes in the types of its variables, as in `let name: &'static str`. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { Resolved } from "../../../ir/syntax/resolved.ts";
import { resolvedBodies } from "../../../ir/syntax/tables.ts";
import { sameHead } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import { forEachNode } from "../../../nanopass/index.ts";
import type { Syntax } from "../../../sema/items/declarations.ts";
import { lowerType } from "../../../sema/items/lower-type.ts";
import { memoize } from "../../../sema/query.ts";
import type { Annotated } from "./annotated.ts";
import { annotate } from "./declared.ts";
import type { Regions } from "./regions.ts";

function namesLifetime(syntax: Syntax<"Type">): boolean {
  let found = false;
  forEachNode(Resolved, syntax, ({ kind }) => {
    found ||= kind === "NamedLifetime" || kind === "StaticLifetime";
  });
  return found;
}

/** By the span of the variable. A macro may declare several at one span, and those are left out. */
export const writtenTypesOf = memoize((cx, owner: Def): ReadonlyMap<Span, Type | null> => {
  const written = new Map<Span, Type | null>();
  const seen = new Set<Span>();
  forEachNode(Resolved, resolvedBodies.get(owner), (node) => {
    if (node.kind === "BindingPattern") {
      if (seen.has(node.span)) written.set(node.span, null);
      seen.add(node.span);
    }
    if ((node.kind !== "LetStatement" && node.kind !== "Parameter") || node.type === null) return;
    const { pattern } = node;
    if (pattern.kind !== "BindingPattern" || pattern.byReference || !namesLifetime(node.type)) return;
    written.set(pattern.span, lowerType({ cx, owner, infer: () => types.error }, node.type));
  });
  return written;
});

/** In a body, the lifetime of a trait object is inferred when it is left out, so `'static` there tells nothing. */
export function applyWrittenType(regions: Regions, written: Type, actual: Annotated): void {
  if ((written.flags & Has.Region) === 0 || written.kind === "Projection") return;
  if (written.kind === "RegionParameter" || written.kind === "StaticRegion") {
    regions.equate(annotate(regions, written, regions.identity), actual);
  } else if (sameHead(written, actual.type)) {
    for (const [index, part] of written.args.entries()) {
      if (written.kind !== "Dynamic" || part !== types.staticRegion)
        applyWrittenType(regions, part, actual.parts[index]);
    }
  }
}
