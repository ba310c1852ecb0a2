/**
 * A region holds a point if it must outlive a free region, or a region in the type of a local that is live there. So
 * a region is solved as a set of bits: one for each free region, and two for each local, its use and its drop.
 */

import { dropEffectIn, dropEffectsOf, dropped, used } from "../../../sema/regions/drop-check.ts";
import { type Annotated, regionsOf } from "./annotated.ts";
import { bitOf, type Region } from "./graph.ts";
import type { Regions } from "./regions.ts";

export interface Solution {
  /** For each region, the bits that make it live by themselves. */
  readonly own: readonly bigint[];
  /** For each region, those of all the regions that it must outlive. */
  readonly reach: readonly bigint[];
  /** The bits of the free regions, which are live everywhere. */
  readonly free: bigint;
  /** For each local, the bit for its use, or none if its type has no inferred region. The next bit is for its drop. */
  readonly useBits: readonly bigint[];
}

export function solve(regions: Regions, locals: readonly Annotated[]): Solution {
  const { freeCount, count } = regions;
  const own = Array.from({ length: count }, (_, region) => (region < freeCount ? bitOf(region) : 0n));
  let position = freeCount;
  const useBits = locals.map((local) => {
    const inferred = regionsInUse(regions, local).filter((region) => region >= freeCount);
    if (inferred.length === 0) return 0n;
    const bit = bitOf(position);
    position += 2;
    for (const region of inferred) own[region] |= bit;
    for (const region of regionsInDrop(regions, local)) if (region >= freeCount) own[region] |= bit << 1n;
    return bit;
  });
  return { own, reach: regions.gather(own), free: bitOf(freeCount) - 1n, useBits };
}

/** An opaque or associated type with a bound `'a` can hold only what lives for `'a`, whatever its arguments. */
function regionsInUse(regions: Regions, annotated: Annotated): Region[] {
  const { type, parts, hasRegions } = annotated;
  if (!hasRegions || parts.length === 0) return regionsOf(annotated);
  const bounds =
    type.kind === "Opaque" || type.kind === "Projection" ? regions.declaredRegionsOf(annotated, type.def) : [];
  return (bounds.length > 0 ? bounds : parts).flatMap((part) => regionsInUse(regions, part));
}

function regionsInDrop(regions: Regions, annotated: Annotated): Region[] {
  const { type, parts, hasRegions } = annotated;
  if (!hasRegions) return [];
  if (type.kind === "Projection" || dropEffectIn(type) === used) return regionsInUse(regions, annotated);
  return parts.flatMap((part, index) => {
    const effect = type.kind === "Adt" ? dropEffectsOf(regions.cx, type.def)[index] : dropEffectIn(type);
    return effect & used ? regionsInUse(regions, part) : effect & dropped ? regionsInDrop(regions, part) : [];
  });
}
