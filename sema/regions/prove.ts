/** What where-clauses demand of regions. */

import type { Def } from "../../ir/def.ts";
import { isRegion } from "../../ir/types/fold.ts";
import { Has, type Predicate } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { ownPredicatesOf } from "../items/predicates.ts";
import { kindOfCallTrait } from "../traits/closures.ts";
import { annotate } from "./annotate.ts";
import { type Annotated, needsRegions } from "./annotated.ts";
import { callThroughTrait, expectSignatures } from "./callables.ts";
import { assumptionsFor, fit, implFor } from "./candidates.ts";
import { requireOutlives } from "./outlives.ts";
import { project } from "./projections.ts";
import type { Arguments, Regions } from "./regions.ts";
import { equate } from "./relate.ts";

const mayConstrain = (trait: Def): boolean => trait.kind === "Trait" && roleOf(trait) !== "sized";

export function proveAll(regions: Regions, predicates: readonly Predicate[], args: Arguments): void {
  expectSignatures(regions, predicates, args);
  for (const predicate of predicates)
    if (predicate.kind !== "Trait" || mayConstrain(predicate.def)) prove(regions, annotate(regions, predicate, args));
}

/** The goal is an annotated predicate. */
export function prove(regions: Regions, quantified: Annotated): void {
  const { type } = quantified;
  if (type.kind === "Trait") {
    // The library's impls ask nothing of lifetimes unless they are given some.
    const isPlain = type.def.crate.isLibrary && (type.flags & Has.Parameter) === 0 && !needsRegions(regions.cx, type);
    if (isPlain || !mayConstrain(type.def)) return;
    regions.unlessIndifferent(type, () => {
      const goal = regions.withPlaceholders(quantified);
      const outer = regions.goal;
      regions.goal = type;
      regions.once(goal, () => proveTrait(regions, goal, type.def, goal !== quantified));
      regions.goal = outer;
    });
    return;
  }
  const [first, second] = regions.withPlaceholders(quantified).parts;
  if (type.kind === "Binding") {
    equate(regions, project(regions, first), second);
    return;
  }
  regions.sensitiveSteps++;
  const kind = !isRegion(first.type) ? "type bound" : regions.goal === null ? "lifetime bound" : "impl bound";
  regions.because({ ...regions.cause, kind }, () => requireOutlives(regions, first, second.region));
}

function proveTrait(regions: Regions, goal: Annotated, trait: Def, isQuantified: boolean): null {
  const [self, inputs] = goal.parts;
  const assumptions = assumptionsFor(regions, goal);
  if (assumptions.length > 0) {
    const [{ question, lifetimes }] = assumptions;
    const isAbstract = ["Parameter", "Projection", "Opaque", "Dynamic"].includes(self.type.kind);
    // An impl is preferred to a where-clause that names no parameter, or that is less general than the goal.
    const givesWay =
      !isAbstract && ((goal.type.flags & Has.Parameter) === 0 || (isQuantified && lifetimes.length === 0));
    if (assumptions.length === 1 && !givesWay) fit(regions, lifetimes, question.parts, goal.parts);
    return null;
  }
  if (kindOfCallTrait(roleOf(trait)) !== undefined && callThroughTrait(regions, self, inputs.parts) !== null)
    return null;
  const use = implFor(regions, goal);
  if (use !== null) proveAll(regions, ownPredicatesOf(regions.cx, use.impl), use.args);
  return null;
}
