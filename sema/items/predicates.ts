/** The where-clauses of definitions, and what traits and associated types promise. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import { instantiate, someType, substitute } from "../../ir/types/fold.ts";
import { sameTypes } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { findLangItem } from "../lang-items.ts";
import { defineQuery, type Query } from "../query.ts";
import { boundsWrittenOn, superBoundsOf, traitAncestry } from "./associated-types.ts";
import { genericsSyntaxOf, type Syntax } from "./declarations.ts";
import { declaredArgs, genericParentOf, parameterType, selfParameter } from "./generics.ts";
import { lowerBounds } from "./lower-bounds.ts";
import { declarationScope, lowerLifetime, lowerType } from "./lower-type.ts";
import { implementedTrait } from "./type-of.ts";

function impliedSized(cx: Context, type: Type, bounds: readonly Syntax<"Bound">[]): Predicate[] {
  const sized = findLangItem(cx, "sized");
  const isRelaxed = bounds.some((bound) => bound.kind === "TraitBound" && bound.modifier === "?");
  return sized && !isRelaxed ? [types.trait(sized, [type])] : [];
}

/** Without those of the parent. A trait's own include `Self: Trait`. */
export const ownPredicatesOf = defineQuery<readonly Predicate[]>("where-clause", (cx, def) => {
  const generics = genericsSyntaxOf(def);
  if (generics === null) return [];
  const scope = declarationScope(cx, def);
  const outlives = (subject: Type, bounds: readonly Syntax<"Lifetime">[]): Predicate[] =>
    bounds.map((bound) => types.outlives(subject, lowerLifetime(scope, bound)));
  const inline = generics.parameters.flatMap((parameter) => {
    const type = parameterType(cx, parameter.def);
    if (parameter.kind === "ConstParameter") return [];
    if (parameter.kind === "LifetimeParameter") return outlives(type, parameter.bounds);
    return [
      ...impliedSized(cx, type, boundsWrittenOn(def, parameter.def)),
      ...lowerBounds(scope, type, parameter.bounds),
    ];
  });
  const clauses = generics.predicates.flatMap((predicate) =>
    predicate.kind === "TypePredicate"
      ? lowerBounds(scope, lowerType(scope, predicate.type), predicate.bounds)
      : outlives(lowerLifetime(scope, predicate.lifetime), predicate.bounds),
  );
  const itself = def.kind === "Trait" ? [types.trait(def, declaredArgs(cx, def))] : [];
  return [...new Set([...itself, ...inline, ...clauses])];
});

export const predicatesOf: Query<Def, readonly Predicate[]> = defineQuery(
  "list of bounds",
  (cx, def) => {
    const parent = genericParentOf(def);
    return [...(parent ? predicatesOf(cx, parent) : []), ...ownPredicatesOf(cx, def)];
  },
  false,
);

/** What holds of `Self` wherever the trait does. */
export const superPredicatesOf = defineQuery<readonly Predicate[]>("list of supertraits", (cx, trait) => {
  // Asked for its report of a trait that is its own supertrait, on which `elaborate` might not end.
  traitAncestry(cx, trait);
  const predicates = lowerBounds(declarationScope(cx, trait), selfParameter, superBoundsOf(trait));
  // So too for a trait that comes back in a bound on an associated type, as in `trait Tree: Parent<Child: Tree>`.
  for (const it of predicates) if (it.kind === "Trait" && it.args[0] !== selfParameter) elaborate(cx, [it]);
  return predicates;
});

export const subjectOfPredicate = (predicate: Predicate): Type =>
  predicate.kind === "Binding" ? predicate.projection.args[0] : predicate.args[0];

/** The predicates with all that their supertraits imply. */
export function elaborate(cx: Context, predicates: readonly Predicate[]): Predicate[] {
  const all = new Set(predicates);
  for (const predicate of all) {
    if (predicate.kind !== "Trait") continue;
    for (const implied of superPredicatesOf(cx, predicate.def)) all.add(substitute(implied, predicate.args));
  }
  return [...all];
}

/** What an associated or opaque type is declared to satisfy. */
export const declaredBoundsOf = defineQuery<readonly Predicate[]>("declared bounds", (cx, def) => {
  const declaration = declarations.get(def);
  const bounds = "bounds" in declaration ? declaration.bounds : [];
  const self = (def.kind === "Opaque" ? types.opaque : types.projection)(def, declaredArgs(cx, def));
  const isRootedAt = (type: Type): boolean =>
    type.kind === "Projection" && (instantiate(type) === instantiate(self) || isRootedAt(type.args[0]));
  const ofTrait = def.kind === "Opaque" ? [] : ownPredicatesOf(cx, present(def.parent));
  return [
    ...impliedSized(cx, self, bounds),
    ...lowerBounds(declarationScope(cx, def), self, bounds),
    ...ofTrait.filter((predicate) => isRootedAt(subjectOfPredicate(predicate))),
  ];
});

export const impliedBoundsOf = defineQuery<readonly Predicate[]>("implied bounds", (cx, def) =>
  elaborate(cx, declaredBoundsOf(cx, def)),
);

/** Whether knowing `type` tells `part`. What stands inside an associated type cannot be recovered from its value. */
export function determines(type: Type, part: Type): boolean {
  return type === part || (type.kind !== "Projection" && type.args.some((inner) => determines(inner, part)));
}

/** The parameters of `def` that these types tell, directly or through the bindings of its where-clause. */
export function decidedParameters(cx: Context, def: Def, known: readonly Type[]): ReadonlySet<Type> {
  const parameters = declaredArgs(cx, def);
  const decidedBy = (type: Type): Type[] => parameters.filter((parameter) => determines(type, parameter));
  const decided = new Set(known.flatMap(decidedBy));
  const isOpen = (part: Type): boolean => parameters.includes(part) && !decided.has(part);
  const own = def.kind === "Impl" ? implementedTrait(cx, def) : null;
  // An impl cannot learn a parameter from an associated type that it defines itself.
  const bindings = predicatesOf(cx, def)
    .filter((it) => it.kind === "Binding")
    .filter(
      ({ projection }) => own === null || projection.def.parent !== own.def || !sameTypes(projection.args, own.args),
    );
  for (let count = -1; count < decided.size; ) {
    count = decided.size;
    for (const { projection, value } of bindings) {
      if (!someType(projection, isOpen)) for (const part of decidedBy(value)) decided.add(part);
    }
  }
  return decided;
}

/** The bindings that decide the parameters which a trait impl's header does not, as `B` in `F: FnMut(A) -> B`. */
export const decidingBindingsOf = defineQuery<readonly Predicate[]>("deciding bindings", (cx, impl) => {
  const header = present(implementedTrait(cx, impl));
  const open = declaredArgs(cx, impl).filter(
    (parameter) => parameter.kind === "Parameter" && !determines(header, parameter),
  );
  return ownPredicatesOf(cx, impl).filter(
    (it) => it.kind === "Binding" && open.some((part) => determines(it.value, part)),
  );
});
