/**
 * The types that a body writes, with their lifetimes: `&'a T` in a `let` or a cast, `Reader::<'a>::new`, `Self { … }`.
 * A part that is left to inference is a variable, and a lifetime that is left out is erased.
 */

import type { Def } from "../../ir/def.ts";
import type { WrittenName, WrittenPath, WrittenType } from "../../ir/typed/written.ts";
import { isRegion, mapArgs, someType } from "../../ir/types/fold.ts";
import { sameHead, withArgs } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { adtAround } from "../items/adt.ts";
import type { Syntax } from "../items/declarations.ts";
import { genericParentOf, genericsOf } from "../items/generics.ts";
import { lowerArguments } from "../items/lower-arguments.ts";
import { lowerPathType, lowerType, type Scope } from "../items/lower-type.ts";
import { typeOf } from "../items.ts";
import { annotate } from "./annotate.ts";
import { type Annotated, lateBoundOf, mayBind } from "./annotated.ts";
import type { Regions } from "./regions.ts";

/** Stands for a part of which nothing at all is written. */
const inferred = types.variable(0, "general");

/** Each `_` is a variable of its own, which an alias may then repeat. */
export function scopeOfBody(cx: Context, owner: Def): Scope {
  let count = 0;
  return { cx, owner, infer: () => types.variable(++count, "general") };
}

/** `fn(&'_ T)` names no lifetime, but it does say that none is bound. */
export const tellsOfLifetimes = (written: Type): boolean =>
  (written.flags & Has.Region) !== 0 || someType(written, (part) => mayBind(part) && someType(part, isRegion));

const lowerBase = (scope: Scope, base: WrittenType): Type =>
  base.kind === "PathType" ? lowerPathType(scope, base.path, true) : lowerType(scope, base);

/** `known`, then what the segment gives. */
function argumentsFrom(scope: Scope, def: Def, known: readonly Type[], segment?: Syntax<"Segment">): readonly Type[] {
  const own = genericsOf(scope.cx, def).parameters.slice(known.length);
  if (!segment?.arguments) return [...known, ...own.map(() => inferred)];
  const args = lowerArguments(scope, def, known, segment, segment.name.span, true);
  // A method's lifetime arguments are ignored if it has late-bound ones.
  const ignoresLifetimes = lateBoundOf(scope.cx, def).includes(true);
  return args.map((given, index) => (ignoresLifetimes && index >= known.length && isRegion(given) ? inferred : given));
}

/** The type that the path of a struct literal, a pattern or a constructor names. */
export function lowerConstructorPath(scope: Scope, path: WrittenPath, adt: Def): Type {
  if (adt.kind !== "Enum") return lowerPathType(scope, path, true);
  if (path.kind === "RelativePath") return lowerBase(scope, path.base);
  const segment = path.segments.findLast((it) => it.arguments !== null);
  return segment === undefined ? inferred : types.adt(adt, argumentsFrom(scope, adt, [], segment));
}

/** The arguments of an inherent impl that make its self type the written one. */
function argumentsOfImpl({ cx }: Scope, impl: Def, self: Type): Type[] {
  const args: Type[] = genericsOf(cx, impl).parameters.map(() => inferred);
  const match = (pattern: Type, given: Type): void => {
    if (pattern.kind === "Parameter" || pattern.kind === "RegionParameter") args[pattern.index] = given;
    else if (sameHead(pattern, given))
      for (const [index, part] of pattern.args.entries()) match(part, given.args[index]);
  };
  match(typeOf(cx, impl), self);
  return args;
}

function argumentsOfParent(scope: Scope, name: WrittenName, parent: Def): readonly Type[] {
  if (name.kind === "Segment") return argumentsFrom(scope, parent, []);
  const base = name.kind === "RelativePath" ? name.base : name.self;
  const self = base === null ? inferred : lowerBase(scope, base);
  if (parent.kind === "Impl") return argumentsOfImpl(scope, parent, self);
  return argumentsFrom(scope, parent, [self], name.kind === "ResolvedPath" ? name.segments.at(-2) : undefined);
}

/** The generic arguments that a name gives to a function, a constructor or a constant. Null if it gives none. */
export function lowerItemName(scope: Scope, name: WrittenName, item: Def): readonly Type[] | null {
  if (item.kind === "Struct" || item.kind === "Variant") {
    const type = name.kind === "Segment" ? inferred : lowerConstructorPath(scope, name, adtAround(item));
    return type.kind === "Adt" ? type.args : null;
  }
  const segments = name.kind === "Segment" ? [name] : name.kind === "RelativePath" ? [name.segment] : name.segments;
  const hasBase = name.kind === "RelativePath" || (name.kind === "ResolvedPath" && name.self !== null);
  if (!hasBase && segments.every((segment) => segment.arguments === null)) return null;
  const parent = genericParentOf(item);
  return argumentsFrom(scope, item, parent === null ? [] : argumentsOfParent(scope, name, parent), segments.at(-1));
}

/** A written type whose gaps have become parameters, with the arguments for those. */
export interface Completed {
  readonly declared: Type;
  readonly args: readonly Annotated[];
}

/** `actual` is the type that inference found. `elided` gives what stands for a lifetime that is left out. */
export function complete(regions: Regions, written: Type, actual: Type, elided = regions.nextLifetime): Completed {
  const args = [...regions.identity];
  const gap = (value: Annotated): Type => types.parameter(args.push(value) - 1, "_");
  const fillLifetimes = (part: Type): Type =>
    part === types.erasedRegion ? gap(elided()) : mapArgs(part, fillLifetimes);
  const fillings = new Map<Type, Type>();
  const visit = (part: Type, found: Type): Type => {
    const hasGaps = (part.flags & Has.Variable) !== 0;
    if (part.kind === "Projection" ? !hasGaps : isRegion(part)) return fillLifetimes(part);
    if (!sameHead(part, found)) {
      const filling = (part !== inferred && fillings.get(part)) || gap(regions.anew(found));
      fillings.set(part, filling);
      return filling;
    }
    if (part.kind === "Dynamic" && part.region === types.erasedRegion) {
      const bounds = part.args.slice(0, -1).map((bound, index) => visit(bound, found.args[index]));
      return withArgs(part, [...bounds, gap(regions.nextLifetime())]);
    }
    const parts = part.args.map((inner, index) => visit(inner, found.args[index]));
    const [pointee, region] = parts;
    const borrowsObject =
      part.kind === "Reference" && part.pointee.kind === "Dynamic" && part.pointee.region === part.region;
    // In a closure's inputs `&dyn Trait` is `for<'a> &'a (dyn Trait + 'a)`.
    if (borrowsObject && elided !== regions.nextLifetime) parts[0] = withArgs(pointee, pointee.args.with(-1, region));
    return withArgs(part, parts);
  };
  return { declared: visit(written, actual), args };
}

/** Null if it is not the type that inference found, as where an opaque type stands for the one behind it. */
export function annotateWritten(regions: Regions, { declared, args }: Completed, actual: Type): Annotated | null {
  const annotated = annotate(regions, declared, args);
  return annotated.type === actual ? annotated : null;
}
