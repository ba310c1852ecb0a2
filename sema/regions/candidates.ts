/**
 * Why a trait goal holds. Type checking has shown that it does, with lifetimes erased. Here the same where-clause or
 * impl is found again and matched with lifetimes, to learn what it demands of them.
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { someType } from "../../ir/types/fold.ts";
import { sameHead } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Predicate, type Type } from "../../ir/types/type.ts";
import { declaredArgs } from "../items/generics.ts";
import { elaborate, impliedBoundsOf, ownPredicatesOf } from "../items/predicates.ts";
import { genericsOf, implementedTrait } from "../items.ts";
import { memoize } from "../query.ts";
import { solverFor } from "../traits/properties.ts";
import { select } from "../traits/select.ts";
import { annotate, annotateParts } from "./annotate.ts";
import { type Annotated, assemble, composite } from "./annotated.ts";
import { lifetimesBoundBy, open, replaceBound } from "./binders.ts";
import { boundRegion } from "./graph.ts";
import { project } from "./projections.ts";
import type { Arguments, Regions } from "./regions.ts";
import { equate } from "./relate.ts";

/** A trait reference or a projection that something is assumed about. */
export interface Assumption {
  readonly question: Annotated;
  /** The lifetimes of its `for<…>`. */
  readonly lifetimes: readonly Annotated[];
  /** For a projection, its value. */
  value(): Annotated | null;
}

function among(
  regions: Regions,
  goal: Annotated,
  predicates: readonly Predicate[],
  args: Arguments,
  outer: readonly Annotated[] = [],
): Assumption[] {
  const found: Assumption[] = [];
  for (const predicate of predicates) {
    const declared = predicate.kind === "Binding" ? predicate.projection : predicate;
    if (!sameHead(declared, goal.type)) continue;
    const self = declared.args[0];
    if (self.kind === "Parameter" && args[self.index]?.type !== goal.parts[0].type) continue;
    const lifetimes = [...outer, ...lifetimesBoundBy(regions.cx, predicate, "clause", outer)];
    const question = annotateParts(regions, declared, args, lifetimes);
    const value = () => (predicate.kind === "Binding" ? annotate(regions, predicate.value, args, lifetimes) : null);
    if (question.type === goal.type) found.push({ question, lifetimes, value });
  }
  return found;
}

/** One of a trait object's bounds, said of `self`. */
export function withSelf({ type, parts: [first, ...rest], binder }: Annotated, self: Annotated): Annotated {
  return assemble(type, [type.kind === "Binding" ? withSelf(first, self) : self, ...rest], binder);
}

const impliedByTrait = memoize((cx, trait: Def) => elaborate(cx, [types.trait(trait, declaredArgs(cx, trait))]));

function amongObjectBounds(regions: Regions, goal: Annotated, object: Annotated): Assumption[] {
  return object.parts.slice(0, -1).flatMap((bound): Assumption[] => {
    const { type, parts, binder } = withSelf(bound, object);
    const lifetimes = binder?.lifetimes ?? [];
    if (type.kind === "Trait") return among(regions, goal, impliedByTrait(regions.cx, type.def), parts, lifetimes);
    return parts[0].type === goal.type ? [{ question: parts[0], lifetimes, value: () => parts[1] }] : [];
  });
}

/** The where-clauses that answer a trait goal or a projection; failing those, the bounds of its `Self`. */
export function assumptionsFor(regions: Regions, goal: Annotated): Assumption[] {
  const clauses = regions.clauses.flatMap(({ predicates, args }) => among(regions, goal, predicates, args));
  const [self] = goal.parts;
  const { type } = self;
  const own = type.kind === "Dynamic" ? amongObjectBounds(regions, goal, self) : [];
  // A where-clause that names no parameter gives way to the object's own bound.
  if (own.length > 0 && (clauses.length === 0 || (goal.type.flags & Has.Parameter) === 0)) return own;
  if (clauses.length > 0) return clauses;
  const isAlias = type.kind === "Opaque" || type.kind === "Projection";
  return isAlias ? among(regions, goal, impliedBoundsOf(regions.cx, type.def), self.parts) : [];
}

