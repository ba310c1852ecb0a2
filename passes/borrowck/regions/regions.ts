/** The state of region inference for one body, and the ways in which types constrain regions. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import type { Outlives, Predicate, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { elaborate, impliedBoundsOf, predicatesOf } from "../../../sema/items/predicates.ts";
import { bodyOwnerOf, genericsOf } from "../../../sema/items.ts";
import { memoize } from "../../../sema/query.ts";
import {
  compose,
  contravariant,
  covariant,
  invariant,
  varianceIn,
  variancesOf,
} from "../../../sema/regions/variance.ts";
import { type Annotated, areSame, blank, isClosureLike, lifetime, unknownLifetime, withRegions } from "./annotated.ts";
import { type Cause, type Region, RegionGraph, unknownRegion } from "./graph.ts";

/** `parameter: 'region` must hold. That can be tested only once the regions are inferred. */
export interface TypeTest {
  readonly parameter: Type;
  readonly region: Region;
  readonly cause: Cause;
}

export const clausesOf = memoize((cx, owner: Def) => elaborate(cx, predicatesOf(cx, owner)));

export class Regions extends RegionGraph {
  /** The definition whose parameters and where-clauses are in force. */
  readonly owner: Def;
  /** The owner's parameters. Its lifetimes are the first free regions after `'static`. */
  readonly identity: readonly Annotated[];
  readonly typeTests: TypeTest[] = [];
  /** The regions that stand for the lifetimes of a `for<…>` being proved. They must outlive nothing. */
  readonly placeholders: Region[] = [];
  readonly #remembered = new Map<Type, { readonly parts: readonly Annotated[]; answer: Annotated | null }[]>();
  #depth = 0;

  constructor(
    readonly cx: Context,
    readonly def: Def,
    span: Span,
  ) {
    super({ kind: "step", span });
    this.owner = bodyOwnerOf(def);
    this.identity = genericsOf(cx, this.owner).parameters.map(({ sort, type }) =>
      sort === "lifetime" ? lifetime(this.fresh()) : blank(cx, type),
    );
  }

  readonly next = (): Region => this.fresh();

  /** With new regions, on which there are no constraints yet. */
  anew(type: Type): Annotated {
    return withRegions(this.cx, type, this.next);
  }

  subtype(sub: Annotated, sup: Annotated, variance = covariant): void {
    this.#relate(sub, sup, variance, true);
  }

  equate(a: Annotated, b: Annotated): void {
    this.#relate(a, b, invariant, false);
  }

  /** A coercion may shorten a trait object's lifetime even behind `&mut`. It leaves no trace once that is erased. */
  #relate(a: Annotated, b: Annotated, variance: number, mayCoerce: boolean): void {
    if (!a.hasRegions || !b.hasRegions || a === b || a.type !== b.type) return;
    if (variance & covariant) this.outlives(a.region, b.region);
    if (variance & contravariant) this.outlives(b.region, a.region);
    const { type } = a;
    a.parts.forEach((part, index) => {
      if (!part.hasRegions) return;
      const inner = isClosureLike(type) ? covariant : varianceIn(type, index, (adt) => variancesOf(this.cx, adt));
      const isCoerced = mayCoerce && type.kind === "Dynamic" && index === a.parts.length - 1 && variance === invariant;
      this.#relate(part, b.parts[index], isCoerced ? covariant : compose(variance, inner), mayCoerce);
    });
  }

  /**
   * Calls `visit` on the lifetimes and type parameters that decide how long a type lives. An opaque type with a bound
   * `'a` lives as long as that, whatever it captures. A projection may live longer than all its arguments.
   */
  forEachComponent(annotated: Annotated, visit: (component: Annotated) => void): void {
    const { type, parts } = annotated;
    if (type.kind === "Parameter" || annotated.region !== unknownRegion) visit(annotated);
    if (type.kind === "Projection" || type.kind === "FunctionItem") return;
    const bounds = type.kind === "Opaque" ? this.declaredRegionsOf(annotated, type.def) : [];
    if (bounds.length > 1) return;
    for (const part of bounds.length === 1 ? bounds : parts) this.forEachComponent(part, visit);
  }

  /**
   * The lifetimes that an opaque or associated type is declared to outlive. `'static` is among them as unknown, and so
   * is whatever a where-clause says.
   */
  declaredRegionsOf({ parts }: Annotated, def: Def): Annotated[] {
    const among = (bounds: readonly Predicate[]): Outlives[] =>
      bounds
        .filter((bound) => bound.kind === "Outlives")
        .filter(({ subject }) => "def" in subject && subject.def === def);
    if (among(clausesOf(this.cx, this.owner)).length > 0) return [unknownLifetime];
    return among(impliedBoundsOf(this.cx, def)).map(({ region }) =>
      region.kind === "RegionParameter" ? parts[region.index] : unknownLifetime,
    );
  }

  /** `subject: 'region` */
  typeOutlives(subject: Annotated, region: Region): void {
    if (region === unknownRegion) return;
    this.forEachComponent(subject, (component) => {
      if (component.type.kind === "Parameter")
        this.typeTests.push({ parameter: component.type, region, cause: this.cause });
      else this.outlives(component.region, region);
    });
  }

  /** Works on each goal once. One that is met inside itself, or too deep, has the answer null. */
  once({ type, parts }: Annotated, work: () => Annotated | null): Annotated | null {
    const entries = this.#remembered.get(type) ?? [];
    const known = entries
      .slice(-recentGoals)
      .find((entry) => entry.parts.every((part, index) => areSame(part, parts[index])));
    if (known !== undefined || this.#depth > deepestGoal) return known?.answer ?? null;
    const entry: (typeof entries)[number] = { parts, answer: null };
    entries.push(entry);
    this.#remembered.set(type, entries);
    this.#depth++;
    entry.answer = work();
    this.#depth--;
    return entry.answer;
  }
}

/** The goals of one call resemble each other. Those of earlier calls have other regions, and are not searched. */
const recentGoals = 8;
const deepestGoal = 32;
