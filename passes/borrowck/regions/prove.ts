/** What where-clauses and well-formed types demand of regions. */

import type { Def } from "../../../ir/def.ts";
import { isRegion } from "../../../ir/types/fold.ts";
import { Has, type Predicate } from "../../../ir/types/type.ts";
import { isAutoTrait, roleOf } from "../../../sema/items/declarations.ts";
import { ownPredicatesOf } from "../../../sema/items/predicates.ts";
import { declaredFieldTypes } from "../../../sema/regions/summaries.ts";
import { type Annotated, lifetime, open } from "./annotated.ts";
import { callThroughTrait } from "./calls.ts";
import { assumptionsFor, fit, implFor } from "./candidates.ts";
import { type Arguments, annotate } from "./declared.ts";
import type { Region } from "./graph.ts";
import { project } from "./projections.ts";
import type { Regions } from "./regions.ts";

export function proveAll(regions: Regions, predicates: readonly Predicate[], args: Arguments): void {
  for (const predicate of predicates) {
    if (predicate.kind !== "Trait" || mayConstrain(predicate.def)) prove(regions, annotate(regions, predicate, args));
  }
}

const mayConstrain = (trait: Def): boolean =>
  trait.kind === "Trait" && roleOf(trait) !== "sized" && !isAutoTrait(trait);

/** The goal is an annotated predicate. */
export function prove(regions: Regions, quantified: Annotated): void {
  if (!quantified.hasRegions && (quantified.type.flags & Has.Parameter) === 0) return;
  const goal = withPlaceholders(regions, quantified);
  const { type } = goal;
  const [first, second] = goal.parts;
  if (type.kind === "Outlives") regions.typeOutlives(first, second.region);
  else if (type.kind === "Binding") {
    if (first.hasRegions || second.hasRegions) regions.equate(project(regions, first), second);
  } else if (type.kind === "Trait" && mayConstrain(type.def)) {
    regions.once(goal, () => {
      proveTrait(regions, goal, type.def);
      return null;
    });
  }
}

/** Opens the goal's own binder. The lifetimes that function pointers and trait objects bind are left alone. */
function withPlaceholders(regions: Regions, goal: Annotated): Annotated {
  const chosen = new Map<Def, Annotated>();
  const collect = ({ type, parts, bound, hasRegions }: Annotated): void => {
    if (bound !== null && !chosen.has(bound)) chosen.set(bound, lifetime(regions.fresh()));
    if (hasRegions && type.kind !== "FunctionPointer" && type.kind !== "Dynamic") parts.forEach(collect);
  };
  collect(goal);
  for (const { region } of chosen.values()) regions.placeholders.push(region);
  return chosen.size === 0 ? goal : open(goal, chosen, null);
}

function proveTrait(regions: Regions, goal: Annotated, trait: Def): void {
  const [self, inputs] = goal.parts;
  const assumptions = assumptionsFor(regions, goal);
  // A where-clause that names no type parameter gives way to any other reason.
  if (assumptions.length === 1 && (goal.type.flags & (Has.Parameter | Has.Opaque)) !== 0)
    fit(regions, assumptions[0].question, goal, new Map());
  if (assumptions.length > 0) return;
  const role = roleOf(trait);
  const isCall = role === "fn" || role === "fn_mut" || role === "fn_once";
  if (isCall && callThroughTrait(regions, self, inputs.parts) !== null) return;
  const use = implFor(regions, goal);
  if (use !== null) proveAll(regions, ownPredicatesOf(regions.cx, use.impl), use.args);
}

/** Calls `visit` for each `subject: 'region` that a type needs in order to be well formed, as `&'a T` needs `T: 'a`. */
export function forEachImpliedBound(
  regions: Regions,
  annotated: Annotated,
  visit: (subject: Annotated, region: Region) => void,
  enclosing: readonly Def[] = [],
): void {
  const { type, parts } = annotated;
  if (!annotated.hasRegions || type.kind === "FunctionPointer" || type.kind === "Closure" || type.kind === "Coroutine")
    return;
  for (const part of parts) forEachImpliedBound(regions, part, visit, enclosing);
  if (type.kind === "Reference") visit(parts[0], parts[1].region);
  if ((type.kind !== "Adt" && type.kind !== "Projection") || enclosing.includes(type.def)) return;
  for (const bound of ownPredicatesOf(regions.cx, type.def)) {
    if (bound.kind === "Outlives")
      visit(annotate(regions, bound.subject, parts), annotate(regions, bound.region, parts).region);
  }
  // A data type also has the bounds that its fields need.
  if (type.kind !== "Adt" || !type.args.some(isRegion)) return;
  for (const field of declaredFieldTypes(regions.cx, type.def)) {
    if (field.flags & Has.Region)
      forEachImpliedBound(regions, annotate(regions, field, parts), visit, [...enclosing, type.def]);
  }
}
