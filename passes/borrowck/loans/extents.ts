/**
 * The points that an inferred region holds: those where it, or a region that it must outlive, is needed. Regions that
 * outlive each other are found together, by Tarjan's algorithm for strongly connected components.
 */

import type { Region } from "../../../sema/regions/graph.ts";
import type { Regions } from "../../../sema/regions/regions.ts";
import type { Liveness } from "./liveness.ts";
import { type Runs, unite } from "./points.ts";

interface Visit {
  readonly region: Region;
  /** Its place in the stack of unfinished regions. */
  readonly position: number;
  /** The lowest place in that stack that it reaches. */
  lowest: number;
  nextEdge: number;
}

export class Extents {
  readonly #extents = new Map<Region, Runs>();

  constructor(
    readonly regions: Regions,
    readonly liveness: Liveness,
  ) {}

  /** The region must outlive no free region. */
  of(start: Region): Runs {
    const unfinished: Region[] = [];
    const positions = new Map<Region, number>();
    const visits: Visit[] = [];
    const enter = (region: Region): void => {
      const position = unfinished.push(region) - 1;
      positions.set(region, position);
      visits.push({ region, position, lowest: position, nextEdge: 0 });
    };
    if (!this.#extents.has(start)) enter(start);
    for (let visit = visits.at(-1); visit !== undefined; visit = visits.at(-1)) {
      const edge = this.regions.edgesFrom(visit.region)[visit.nextEdge++];
      if (edge === undefined) {
        visits.pop();
        const caller = visits.at(-1);
        if (visit.lowest === visit.position) this.#finish(unfinished.splice(visit.position));
        else if (caller !== undefined) caller.lowest = Math.min(caller.lowest, visit.lowest);
      } else if (!this.#extents.has(edge.to)) {
        const position = positions.get(edge.to);
        if (position === undefined) enter(edge.to);
        else visit.lowest = Math.min(visit.lowest, position);
      }
    }
    return this.#extents.get(start) ?? [];
  }

  #finish(component: readonly Region[]): void {
    const pieces = new Set<Runs>();
    for (const region of component) {
      for (const need of this.liveness.needsOf(region)) pieces.add(this.liveness.runsOf(need));
      for (const { to } of this.regions.edgesFrom(region)) {
        const known = this.#extents.get(to);
        if (known !== undefined) pieces.add(known);
      }
    }
    const extent = unite([...pieces]);
    for (const region of component) this.#extents.set(region, extent);
  }
}