/** Chooses the bound `lifetimes` of `patterns` to make those equal to `actuals`, and gives the choice. */
export function fit(
  regions: Regions,
  lifetimes: readonly Annotated[],
  patterns: readonly Annotated[],
  actuals: readonly Annotated[],
): ReadonlyMap<Annotated, Annotated> {
  const chosen = new Map<Annotated, Annotated>();
  const choose = (pattern: Annotated, actual: Annotated): void => {
    if (!pattern.hasRegions || pattern === actual || pattern.type !== actual.type) return;
    if (pattern.region === boundRegion && !chosen.has(pattern) && lifetimes.includes(pattern))
      chosen.set(pattern, actual);
    for (const [index, part] of pattern.parts.entries()) choose(part, actual.parts[index]);
  };
  if (lifetimes.length > 0) for (const [index, pattern] of patterns.entries()) choose(pattern, actuals[index]);
  for (const bound of lifetimes) if (!chosen.has(bound)) chosen.set(bound, regions.nextLifetime());
  for (const [index, pattern] of patterns.entries())
    if (pattern !== actuals[index]) equate(regions, replaceBound(pattern, chosen), actuals[index]);
  return chosen;
}

export interface ImplUse {
  readonly impl: Def;
  readonly args: readonly Annotated[];
}

/** Null unless an impl is the reason. */
export function implFor(regions: Regions, goal: Annotated): ImplUse | null {
  const { cx } = regions;
  if (goal.type.kind !== "Trait" || goal.type.flags & Has.Error) return null;
  const selection = select(solverFor(cx, regions.owner), goal.type);
  if (typeof selection === "string" || selection.kind !== "Impl") return null;
  const { impl } = selection;
  const { parameters } = genericsOf(cx, impl);
  const matcher = new Matcher(regions, parameters.length);
  const { args } = matcher;
  matcher.match(present(implementedTrait(cx, impl)), composite(goal.type, goal.parts));
  // A parameter that the header lacks is the value of a projection, as `B` is in `F: FnMut() -> B`.
  const isOpen = (type: Type): boolean =>
    (type.kind === "Parameter" || type.kind === "RegionParameter") && args[type.index] === undefined;
  const isKnown = (type: Type): boolean => !someType(type, (part) => part.kind === "Parameter" && isOpen(part));
  const waiting = new Set(args.includes(undefined) ? ownPredicatesOf(cx, impl) : []);
  while (args.includes(undefined)) {
    const ready = [...waiting].find((it) => it.kind === "Binding" && isKnown(it.projection));
    if (ready?.kind !== "Binding") break;
    waiting.delete(ready);
    if (someType(ready.value, isOpen)) matcher.match(ready.value, valueOfBinding(regions, ready.projection, args));
  }
  const found = args.flatMap(
    (known, index) => known ?? (parameters[index].sort === "lifetime" ? regions.nextLifetime() : []),
  );
  if (found.length < parameters.length) return null;
  for (const [pattern, actual] of matcher.unchecked) equate(regions, annotate(regions, pattern, found), actual);
  return { impl, args: found };
}

function valueOfBinding(regions: Regions, projection: Type, args: Arguments): Annotated {
  const lifetimes = lifetimesBoundBy(regions.cx, projection, "clause", []);
  const values = new Map(lifetimes.map((bound) => [bound, regions.nextLifetime()]));
  return project(regions, replaceBound(annotateParts(regions, projection, args, lifetimes), values));
}

/** Gives the parameters in declared types the parts of annotated ones that they stand for. */
class Matcher {
  readonly args: (Annotated | undefined)[];
  /** The parts that can be compared only once all parameters are known. */
  readonly unchecked: (readonly [Type, Annotated])[] = [];

  constructor(
    readonly regions: Regions,
    count: number,
  ) {
    this.args = new Array(count).fill(undefined);
  }

  match(pattern: Type, actual: Annotated, isCompared = false): void {
    if ((pattern.flags & (Has.Parameter | Has.Region)) === 0) return;
    const isParameter = pattern.kind === "Parameter" || pattern.kind === "RegionParameter";
    if (isParameter && this.args[pattern.index] === undefined) {
      this.args[pattern.index] = actual;
      return;
    }
    const isLeaf = pattern.args.length === 0 || pattern.kind === "Projection" || !sameHead(pattern, actual.type);
    const comparesWhole = !isCompared && (isLeaf || pattern.kind === "FunctionPointer" || pattern.kind === "Dynamic");
    if (comparesWhole) this.unchecked.push([pattern, actual]);
    if (isLeaf) return;
    // A parameter cannot stand for a bound lifetime. It gets a region, and the comparison then fails.
    const { parts } = open(actual, this.regions.nextLifetime);
    for (const [index, part] of pattern.args.entries()) this.match(part, parts[index], isCompared || comparesWhole);
  }
}
