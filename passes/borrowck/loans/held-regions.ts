/** Which regions of its type a value needs when it is used, and which when it is dropped. */

import type { Def } from "../../../ir/def.ts";
import { Has } from "../../../ir/types/type.ts";
import { declaredFieldTypes } from "../../../sema/items/finite-size.ts";
import { annotate } from "../../../sema/regions/annotate.ts";
import { type Annotated, isClosureLike, regionsOf } from "../../../sema/regions/annotated.ts";
import { dropEffectIn, dropEffectsOf, dropped, used } from "../../../sema/regions/drop-check.ts";
import type { Region } from "../../../sema/regions/graph.ts";
import { declaredRegionsOf, isAlias } from "../../../sema/regions/outlives.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import { needsDrop } from "../../../sema/traits.ts";

/** An opaque or associated type with the one bound `'a` can hold only what lives for `'a`, whatever its arguments. */
export function regionsInUse(regions: Regions, annotated: Annotated): Region[] {
  const { parts, hasRegions } = annotated;
  if (!hasRegions || parts.length === 0) return regionsOf(annotated);
  const bounds = isAlias(annotated)
    ? [...declaredRegionsOf(regions, annotated), ...regions.promises.boundsOn(annotated)]
    : [];
  return bounds.length > 0 ? bounds : parts.flatMap((part) => regionsInUse(regions, part));
}

/** A suspended `async` block may drop values that borrow from its captures. */
function dropsWhileSuspended({ cx, owner }: Regions, def: Def): boolean {
  return cx.lowering.flowBody(cx, def).frame?.saved.some((type) => needsDrop(cx, type, owner)) ?? true;
}

/** What dropping does with a field whose type is an associated one is known only once the arguments are. */
function regionsInProjectedFields(regions: Regions, { type, parts }: Annotated, depth: number): Region[] {
  if (type.kind !== "Adt" || type.def.kind === "Union" || depth > deepestField) return [];
  const fields = declaredFieldTypes(regions.cx, type.def).filter(({ flags }) => flags & Has.Projection);
  return fields.flatMap((field) => regionsInDrop(regions, annotate(regions, field, parts), depth + 1));
}

const deepestField = 3;

export function regionsInDrop(regions: Regions, annotated: Annotated, depth = 0): Region[] {
  const { type, hasRegions } = annotated;
  if (!hasRegions) return [];
  if (isAlias(annotated)) return needsDrop(regions.cx, type, regions.owner) ? regionsInUse(regions, annotated) : [];
  const isIdle = type.kind === "Coroutine" && !dropsWhileSuspended(regions, type.def);
  const parts = isClosureLike(type) ? annotated.parts.slice(0, -1) : annotated.parts;
  const own = parts.flatMap((part, index) => {
    const effect =
      type.kind === "Adt" ? dropEffectsOf(regions.cx, type.def)[index] : isIdle ? dropped : dropEffectIn(type);
    return effect & used ? regionsInUse(regions, part) : effect & dropped ? regionsInDrop(regions, part, depth) : [];
  });
  return [...own, ...regionsInProjectedFields(regions, annotated, depth)];
}
