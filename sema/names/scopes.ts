/** How modules and blocks nest, and what that means for privacy. */

import type { Def } from "../../ir/def.ts";

/** The module that holds a definition, or the definition itself if it is a module. */
export function moduleOf(def: Def): Def {
  let module = def;
  while (module.kind !== "Module" && module.parent !== null) module = module.parent;
  return module;
}

/** The next block or module in which a name is looked up. A module sees nothing of its surroundings. */
export function outerScope(scope: Def): Def | null {
  if (scope.kind === "Module") return null;
  let outer = scope.parent;
  while (outer !== null && outer.kind !== "Module" && outer.kind !== "Block") outer = outer.parent;
  return outer;
}

export const isVisible = (restriction: Def | null, viewpoint: Def): boolean =>
  restriction === null || viewpoint.isInside(restriction);

/** Whether everything that can see through `inner` can also see through `outer`. */
export const isAsWide = (outer: Def | null, inner: Def | null): boolean =>
  outer === null || (inner?.isInside(outer) ?? false);

export const narrower = (first: Def | null, second: Def | null): Def | null =>
  isAsWide(first, second) ? second : first;

/** The innermost definition that holds both, or null if they are in different crates. */
export function commonAncestor(first: Def | null, second: Def): Def | null {
  let ancestor = first;
  while (ancestor !== null && !second.isInside(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}
