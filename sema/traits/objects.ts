/** What a trait object can do. */

import type { Def } from "../../ir/def.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { membersOf, roleOf, takesSelf } from "../items/declarations.ts";
import { ownParameters, selfParameter } from "../items/generics.ts";
import { elaborate, ownPredicatesOf, superPredicatesOf } from "../items/predicates.ts";
import { defineQuery } from "../query.ts";
import { evaluateAll } from "./evaluate.ts";
import { normalizeFully } from "./normalize.ts";
import { solverFor } from "./properties.ts";
import { addPredicates } from "./select.ts";

/** The direct supertraits of a concrete trait reference, in the order of the source. */
export function supertraitsOf(cx: Context, trait: TraitReference): readonly TraitReference[] {
  return superPredicatesOf(cx, trait.def)
    .filter((predicate) => predicate.kind === "Trait")
    .filter(({ args }) => args[0] === selfParameter)
    .map((above) => normalizeFully(solverFor(cx, null), instantiate(above, trait.args)));
}

export function requiresSizedSelf(cx: Context, def: Def): boolean {
  return elaborate(cx, ownPredicatesOf(cx, def)).some(
    (predicate) =>
      predicate.kind === "Trait" && predicate.args[0] === selfParameter && roleOf(predicate.def) === "sized",
  );
}

/** The trait's own methods that a trait object can call, in the order of the source. */
export const dispatchableMethods = defineQuery<readonly Def[]>("list of dispatchable methods", (cx, trait) =>
  membersOf(trait).filter(
    (member) =>
      takesSelf(member) &&
      ownParameters(cx, member).every(({ sort }) => sort === "lifetime") &&
      !requiresSizedSelf(cx, member),
  ),
);

/** The arguments of a dispatchable method for a vtable, or null if its where-clauses fail and its slot stays empty. */
export function vtableMethodArgs(cx: Context, method: Def, trait: TraitReference): readonly Type[] | null {
  const args = [...trait.args, ...ownParameters(cx, method).map(() => types.erasedRegion)];
  const solver = solverFor(cx, null);
  const goals: Predicate[] = [];
  addPredicates(solver, ownPredicatesOf(cx, method), args, goals);
  return evaluateAll(solver, goals) === "no" ? null : args;
}
