/**
 * Inference erases the lifetimes of types. An annotated type puts a region in the place of each.
 *
 * Erasure also forgets which lifetimes a `for<…>` binds. So a function pointer, a closure's signature or a trait
 * object's bound starts as a *hole*, and takes its shape from the first type that it meets.
 */

import type { Def } from "../../ir/def.ts";
import { futureOfClosure } from "../../ir/syntax/core.ts";
import { isRegion, someType } from "../../ir/types/fold.ts";
import { withArgs } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { isLateBound } from "../items/late-bound.ts";
import { bodyOwnerOf, genericsOf } from "../items.ts";
import { memoize, perContext } from "../query.ts";
import { closureSignature } from "../traits/closures.ts";
import { fieldTypes, normalize } from "../traits.ts";
import { capturesOf } from "./captures.ts";
import { boundRegion, type Region, unknownRegion } from "./graph.ts";

export interface Binder {
  /** Bound lifetimes are compared by identity. */
  readonly lifetimes: readonly Annotated[];
  /** False for a shape that was copied from a subtype, and so may be more general than the true one. */
  readonly isCertain: boolean;
}

export interface Annotated {
  readonly type: Type;
  /** One for each of `type.args`; but for a closure or an `async` block, one for each capture and then its signature. */
  parts: readonly Annotated[];
  /** Unknown unless this is a lifetime. */
  readonly region: Region;
  /** Whether there is a known region, a bound lifetime or a hole anywhere inside. */
  readonly hasRegions: boolean;
  binder: Binder | null;
  /** For a hole, what is to be done once it is filled. Until then its parts are blank. */
  waiting: (() => void)[] | null;
}

export function lifetime(region: Region): Annotated {
  const hasRegions = region !== unknownRegion;
  return { type: types.erasedRegion, parts: [], region, hasRegions, binder: null, waiting: null };
}

export const unknownLifetime = lifetime(unknownRegion);

export function composite(type: Type, parts: readonly Annotated[], binder: Binder | null = null): Annotated {
  let hasRegions = false;
  for (const part of parts) hasRegions ||= part.hasRegions;
  return { type, parts, region: unknownRegion, hasRegions, binder, waiting: null };
}

/** A type with the same head as `model`, and other parts. */
export function assemble(model: Type, parts: readonly Annotated[], binder: Binder | null = null): Annotated {
  const args = parts.map(({ type }) => type);
  return composite(withArgs(model, args), parts, binder);
}

export const isClosureLike = ({ kind }: Type): boolean => kind === "Closure" || kind === "Coroutine";

export const lastPart = ({ parts }: Annotated): Annotated => parts[parts.length - 1];

const partsOfClosure = memoize((cx, type: Type): readonly Type[] => {
  if (type.kind !== "Closure" && type.kind !== "Coroutine") return type.args;
  const owner = bodyOwnerOf(type.def);
  // The future of an `async move` closure has room for that closure, which the program cannot see.
  const isLender = (part: Type): boolean => part.kind === "Closure" && futureOfClosure.find(part.def) === type.def;
  const captures = fieldTypes(cx, type, 0, owner).map((field) => (someType(field, isLender) ? types.unit : field));
  return [...captures, normalize(cx, closureSignature(cx, type), owner)];
});

const partsOf = (cx: Context, type: Type): readonly Type[] =>
  isClosureLike(type) ? partsOfClosure(cx, type) : type.args;

const closuresBeingBlanked = perContext(() => new Set<Type>());

/** With all its regions unknown. */
export const blank: (cx: Context, type: Type) => Annotated = memoize((cx, type: Type) => {
  const enclosing = type.kind === "Closure" ? closuresBeingBlanked(cx) : null;
  if (type.kind === "Closure" && enclosing?.has(type))
    cx.diagnostics.fatal(type.def.span, "E0644", "the type of this closure would have to contain itself");
  enclosing?.add(type);
  const parts = partsOf(cx, type).map((part) => blank(cx, part));
  enclosing?.delete(type);
  return composite(type, parts);
});

/** For each argument of an item, whether it is a late-bound lifetime. */
export const lateBoundOf = memoize((cx, item: Def): readonly boolean[] => {
  const { parameters, parentCount } = genericsOf(cx, item);
  return parameters.map((parameter, index) => index >= parentCount && isLateBound(cx, item, parameter));
});

/** Each call of a function chooses its late-bound lifetimes afresh, and an opaque type ignores those it does not capture. */
function isTracked(cx: Context, type: Type, index: number): boolean {
  if (type.kind === "FunctionItem") return !lateBoundOf(cx, type.def)[index];
  return type.kind !== "Opaque" || capturesOf(cx, type.def)[index];
}

export const needsRegions: (cx: Context, type: Type) => boolean = memoize(
  (cx, type: Type) =>
    isRegion(type) ||
    blank(cx, type).parts.some((part, index) => needsRegions(cx, part.type) && isTracked(cx, type, index)),
);

export const mayBind = ({ kind }: Type): boolean =>
  kind === "FunctionPointer" || kind === "Trait" || kind === "Binding";

/** With a region from `next` for each lifetime, and a hole for each part that may bind some. */
export function withRegions(cx: Context, type: Type, next: () => Region): Annotated {
  if (!needsRegions(cx, type)) return blank(cx, type);
  if (isRegion(type)) return lifetime(next());
  if (!mayBind(type)) return composite(type, partsWithRegions(cx, type, next));
  return { type, parts: blank(cx, type).parts, region: unknownRegion, hasRegions: true, binder: null, waiting: [] };
}

export function partsWithRegions(cx: Context, type: Type, next: () => Region): Annotated[] {
  return blank(cx, type).parts.map((part, index) =>
    isTracked(cx, type, index) ? withRegions(cx, part.type, next) : part,
  );
}

export function forEachRegion(annotated: Annotated, visit: (region: Region) => void): void {
  if (annotated.region >= 0) visit(annotated.region);
  else if (annotated.hasRegions) for (const part of annotated.parts) forEachRegion(part, visit);
}

export function regionsOf(annotated: Annotated): Region[] {
  const regions: Region[] = [];
  forEachRegion(annotated, (region) => regions.push(region));
  return regions;
}

/** Rewrites each lifetime, bound or not, and each hole. */
export function mapLeaves(annotated: Annotated, rewrite: (leaf: Annotated) => Annotated): Annotated {
  if (!annotated.hasRegions) return annotated;
  if (annotated.region !== unknownRegion || annotated.waiting !== null) return rewrite(annotated);
  const parts = annotated.parts.map((part) => mapLeaves(part, rewrite));
  return composite(annotated.type, parts, annotated.binder);
}

/** Whether it mentions a lifetime that is bound outside it. */
export function hasEscapingLifetimes(annotated: Annotated, bound: readonly Annotated[] = []): boolean {
  if (!annotated.hasRegions) return false;
  if (annotated.region === boundRegion) return !bound.includes(annotated);
  const inner = annotated.binder === null ? bound : [...bound, ...annotated.binder.lifetimes];
  return annotated.parts.some((part) => hasEscapingLifetimes(part, inner));
}

export function areSame(a: Annotated, b: Annotated): boolean {
  if (a === b) return true;
  if (a.type !== b.type || a.region !== b.region || a.region === boundRegion || a.waiting || b.waiting) return false;
  return a.parts.every((part, index) => areSame(part, b.parts[index]));
}
