/** The lifetime of a trait object that names none. See "Default trait object lifetimes" in the Reference. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import { boundsWrittenOn, superBoundsOf, traitAncestry } from "./associated-types.ts";
import { lowerLifetime, refuse, type Scope } from "./lower-type.ts";
import { elaborate } from "./predicates.ts";

/** What the types round a trait object suggest: nothing, one lifetime, or several. */
export type Suggested = readonly Type[];

/** As an argument for `T` in `Ref<'a, T: 'a>`, the argument for `'a`. `args` are those lowered so far. */
export function suggestedByParameter(scope: Scope, parameter: Def, args: readonly Type[]): Suggested {
  const bounds = parameter.parent === null ? [] : boundsWrittenOn(parameter.parent, parameter);
  const regions = bounds.flatMap((bound) =>
    bound.kind === "LifetimeBound" ? lowerLifetime(scope, bound.lifetime) : [],
  );
  return [...new Set(regions)].flatMap((region) =>
    region.kind === "RegionParameter" ? (args[region.index] ?? []) : region.kind === "BoundRegion" ? [] : region,
  );
}

/** The lifetimes that a trait makes all its implementers outlive, as `Any` does with `'static`. */
export function regionsDemandedBy({ cx }: Pick<Scope, "cx">, trait: TraitReference): Type[] {
  const isBounded = (def: Def): boolean => superBoundsOf(def).some(({ kind }) => kind === "LifetimeBound");
  if (!traitAncestry(cx, trait.def).some(isBounded)) return [];
  return elaborate(cx, [trait]).flatMap((bound) => (bound.kind === "Outlives" ? bound.region : []));
}

export function objectLifetime(scope: Scope, bounds: readonly Predicate[], suggested: Suggested, span: Span): Type {
  const written = bounds.find((bound) => bound.kind === "Outlives");
  if (written !== undefined) return written.region;
  const demanded = bounds
    .flatMap((bound) => (bound.kind === "Trait" ? regionsDemandedBy(scope, bound) : []))
    .filter(({ kind }) => kind !== "BoundRegion");
  if (demanded.includes(types.staticRegion)) return types.staticRegion;
  if (new Set(demanded).size > 1)
    return refuse(scope, span, "E0227", "its traits give this object several lifetimes; write which one is meant");
  if (demanded.length > 0) return demanded[0];
  if (suggested.length === 1) return suggested[0];
  if (scope.infer !== null) return types.erasedRegion;
  return suggested.length === 0
    ? types.staticRegion
    : refuse(scope, span, "E0228", "the type round this object has several lifetimes; write which one is meant");
}
