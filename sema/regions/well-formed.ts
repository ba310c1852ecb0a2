/** What a type needs of regions in order to make sense: `&'a T` needs `T: 'a`. */

import { isRegion } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { declaredArgs } from "../items/generics.ts";
import { regionsDemandedBy } from "../items/object-lifetimes.ts";
import { predicatesOf } from "../items.ts";
import { annotate, annotateParts } from "./annotate.ts";
import { type Annotated, hasEscapingLifetimes, isClosureLike, lastPart } from "./annotated.ts";
import type { Cause, Region } from "./graph.ts";
import { outlivesBoundsOf } from "./inferred-outlives.ts";
import { requireOutlives } from "./outlives.ts";
import { proveAll } from "./prove.ts";
import type { Arguments, Regions } from "./regions.ts";

type Visit = (subject: Annotated, region: Region, kind: Cause["kind"]) => void;

const isInert = ({ hasRegions, type }: Annotated): boolean => !hasRegions && (type.flags & Has.Parameter) === 0;

/** Calls `visit` for each `subject: 'region` that a type needs. Nothing is asked of bound lifetimes. */
export function forEachImpliedBound(regions: Regions, annotated: Annotated, visit: Visit): void {
  const { type, parts } = annotated;
  if (isInert(annotated) || type.kind === "FunctionItem") return;
  const need = (subject: Annotated, { region }: Annotated, kind: Cause["kind"]): void => {
    if (region >= 0 && !isInert(subject) && !hasEscapingLifetimes(subject)) visit(subject, region, kind);
  };
  const inner = isClosureLike(type)
    ? parts.slice(0, -1)
    : type.kind === "Binding"
      ? [...parts[0].parts, parts[1]]
      : parts;
  for (const part of inner) forEachImpliedBound(regions, part, visit);
  if (type.kind === "Reference") need(parts[0], parts[1], "reference");
  else if (type.kind === "Dynamic" && type.principal !== null) {
    const { def } = type.principal;
    for (const demanded of regionsDemandedBy(regions, types.trait(def, declaredArgs(regions.cx, def))))
      need(lastPart(annotated), annotate(regions, demanded, parts[0].parts), "lifetime bound");
  } else if (
    type.kind === "Adt" ||
    type.kind === "Projection" ||
    (type.kind === "Trait" && type.args[0] !== types.erasedSelf)
  ) {
    for (const { subject, region } of outlivesBoundsOf(regions.cx, type.def)) {
      const kind = isRegion(subject) ? "lifetime bound" : "type bound";
      need(annotate(regions, subject, parts), annotate(regions, region, parts), kind);
    }
  }
}

/** Calls `visit` on each projection in a declared type, as it is before it is normalised. */
export function forEachProjection(
  regions: Regions,
  declared: Type,
  args: Arguments,
  visit: (form: Annotated) => void,
): void {
  if ((declared.flags & Has.Projection) === 0) return;
  if (declared.kind === "Projection" && declared.args[0] !== types.erasedSelf)
    visit(annotateParts(regions, declared, args));
  for (const part of declared.args) forEachProjection(regions, part, args, visit);
}

/** A declared type must be well formed both before and after it is normalised. */
export function forEachForm(regions: Regions, declared: Type, args: Arguments, visit: (form: Annotated) => void): void {
  visit(annotate(regions, declared, args));
  forEachProjection(regions, declared, args, visit);
}

export function requireImpliedBounds(regions: Regions, annotated: Annotated): void {
  const { cause } = regions;
  forEachImpliedBound(regions, annotated, (subject, region, kind) => {
    regions.cause = { kind, span: cause.span };
    requireOutlives(regions, subject, region);
  });
  regions.cause = cause;
}

/** The trait bounds of the data types and projections in a type may demand something of its regions too. */
export function requireTraitBounds(regions: Regions, annotated: Annotated): void {
  const { type, parts } = annotated;
  if (isInert(annotated) || isClosureLike(type)) return;
  for (const part of type.kind === "Binding" ? parts.slice(1) : parts) requireTraitBounds(regions, part);
  const hasBounds =
    type.kind === "Adt" || type.kind === "Projection" || (type.kind === "Trait" && type.args[0] !== types.erasedSelf);
  if (!hasBounds || annotated.binder !== null || hasEscapingLifetimes(annotated)) return;
  // The first predicate of a trait is the trait itself.
  const bounds = predicatesOf(regions.cx, type.def).filter(
    ({ kind }, index) => kind !== "Outlives" && (index > 0 || type.kind !== "Trait"),
  );
  proveAll(regions, bounds, parts);
}
