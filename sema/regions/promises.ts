/** What may be assumed of the free regions: the where-clauses, and that the signature is well formed. */

import type { Def } from "../../ir/def.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { implementedTrait, signatureOf, typeOf } from "../items.ts";
import { annotate } from "./annotate.ts";
import { type Annotated, areSame, hasEscapingLifetimes, regionsOf } from "./annotated.ts";
import { boundRegion, type Region, staticRegion } from "./graph.ts";
import { outlivesBoundsOf } from "./inferred-outlives.ts";
import { forEachComponent } from "./outlives.ts";
import type { Regions } from "./regions.ts";
import { forEachForm, forEachImpliedBound } from "./well-formed.ts";

/** The types that whoever uses an item has shown to be well formed. */
export function typesAssumedBy(cx: Context, item: Def): readonly Type[] {
  const impl = item.kind === "Impl" ? item : item.parent?.kind === "Impl" ? item.parent : null;
  const header = impl === null ? [] : (implementedTrait(cx, impl)?.args ?? [typeOf(cx, impl)]);
  return item.kind === "Function" ? [...header, ...signatureOf(cx, item).args] : header;
}

/** Most bodies need none of this, so it is worked out when first asked for. */
export class Promises {
  /** Each calls its argument on some types that are well formed. */
  readonly #sources: ((assume: (type: Annotated) => void) => void)[] = [];
  #isGathered = false;
  readonly #shorter = new Map<Region, Set<Region>>();
  readonly #typeBounds = new Map<Type, { readonly subject: Annotated; readonly region: Region }[]>();

  constructor(readonly regions: Regions) {}

  assumeWellFormed(annotated: readonly Annotated[]): void {
    this.#sources.push((assume) => annotated.forEach(assume));
  }

  assumeDeclared(declared: readonly Type[], args: readonly Annotated[]): void {
    this.#sources.push((assume) => {
      for (const type of declared) forEachForm(this.regions, type, args, assume);
    });
  }

  #gather(): void {
    if (this.#isGathered) return;
    this.#isGathered = true;
    const { regions } = this;
    const inferred = { predicates: outlivesBoundsOf(regions.cx, regions.owner), args: regions.identity };
    const isData = ["Struct", "Enum", "Union"].includes(regions.owner.kind);
    for (const { predicates, args } of isData ? [...regions.clauses, inferred] : regions.clauses) {
      for (const clause of predicates) {
        if (clause.kind !== "Outlives") continue;
        const [subject, { region }] = annotate(regions, clause, args).parts;
        // `for<'a> T: 'a` is `T: 'static`.
        this.#assume(subject, region === boundRegion && !hasEscapingLifetimes(subject) ? staticRegion : region);
      }
    }
    for (const source of this.#sources) source((type) => forEachImpliedBound(regions, type, this.#assume));
  }

  readonly #assume = (whole: Annotated, region: Region): void => {
    const note = (subject: Annotated): void => {
      if (subject.region >= 0)
        this.#shorter.set(subject.region, (this.#shorter.get(subject.region) ?? new Set()).add(region));
      else this.#typeBounds.set(subject.type, [...(this.#typeBounds.get(subject.type) ?? []), { subject, region }]);
    };
    if (whole.type.kind === "Projection" && hasEscapingLifetimes(whole)) note(whole);
    else if (region >= 0) forEachComponent(this.regions, whole, note);
  };

  /** For two free regions. */
  outlives(longer: Region, shorter: Region): boolean {
    if (longer === shorter || longer === staticRegion || this.regions.free[shorter]?.kind === "body") return true;
    this.#gather();
    const reached = new Set([longer]);
    for (const region of reached) for (const next of this.#shorter.get(region) ?? []) reached.add(next);
    return reached.has(shorter) || reached.has(staticRegion);
  }

  /**
   * The regions that a type parameter or an alias is promised to outlive. A promise about the same alias with other
   * free regions does not count. One that depends on a bound lifetime gives a region that is unknown.
   */
  boundsOn(subject: Annotated): Region[] {
    this.#gather();
    const own = regionsOf(subject);
    const applies = (promised: Annotated): boolean => {
      const others = regionsOf(promised);
      if (areSame(promised, subject) || others.length !== own.length) return true;
      const isEqual = (a: Region, b: Region): boolean => this.outlives(a, b) && this.outlives(b, a);
      return own.every((region, index) => !this.regions.isFree(region) || isEqual(region, others[index]));
    };
    return (this.#typeBounds.get(subject.type) ?? []).flatMap((bound) => (applies(bound.subject) ? bound.region : []));
  }
}
