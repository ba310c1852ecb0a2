/** The types of a body have their lifetimes erased. An annotated type puts a region in the place of each. */

import type { Def } from "../../../ir/def.ts";
import { isRegion } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { bodyOwnerOf } from "../../../sema/items.ts";
import { memoize } from "../../../sema/query.ts";
import { capturesOf } from "../../../sema/regions/captures.ts";
import { fieldTypes } from "../../../sema/traits.ts";
import { type Region, unknownRegion } from "./graph.ts";

export interface Annotated {
  readonly type: Type;
  /** One for each of `type.args`; but for a closure or an `async` block, one for each capture. */
  readonly parts: readonly Annotated[];
  /** Unknown unless this is a lifetime. */
  readonly region: Region;
  /** For a lifetime of a `for<…>`, its definition. It gets a region each time that the binder is opened. */
  readonly bound: Def | null;
  /** Whether there is a known region or a bound lifetime anywhere inside. */
  readonly hasRegions: boolean;
}

export function lifetime(region: Region, bound: Def | null = null): Annotated {
  return { type: types.erasedRegion, parts: [], region, bound, hasRegions: region !== unknownRegion || bound !== null };
}

export const unknownLifetime = lifetime(unknownRegion);

export function composite(type: Type, parts: readonly Annotated[]): Annotated {
  return { type, parts, region: unknownRegion, bound: null, hasRegions: parts.some((part) => part.hasRegions) };
}

export const isClosureLike = ({ kind }: Type): boolean => kind === "Closure" || kind === "Coroutine";

const partsOf = (cx: Context, type: Type): readonly Type[] =>
  type.kind === "Closure" || type.kind === "Coroutine" ? fieldTypes(cx, type, 0, bodyOwnerOf(type.def)) : type.args;

/** With all its regions unknown. */
export const blank: (cx: Context, type: Type) => Annotated = memoize((cx, type: Type) =>
  composite(
    type,
    partsOf(cx, type).map((part) => blank(cx, part)),
  ),
);

const mentionsLifetime = (type: Type): boolean => isRegion(type) || type.args.some(mentionsLifetime);

/**
 * Erasure also forgets which lifetimes were bound by a `for<…>`, so those that may have been get no region. Nor do a
 * function item's, which are chosen afresh at each call.
 */
function isTracked(cx: Context, type: Type, index: number): boolean {
  switch (type.kind) {
    case "FunctionPointer":
    case "FunctionItem":
      return false;
    case "Dynamic":
      return index === type.args.length - 1 || type.principal === null || !mentionsLifetime(type.principal);
    case "Opaque":
      return capturesOf(cx, type.def)[index];
    default:
      return true;
  }
}

export const needsRegions: (cx: Context, type: Type) => boolean = memoize(
  (cx, type: Type) =>
    isRegion(type) || partsOf(cx, type).some((part, index) => isTracked(cx, type, index) && needsRegions(cx, part)),
);

/** With a region from `next` for each lifetime, in the order of `regionsOf`. */
export function withRegions(cx: Context, type: Type, next: () => Region): Annotated {
  if (!needsRegions(cx, type)) return blank(cx, type);
  if (isRegion(type)) return lifetime(next());
  const parts = partsOf(cx, type).map((part, index) =>
    isTracked(cx, type, index) ? withRegions(cx, part, next) : blank(cx, part),
  );
  return composite(type, parts);
}

export function regionsOf(annotated: Annotated): Region[] {
  if (annotated.region !== unknownRegion) return [annotated.region];
  return annotated.hasRegions ? annotated.parts.flatMap(regionsOf) : [];
}

/** Fills in what is unknown of a type, such as the signature of a function pointer, from its only value. */
export function completed(own: Annotated, value: Annotated): Annotated {
  if (own.type !== value.type || !value.hasRegions) return own;
  if (
    own.type.kind === "FunctionPointer" ||
    (own.type.kind === "Trait" && !own.hasRegions) ||
    (own.type.kind === "Binding" && !own.hasRegions)
  )
    return value;
  return own.parts.length === 0
    ? own
    : composite(
        own.type,
        own.parts.map((part, index) => completed(part, value.parts[index])),
      );
}

export function areSame(a: Annotated, b: Annotated): boolean {
  if (a === b) return true;
  return (
    a.type === b.type &&
    a.region === b.region &&
    a.bound === b.bound &&
    a.parts.every((part, index) => areSame(part, b.parts[index]))
  );
}

/** Puts regions in the place of bound lifetimes. `chosen` holds those chosen so far; without `next`, that is all. */
export function open(annotated: Annotated, chosen: Map<Def, Annotated>, next: (() => Region) | null): Annotated {
  const { type, parts, bound, hasRegions } = annotated;
  if (bound === null)
    return hasRegions && parts.length > 0
      ? composite(
          type,
          parts.map((part) => open(part, chosen, next)),
        )
      : annotated;
  const region = chosen.get(bound) ?? (next === null ? annotated : lifetime(next()));
  chosen.set(bound, region);
  return region;
}
