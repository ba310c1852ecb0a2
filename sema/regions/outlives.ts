/** `Type: 'region`, after RFC 1214, "Clarify (and improve) rules for projections and well-formedness". */

import { Has } from "../../ir/types/type.ts";
import { impliedBoundsOf } from "../items/predicates.ts";
import { genericsOf } from "../items.ts";
import { annotate } from "./annotate.ts";
import { type Annotated, hasEscapingLifetimes, isClosureLike } from "./annotated.ts";
import { type Region, staticRegion } from "./graph.ts";
import type { Regions } from "./regions.ts";

export const isAlias = ({ type: { kind } }: Annotated): boolean => kind === "Projection" || kind === "Opaque";

/** Calls `visit` on what decides how long a type lives: its lifetimes, type parameters, associated and opaque types. */
export function forEachComponent(regions: Regions, annotated: Annotated, visit: (component: Annotated) => void): void {
  const { type, parts } = annotated;
  if (!annotated.hasRegions && (type.flags & Has.Parameter) === 0) return;
  if (type.kind === "Parameter") {
    if (genericsOf(regions.cx, regions.owner).parameters[type.index]?.sort === "type") visit(annotated);
  } else if (annotated.region >= 0 || (isAlias(annotated) && !hasEscapingLifetimes(annotated))) visit(annotated);
  else {
    // A closure lives as long as its captures do. In a trait object's binding, the projection only names a member.
    const held = isClosureLike(type)
      ? parts.slice(0, -1)
      : type.kind === "Binding"
        ? [...parts[0].parts, parts[1]]
        : parts;
    // A function item holds nothing, whatever lifetimes it is given.
    for (const part of held)
      if (type.kind !== "FunctionItem" || part.region < 0) forEachComponent(regions, part, visit);
  }
}

/** The regions that an opaque or associated type is declared to outlive. */
export function declaredRegionsOf(regions: Regions, { type, parts }: Annotated): Region[] {
  if (type.kind !== "Projection" && type.kind !== "Opaque") return [];
  return impliedBoundsOf(regions.cx, type.def).flatMap((bound) => {
    if (bound.kind !== "Outlives" || !("def" in bound.subject) || bound.subject.def !== type.def) return [];
    return bound.region.kind === "BoundRegion" ? staticRegion : annotate(regions, bound.region, parts).region;
  });
}

export function requireOutlives(regions: Regions, subject: Annotated, region: Region): void {
  if (region < 0) return;
  forEachComponent(regions, subject, (component) => {
    if (component.region >= 0) regions.outlives(component.region, region);
    else if (isAlias(component)) requireOfAlias(regions, component, region);
    else regions.typeTests.push({ subject: component, region, cause: regions.cause });
  });
}

/** It is enough that a bound says so, or that all the arguments do. Where there is a choice, the test waits. */
function requireOfAlias(regions: Regions, alias: Annotated, region: Region): void {
  const declared = declaredRegionsOf(regions, alias);
  const bounds = new Set([...declared, ...regions.promises.boundsOn(alias)]);
  if (bounds.has(staticRegion)) return;
  if (bounds.size === 0 && (alias.hasRegions || alias.type.kind === "Opaque"))
    for (const part of alias.parts) requireOutlives(regions, part, region);
  else if (bounds.size === 1 && declared.length > 0) regions.outlives(declared[0], region);
  else regions.typeTests.push({ subject: alias, region, cause: regions.cause });
}
