/**
 * Why a trait goal holds. Type checking has shown that it does, with lifetimes erased. Here the same where-clause or
 * impl is found again and matched with lifetimes, to learn what it demands of them.
 */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import { sameHead } from "../../../ir/types/intern.ts";
import { Has, type Predicate, type Type } from "../../../ir/types/type.ts";
import { impliedBoundsOf, ownPredicatesOf } from "../../../sema/items/predicates.ts";
import { genericsOf, implementedTrait } from "../../../sema/items.ts";
import { solverFor } from "../../../sema/traits/properties.ts";
import { select } from "../../../sema/traits/select.ts";
import { type Annotated, lifetime, open } from "./annotated.ts";
import { type Arguments, annotate, annotateParts } from "./declared.ts";
import { project } from "./projections.ts";
import { clausesOf, type Regions } from "./regions.ts";

/** The trait reference or projection that a predicate is about. */
const questionOf = (predicate: Predicate): Type => (predicate.kind === "Binding" ? predicate.projection : predicate);

/** A predicate that is assumed, with the arguments for its parameters. */
export interface Assumption {
  readonly predicate: Predicate;
  readonly question: Annotated;
  readonly args: Arguments;
}

/** The where-clauses that answer a trait goal or a projection; failing those, the bounds of its `Self`. */
export function assumptionsFor(regions: Regions, goal: Annotated): Assumption[] {
  const { cx } = regions;
  const among = (predicates: readonly Predicate[], args: Arguments): Assumption[] =>
    predicates.flatMap((predicate) => {
      const declared = questionOf(predicate);
      if (!sameHead(declared, goal.type)) return [];
      const self = declared.args[0];
      if (self.kind === "Parameter" && args[self.index]?.type !== goal.parts[0].type) return [];
      const question = annotateParts(regions, declared, args);
      return question.type === goal.type ? { predicate, question, args } : [];
    });
  const clauses = among(clausesOf(cx, regions.owner), regions.identity);
  const [{ type, parts }] = goal.parts;
  if (clauses.length > 0 || (type.kind !== "Opaque" && type.kind !== "Projection")) return clauses;
  return among(impliedBoundsOf(cx, type.def), parts);
}

/** Equates an assumption with a goal, and chooses its bound lifetimes to fit. */
export function fit(regions: Regions, assumed: Annotated, goal: Annotated, chosen: Map<Def, Annotated>): void {
  const choose = (pattern: Annotated, actual: Annotated): void => {
    if (!pattern.hasRegions || pattern.type !== actual.type) return;
    if (pattern.bound !== null && !chosen.has(pattern.bound)) chosen.set(pattern.bound, actual);
    for (const [index, part] of pattern.parts.entries()) choose(part, actual.parts[index]);
  };
  choose(assumed, goal);
  regions.equate(open(assumed, chosen, regions.next), goal);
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
  const args: (Annotated | undefined)[] = parameters.map(() => undefined);
  const isKnown = (type: Type): boolean =>
    type.kind === "Parameter" ? args[type.index] !== undefined : type.args.every(isKnown);
  match(regions, present(implementedTrait(cx, impl)), goal, args);
  // A parameter that the header lacks is the value of a projection, as `B` is in `F: FnMut() -> B`.
  const waiting = new Set(ownPredicatesOf(cx, impl).filter((predicate) => predicate.kind === "Binding"));
  while (args.includes(undefined)) {
    const ready = [...waiting].find(({ projection }) => isKnown(projection));
    if (ready === undefined) break;
    waiting.delete(ready);
    const question = open(annotateParts(regions, ready.projection, args), new Map(), regions.next);
    match(regions, ready.value, project(regions, question), args);
  }
  const found = args.flatMap(
    (argument, index) => argument ?? (parameters[index].sort === "lifetime" ? lifetime(regions.fresh()) : []),
  );
  return found.length === parameters.length ? { impl, args: found } : null;
}

/** Gives the parameters in `pattern` the parts of `actual` that they stand for. */
function match(regions: Regions, pattern: Type, actual: Annotated, args: (Annotated | undefined)[]): void {
  if ((pattern.flags & (Has.Parameter | Has.Region)) === 0) return;
  if (pattern.kind === "Parameter" || pattern.kind === "RegionParameter") {
    const known = args[pattern.index];
    if (known === undefined) args[pattern.index] = actual;
    else regions.equate(known, actual);
  } else if (pattern.kind === "StaticRegion") {
    regions.equate(annotate(regions, pattern, args), actual);
  } else if (sameHead(pattern, actual.type) && pattern.kind !== "Projection") {
    for (const [index, part] of pattern.args.entries()) match(regions, part, actual.parts[index], args);
  }
}
