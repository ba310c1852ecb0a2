/**
 * Regions, and which must outlive which. A region is a number. The *free* regions come first: they stand for lifetimes
 * that the caller chooses, so they hold the whole body and more. The others are inferred.
 */

import type { Span } from "../../../ir/span.ts";

export type Region = number;

export const staticRegion: Region = 0;

/** A lifetime that the checker knows nothing of. No constraint on it is kept, so it can hide an error but cause none. */
export const unknownRegion: Region = -1;

/** Why one region must outlive another. A `step` is the compiler's own business, and is blamed last. */
export interface Cause {
  readonly kind: "return" | "argument" | "assignment" | "step";
  readonly span: Span;
}

export interface Edge {
  readonly from: Region;
  readonly to: Region;
  readonly cause: Cause;
}

export const bitOf = (index: number): bigint => 1n << BigInt(index);

export class RegionGraph {
  readonly #outgoing: Edge[][] = [[]];
  readonly #incoming: Region[][] = [[]];
  freeCount = 1;

  /** `cause` is given to the constraints that are added, and changes along the way. */
  constructor(public cause: Cause) {}

  get count(): number {
    return this.#outgoing.length;
  }

  fresh(): Region {
    this.#incoming.push([]);
    return this.#outgoing.push([]) - 1;
  }

  /** Makes all the regions so far free. */
  sealFreeRegions(): void {
    this.freeCount = this.count;
  }

  outlives(from: Region, to: Region, cause = this.cause): void {
    if (from === to || from === unknownRegion || to === unknownRegion || from === staticRegion) return;
    this.#outgoing[from].push({ from, to, cause });
    this.#incoming[to].push(from);
  }

  /** Given bits for each region, gives for each the bits of all the regions that it must outlive, itself included. */
  gather(own: readonly bigint[]): bigint[] {
    const gathered = own.slice();
    const stale = new Set([...own.keys()].filter((region) => own[region] !== 0n).reverse());
    for (const region of stale) {
      stale.delete(region);
      for (const longer of this.#incoming[region]) {
        const joined = gathered[longer] | gathered[region];
        if (joined === gathered[longer]) continue;
        gathered[longer] = joined;
        stale.add(longer);
      }
    }
    return gathered;
  }

  /** The shortest chain of constraints from a region to one that is wanted. It is empty if there is none. */
  path(start: Region, isWanted: (region: Region) => boolean): Edge[] {
    const arrivals = new Map<Region, Edge | null>([[start, null]]);
    for (const region of arrivals.keys()) {
      if (region !== start && isWanted(region)) {
        const edges: Edge[] = [];
        for (let edge = arrivals.get(region); edge; edge = arrivals.get(edge.from)) edges.push(edge);
        return edges.reverse();
      }
      for (const edge of this.#outgoing[region]) if (!arrivals.has(edge.to)) arrivals.set(edge.to, edge);
    }
    return [];
  }

  /** The cause on a path that a person would point to. */
  blame(path: readonly Edge[]): Cause {
    return (path.findLast(({ cause }) => cause.kind !== "step") ?? path.at(-1) ?? this).cause;
  }
}
