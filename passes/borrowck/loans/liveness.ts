/**
 * Where a local may still be used, and where it may still be dropped. Its regions must last that long. Each local is
 * traced back from its uses when a loan first depends on it, so the work follows the lengths of those lives.
 */

import { forEachAccess, rootOf } from "../../../ir/flow/places.ts";
import { forEachRegion, needsRegions } from "../../../sema/regions/annotated.ts";
import type { Region } from "../../../sema/regions/graph.ts";
import type { Facts } from "./check-loans.ts";
import { regionsInDrop, regionsInUse } from "./held-regions.ts";
import { Marks, type Runs } from "./points.ts";

/** The points where each thing happens to one local. */
interface Events {
  readonly uses: number[];
  readonly drops: number[];
  /** It is given a whole value. */
  readonly fills: number[];
  /** It is moved or dropped as a whole. */
  readonly empties: number[];
  /** Its storage begins or ends. */
  readonly resets: number[];
}

/** One reason for a region to last: the uses, or the drops, of a local. */
export interface Need {
  readonly local: number;
  readonly isDrop: boolean;
  readonly points: readonly number[];
  /** The points on entry to which the need is still to come, once that has been asked. */
  runs: Runs | null;
}

export class Liveness {
  readonly #events: (Events | undefined)[] = [];
  /** By region, the locals whose types have it. */
  readonly #holders: (number[] | undefined)[] = [];
  readonly #needs = new Map<number, readonly { readonly need: Need; readonly regions: readonly Region[] }[]>();
  readonly #live: Marks;
  readonly #filled: Marks;
  readonly #barriers: Marks;

  constructor(readonly facts: Facts) {
    const { points, typer, solution } = facts;
    [this.#live, this.#filled, this.#barriers] = [0, 1, 2].map(() => new Marks(points.length));
    // The regions of the result outlive the body.
    for (let local = 1; local < typer.locals.length; local++) {
      forEachRegion(typer.locals[local], (region) => {
        if (solution.regions.isFree(region)) return;
        this.#events[local] ??= { uses: [], drops: [], fills: [], empties: [], resets: [] };
        this.#holders[region] = [...(this.#holders[region] ?? []), local];
      });
    }
    for (let point = 0; point < points.length; point++) this.#note(point);
  }

  #note(point: number): void {
    const { instruction } = this.facts.points[point];
    const events = this.#events;
    if (instruction.kind === "Mention" || instruction.kind === "FakeRead")
      events[rootOf(instruction.place)]?.uses.push(point);
    else if (instruction.kind === "StorageLive" || instruction.kind === "StorageDead")
      events[instruction.local]?.resets.push(point);
    else {
      forEachAccess(instruction, (place, access) => {
        const own = events[rootOf(place)];
        if (own === undefined) return;
        const isWhole = place.kind === "Local";
        if (isWhole && (access === "move" || access === "drop")) own.empties.push(point);
        if (isWhole && (access === "write" || access === "result")) own.fills.push(point);
        else if (isWhole && access === "drop") own.drops.push(point);
        // An operand was read where it was mentioned. Since then, only the regions of its value have had to last.
        else if ((access !== "copy" && access !== "move") || needsRegions(this.facts.solution.regions.cx, place.type))
          own.uses.push(point);
      });
    }
  }

  needsOf(region: Region): Need[] {
    const found: Need[] = [];
    for (const local of this.#holders[region] ?? [])
      for (const { need, regions } of this.#needsOfLocal(local)) if (regions.includes(region)) found.push(need);
    return found;
  }

  #needsOfLocal(local: number): readonly { readonly need: Need; readonly regions: readonly Region[] }[] {
    const known = this.#needs.get(local);
    if (known !== undefined) return known;
    const { regions } = this.facts.solution;
    const type = this.facts.typer.locals[local];
    const { uses = [], drops = [] } = this.#events[local] ?? {};
    const needs = [{ need: { local, isDrop: false, points: uses, runs: null }, regions: regionsInUse(regions, type) }];
    if (drops.length > 0)
      needs.push({ need: { local, isDrop: true, points: drops, runs: null }, regions: regionsInDrop(regions, type) });
    this.#needs.set(local, needs);
    return needs;
  }

  runsOf(need: Need): Runs {
    const events = this.#events[need.local];
    need.runs ??= events === undefined ? [] : this.#trace(need, events);
    return need.runs;
  }

  #trace({ local, isDrop, points: starts }: Need, events: Events): Runs {
    const { points } = this.facts;
    // A drop needs nothing where the local is surely empty.
    if (isDrop) this.#markFilled(local, events);
    this.#setBarriers(events.fills, events.resets);
    const live = this.#live;
    live.clear();
    const enter = (point: number): boolean => (!isDrop || this.#filled.has(point)) && live.add(point);
    const pending = starts.filter(enter);
    let [first, last] = [points.length, -1];
    for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
      if (point < first) first = point;
      if (point > last) last = point;
      for (const before of points[point].previous)
        if (!this.#barriers.has(before) && enter(before)) pending.push(before);
    }
    const runs: [number, number][] = [];
    for (let point = first; point <= last; point++) {
      if (!live.has(point)) continue;
      if (point > first && live.has(point - 1)) runs[runs.length - 1][1] = point;
      else runs.push([point, point]);
    }
    return runs;
  }

  /** Marks the points on entry to which the local may hold a value. */
  #markFilled(local: number, { fills, empties, resets }: Events): void {
    const { points, body } = this.facts;
    const filled = this.#filled;
    filled.clear();
    this.#setBarriers(empties, resets);
    const starts = [...(local <= body.parameterCount ? [0] : []), ...fills.flatMap((point) => points[point].next)];
    const pending = starts.filter((point) => filled.add(point));
    for (let point = pending.pop(); point !== undefined; point = pending.pop())
      if (!this.#barriers.has(point)) for (const next of points[point].next) if (filled.add(next)) pending.push(next);
  }

  #setBarriers(some: readonly number[], others: readonly number[]): void {
    this.#barriers.clear();
    for (const point of some) this.#barriers.add(point);
    for (const point of others) this.#barriers.add(point);
  }
}
