/** What casts and coercions demand of regions. */

import type { Rvalue } from "../../../ir/flow/flow.ts";
import { sameHead } from "../../../ir/types/intern.ts";
import { isBox } from "../../../sema/items.ts";
import { type Annotated, composite, lastPart } from "../../../sema/regions/annotated.ts";
import { expectSignature, signatureOfCallable } from "../../../sema/regions/callables.ts";
import { withSelf } from "../../../sema/regions/candidates.ts";
import { requireOutlives } from "../../../sema/regions/outlives.ts";
import { prove } from "../../../sema/regions/prove.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import { subtype } from "../../../sema/regions/relate.ts";
import { compose, covariant, varianceIn, variancesOf } from "../../../sema/regions/variance.ts";
import { requireImpliedBounds } from "../../../sema/regions/well-formed.ts";

export function typeOfCast(
  regions: Regions,
  { conversion, type }: Extract<Rvalue, { kind: "Cast" }>,
  source: Annotated,
): Annotated {
  const result = regions.anew(type);
  const from = source.type;
  regions.cause = { kind: "cast", span: regions.cause.span };
  const signature = type.kind === "FunctionPointer" ? signatureOfCallable(regions, source) : null;
  if (signature !== null && from.kind === "FunctionItem") requireImpliedBounds(regions, signature);
  if (signature?.type === type) return signature;
  if (signature !== null) {
    // Only `unsafe` is added.
    regions.whenKnown(signature, () => subtype(regions, composite(type, signature.parts, signature.binder), result));
  } else if (conversion === "unsize") unsize(regions, source, result, covariant);
  else if (from.kind === "Pointer" && from.pointee === type.args[0]) {
    // Any other cast between raw pointers may change their lifetimes, but for those that a vtable was made for.
    const isWeakened = type.kind === "Pointer" && from.mutable && !type.mutable;
    if (isWeakened || isBox(type)) subtype(regions, source.parts[0], result.parts[0]);
    else if (from.pointee.kind === "Dynamic") {
      const [own, wanted] = [source, result].map(({ parts }) => parts[0].parts.slice(0, -1));
      for (const [index, bound] of own.entries()) subtype(regions, bound, wanted[index]);
    }
  }
  return result;
}

function unsize(regions: Regions, source: Annotated, target: Annotated, variance: number): void {
  if (source.type === target.type) subtype(regions, source, target, variance);
  else if (target.type.kind === "Dynamic") makeObject(regions, source, target);
  else if (source.type.kind === "Array") subtype(regions, source.parts[0], target.parts[0], variance);
  else if (sameHead(source.type, target.type) || source.type.kind === "Pointer") {
    for (const [index, part] of source.parts.entries()) {
      const inner = varianceIn(target.type, index, (adt) => variancesOf(regions.cx, adt));
      unsize(regions, part, target.parts[index], compose(variance, inner));
    }
  }
}

function makeObject(regions: Regions, source: Annotated, object: Annotated): void {
  requireOutlives(regions, source.type.kind === "Dynamic" ? lastPart(source) : source, lastPart(object).region);
  const bounds = object.parts.slice(0, -1);
  const proveOnceKnown = (): void => {
    const hole = bounds.find(({ waiting }) => waiting !== null);
    if (hole !== undefined) {
      regions.whenKnown(hole, proveOnceKnown);
      return;
    }
    const goals = bounds.map((bound) => withSelf(bound, source));
    for (const goal of goals) expectSignature(regions, goal);
    for (const goal of goals) prove(regions, goal);
  };
  proveOnceKnown();
}
