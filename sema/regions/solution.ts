/** Finds the constraints that cannot be met. Each inferred region is taken to be as short as it may be. */

import type { Annotated } from "./annotated.ts";
import { type Edge, type Region, staticRegion } from "./graph.ts";
import { declaredRegionsOf, forEachComponent, isAlias } from "./outlives.ts";
import type { Placeholder, Regions, TypeTest } from "./regions.ts";

/** `longer` must outlive `shorter`, and nothing promises that. */
export interface Unmet {
  readonly longer: Region;
  readonly shorter: Region;
  readonly path: readonly Edge[];
}

export interface FailedTest extends TypeTest {
  /** A free region that the subject is not known to outlive. */
  readonly free: Region;
}

const none: readonly Region[] = [];

export class Solution {
  /** For each region, the nearest free regions that it must outlive, in order. */
  readonly #floors: (Region[] | undefined)[] = [];
  /** The regions that must outlive a placeholder. */
  readonly #abovePlaceholders = new Set<Region>();

  constructor(readonly regions: Regions) {
    // A region that was chosen before a placeholder can outlive it only by lasting for ever.
    for (const { region, horizon, cause } of regions.placeholders) {
      for (const longer of regions.longerThan(region, (other) => other < horizon)) {
        if (longer >= horizon) this.#abovePlaceholders.add(longer);
        else regions.outlives(longer, staticRegion, cause);
      }
    }
    this.update();
  }

  /** Takes account of constraints that were added since. */
  update(): void {
    const { regions } = this;
    this.#floors.length = 0;
    for (let free = 0; free < regions.freeCount; free++) {
      if (regions.edgesTo(free).length === 0) continue;
      for (const longer of regions.longerThan(free, regions.isFree)) {
        if (longer !== free) this.#floors[longer] = [...this.floorsOf(longer, false), free];
      }
    }
  }

  /** A free region is its own only floor, unless `isTakenAsGiven` is false. */
  floorsOf(region: Region, isTakenAsGiven = true): readonly Region[] {
    return isTakenAsGiven && this.regions.isFree(region) ? [region] : (this.#floors[region] ?? none);
  }

  /** The nearest free regions that must outlive a region. */
  ceilingsOf(region: Region): Region[] {
    const { regions } = this;
    return regions.isFree(region) ? [region] : [...regions.longerThan(region, regions.isFree)].filter(regions.isFree);
  }

  /** For two free regions. What the constraints demand counts too, since that is an error of its own if it is not so. */
  outlives(longer: Region, shorter: Region): boolean {
    const { regions } = this;
    const reached = new Set([longer]);
    for (const region of reached) {
      if (regions.promises.outlives(region, shorter)) return true;
      for (const floor of this.floorsOf(region, false)) reached.add(floor);
    }
    return false;
  }

  unmet(): Unmet[] {
    const { regions } = this;
    const found: Unmet[] = [];
    for (let longer = 1; longer < regions.freeCount; longer++) {
      for (const shorter of this.floorsOf(longer, false))
        if (!regions.promises.outlives(longer, shorter))
          found.push({ longer, shorter, path: regions.path(longer, shorter) });
    }
    return found;
  }

  /**
   * A placeholder must outlive no free region and no other placeholder. In a body every older region holds some point,
   * so it must not outlive those either.
   */
  leaks(isInBody: boolean): (readonly [Placeholder, Unmet])[] {
    const { regions } = this;
    const placeholders = new Set(regions.placeholders.map(({ region }) => region));
    return regions.placeholders.flatMap((placeholder) => {
      const { region: longer, horizon } = placeholder;
      const isBeyond = (region: Region): boolean =>
        region < (isInBody ? horizon : regions.freeCount) || (region !== longer && placeholders.has(region));
      const shorter = [...regions.shorterThan(longer, isBeyond)].find(isBeyond);
      return shorter === undefined
        ? []
        : [[placeholder, { longer, shorter, path: regions.path(longer, shorter) }] as const];
    });
  }

  failedTests(): FailedTest[] {
    return [...this.regions.typeTests].flatMap((test) => {
      const floors = this.#abovePlaceholders.has(test.region) ? [staticRegion] : this.floorsOf(test.region);
      return floors.flatMap((free) => (this.#holds(test.subject, free) ? [] : { ...test, free }));
    });
  }

  #holds(subject: Annotated, free: Region): boolean {
    const { regions } = this;
    if (regions.free[free].kind === "body") return true;
    const mayOutlive = (region: Region): boolean =>
      region < 0 || this.ceilingsOf(region).every((ceiling) => this.outlives(ceiling, free));
    if (subject.region >= 0) return mayOutlive(subject.region);
    if ([...regions.promises.boundsOn(subject), ...declaredRegionsOf(regions, subject)].some(mayOutlive)) return true;
    let holds = isAlias(subject);
    for (const part of subject.parts)
      forEachComponent(regions, part, (component) => {
        holds &&= this.#holds(component, free);
      });
    return holds;
  }
}
