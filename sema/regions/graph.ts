/**
 * Regions, and which must outlive which. A region is a number. The *free* regions come first: they stand for lifetimes
 * that someone else chooses, so they hold the whole body and more. The others are inferred.
 */

import type { Span } from "../../ir/span.ts";

export type Region = number;

export const staticRegion: Region = 0;

/** A lifetime that the checker knows nothing of. No constraint on it is kept, so it can hide an error but cause none. */
export const unknownRegion: Region = -1;

/** A lifetime of a `for<…>`. It gets a region each time that its binder is opened. */
export const boundRegion: Region = -2;

/** The kinds of cause that a person would recognise, the most telling first. */
const telling = ["return", "constant", "annotation", "cast", "argument", "copy", "assignment"] as const;

/** Why one region must outlive another. A `step` is the compiler's own business. */
export interface Cause {
  readonly kind: (typeof telling)[number] | "reference" | "lifetime bound" | "impl bound" | "type bound" | "step";
  readonly span: Span;
  /** Whether it lies in a closure of the body that is being checked. */
  readonly isInner?: boolean;
}

export interface Edge {
  readonly from: Region;
  readonly to: Region;
  readonly cause: Cause;
}

const ranks = new Map<string, number>(telling.map((kind, rank) => [kind, rank]));
const noEdges: readonly Edge[] = [];

function append(lists: (Edge[] | null)[], region: Region, edge: Edge): void {
  const list = lists[region];
  if (list === null) lists[region] = [edge];
  else list.push(edge);
}

export class RegionGraph {
  readonly #outgoing: (Edge[] | null)[] = [null];
  readonly #incoming: (Edge[] | null)[] = [null];
  freeCount = 1;

  /** `cause` is given to the constraints that are added, and changes along the way. */
  constructor(public cause: Cause) {}

  get count(): number {
    return this.#outgoing.length;
  }

  fresh(): Region {
    this.#incoming.push(null);
    return this.#outgoing.push(null) - 1;
  }

  outlives(from: Region, to: Region, cause = this.cause): void {
    if (from === to || from <= staticRegion || to < staticRegion) return;
    const edge = { from, to, cause };
    append(this.#outgoing, from, edge);
    append(this.#incoming, to, edge);
  }

  edgesFrom(region: Region): readonly Edge[] {
    return this.#outgoing[region] ?? noEdges;
  }

  edgesTo(region: Region): readonly Edge[] {
    return this.#incoming[region] ?? noEdges;
  }

  /** The regions that `start` must outlive, the nearest first. The search goes no further from one that `isEnd` picks. */
  shorterThan(start: Region, isEnd: (region: Region) => boolean): Set<Region> {
    const reached = new Set([start]);
    for (const region of reached)
      if (region === start || !isEnd(region)) for (const { to } of this.edgesFrom(region)) reached.add(to);
    return reached;
  }

  /** The same, for the regions that must outlive `start`. */
  longerThan(start: Region, isEnd: (region: Region) => boolean): Set<Region> {
    const reached = new Set([start]);
    for (const region of reached)
      if (region === start || !isEnd(region)) for (const { from } of this.edgesTo(region)) reached.add(from);
    return reached;
  }

  /** The shortest chain of constraints between two regions that passes no free one. It is empty if there is none. */
  path(start: Region, end: Region): Edge[] {
    const arrivals = new Map<Region, Edge | null>([[start, null]]);
    for (const region of arrivals.keys()) {
      if (arrivals.has(end)) break;
      if (region !== start && region < this.freeCount) continue;
      for (const edge of this.edgesFrom(region)) if (!arrivals.has(edge.to)) arrivals.set(edge.to, edge);
    }
    const edges: Edge[] = [];
    for (let edge = arrivals.get(end); edge; edge = arrivals.get(edge.from)) edges.push(edge);
    return edges.reverse();
  }

  /**
   * The cause on a path that a person would point to: the last one that is telling. An assignment or a call is not, if
   * it only passes on a region that is the same as the path's end. Failing that, it is the most telling of all.
   */
  blame(path: readonly Edge[]): Cause {
    const end = path.at(-1)?.to;
    if (end === undefined) return this.cause;
    const same = end === staticRegion ? null : this.shorterThan(end, () => false);
    const rankOf = ({ cause }: Edge): number => ranks.get(cause.kind) ?? telling.length;
    const last = path.findLast(
      (edge) =>
        edge.cause.kind === "return" ||
        edge.cause.kind === "annotation" ||
        (rankOf(edge) < telling.length && same?.has(edge.from) === false),
    );
    return (last ?? path.reduce((best, edge) => (rankOf(edge) < rankOf(best) ? edge : best))).cause;
  }
}
