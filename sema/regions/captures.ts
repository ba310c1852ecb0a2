/** Which of the lifetimes in scope an opaque type captures. See "Capturing" under "Impl trait" in the Reference. */

import type { Def } from "../../ir/def.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import { parameterNamedBy } from "../items/anonymous-constants.ts";
import type { Syntax } from "../items/declarations.ts";
import { declarationOf } from "../items/declarations.ts";
import { declaredBoundsOf } from "../items/predicates.ts";
import { genericsOf, implementedTrait } from "../items.ts";
import { defineQuery, type Query } from "../query.ts";

/** For each argument. Those that are not lifetimes are always captured. */
export const capturesOf: Query<Def, readonly boolean[]> = defineQuery(
  "captured lifetimes",
  (cx, opaque) => {
    const { parameters } = genericsOf(cx, opaque);
    const listed = declarationOf(opaque, "OpaqueDeclaration").bounds.find((bound) => bound.kind === "CaptureBound");
    const named = listed && listedIn(listed);
    const owner = opaque.closest(({ kind }) => kind !== "Opaque") ?? opaque;
    const declaration = declarations.get(owner);
    const container = owner.parent;
    const isOfTrait =
      container?.kind === "Trait" || (container?.kind === "Impl" && implementedTrait(cx, container) !== null);
    const isFuture =
      declaration.kind === "FunctionDeclaration" &&
      declaration.isAsync &&
      declaration.result?.kind === "OpaqueType" &&
      declaration.result.def === opaque;
    if (!named && (opaque.span.edition >= 2024 || isOfTrait || isFuture || owner.kind === "TypeAlias"))
      return parameters.map(() => true);

    const captures = parameters.map(({ sort, def }) => sort !== "lifetime" || named?.includes(def) === true);
    const visit = (type: Type): void => {
      if (type.kind === "RegionParameter") captures[type.index] = true;
      else if (type.kind !== "Opaque") type.args.forEach(visit);
      else if (type.def !== opaque) type.args.filter((_, index) => capturesOf(cx, type.def)[index]).forEach(visit);
    };
    declaredBoundsOf(cx, opaque).forEach(visit);
    return captures;
  },
  false,
);

/** The parameter that each argument of a `use<…>` names. Null for `Self`, or after an error. */
export function listedIn(list: Extract<Syntax<"Bound">, { kind: "CaptureBound" }>): (Def | null)[] {
  return list.arguments.map((argument) => {
    if (argument.kind === "LifetimeArgument")
      return argument.lifetime.kind === "NamedLifetime" ? argument.lifetime.def : null;
    return argument.kind === "TypeArgument" && argument.type.kind === "PathType"
      ? parameterNamedBy(argument.type.path)
      : null;
  });
}
