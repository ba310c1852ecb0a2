/** Subtyping. Two types that inference has made equal still differ in their regions, and this constrains those. */

import { sameHead } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import { isBox } from "../items.ts";
import { type Annotated, type Binder, isClosureLike, mapLeaves, needsRegions } from "./annotated.ts";
import { open } from "./binders.ts";
import { boundRegion, unknownRegion } from "./graph.ts";
import type { Regions } from "./regions.ts";
import { compose, contravariant, covariant, invariant, varianceIn, variancesOf } from "./variance.ts";

export const subtype = (regions: Regions, sub: Annotated, sup: Annotated, variance = covariant): void =>
  relate(regions, sub, sup, variance, 0);

export const equate = (regions: Regions, a: Annotated, b: Annotated): void => relate(regions, a, b, invariant, 0);

/**
 * Like `subtype`, where a value may have been coerced. That can shorten the lifetime of a trait object behind one
 * pointer, even a `&mut`, and leaves no trace once lifetimes are erased.
 */
export const coerce = (regions: Regions, value: Annotated, target: Annotated): void =>
  relate(regions, value, target, covariant, 2);

const isPointer = (type: Type): boolean => type.kind === "Reference" || type.kind === "Pointer" || isBox(type);

/** `slack` is used up by pointers. While some is left, a trait object is covariant. */
function relate(regions: Regions, a: Annotated, b: Annotated, variance: number, slack: number): void {
  if (!a.hasRegions || !b.hasRegions || a === b) {
    if (needsRegions(regions.cx, a.type)) regions.sensitiveSteps++;
    return;
  }
  regions.sensitiveSteps++;
  if (a.region !== unknownRegion) {
    if (variance & covariant) regions.outlives(a.region, b.region);
    if (variance & contravariant) regions.outlives(b.region, a.region);
    return;
  }
  // The two differ where one has an opaque type and the other the type behind it.
  if (a.type !== b.type && (!sameHead(a.type, b.type) || a.waiting || b.waiting)) return;
  if (a.waiting !== null && b.waiting !== null) {
    postpone(regions, a, b, variance);
    return;
  }
  if (a.waiting !== null) fill(regions, a, b, variance === invariant);
  else if (b.waiting !== null) fill(regions, b, a, variance === invariant);

  if (a.binder?.lifetimes === b.binder?.lifetimes) relateParts(regions, a, b, variance, slack);
  else {
    if (variance & covariant) relateBinders(regions, a, b);
    if (variance & contravariant) relateBinders(regions, b, a);
  }
}

function relateParts(regions: Regions, a: Annotated, b: Annotated, variance: number, slack: number): void {
  const { type, parts } = a;
  const isCoerced = slack > 0 && type.kind === "Dynamic";
  const outer = isCoerced && variance === invariant ? covariant : variance;
  const left = slack > 0 && isPointer(type) ? slack - 1 : type.kind === "Dynamic" ? 0 : slack;
  for (let index = 0; index < parts.length; index++) {
    if (!parts[index].hasRegions) continue;
    const inner = isClosureLike(type)
      ? index === parts.length - 1
        ? invariant
        : covariant
      : varianceIn(type, index, (adt) => variancesOf(regions.cx, adt));
    const [own, other] = [parts[index], b.parts[index]];
    if (isCoerced && index === parts.length - 1 && regions.cause.kind !== "return" && outer === covariant)
      regions.outlives(own.region, other.region, { kind: "cast", span: regions.cause.span });
    else relate(regions, own, other, compose(outer, inner), left);
  }
}

/** For every choice of the supertype's lifetimes, there must be some choice of the subtype's. */
function relateBinders(regions: Regions, sub: Annotated, sup: Annotated): void {
  const wanted = sup.binder?.isCertain ? regions.withPlaceholders(sup) : sup;
  relateParts(regions, open(sub, regions.nextLifetime), wanted, covariant, 0);
}

function postpone(regions: Regions, a: Annotated, b: Annotated, variance: number): void {
  let isDone = false;
  const resume = (): void => {
    if (isDone) return;
    isDone = true;
    relate(regions, a, b, variance, 0);
  };
  regions.whenKnown(a, resume);
  regions.whenKnown(b, resume);
}

/** Gives a hole the bound lifetimes of `model`, and new regions in the place of its others. */
export function fill(regions: Regions, hole: Annotated, model: Annotated, isExact: boolean): void {
  const copy = (leaf: Annotated): Annotated => (leaf.region === boundRegion ? leaf : regions.anew(leaf.type));
  const parts = model.parts.map((part) => mapLeaves(part, copy));
  fillWith(hole, parts, model.binder && (isExact ? model.binder : { ...model.binder, isCertain: false }));
}

export function fillWith(hole: Annotated, parts: readonly Annotated[], binder: Binder | null): void {
  const waiting = hole.waiting ?? [];
  hole.parts = parts;
  hole.binder = binder;
  hole.waiting = null;
  for (const work of waiting) work();
}
