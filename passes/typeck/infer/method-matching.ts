/** Tries one member against one type. */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import { noSpan } from "../../../ir/span.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { instantiate } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import type { Predicate, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { genericsOf } from "../../../sema/items/generics.ts";
import { ownPredicatesOf } from "../../../sema/items/predicates.ts";
import { signatureOf, typeOf } from "../../../sema/items/type-of.ts";
import { evaluateAll } from "../../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../../sema/traits/normalize.ts";
import { firstUnmet } from "../../../sema/traits/obligations.ts";
import { addPredicates, possibleImpls } from "../../../sema/traits/select.ts";
import { hasVariables, mayMatch } from "../../../sema/traits/unifier.ts";
import type { Inference } from "./inference.ts";
import type { Candidate } from "./method-candidates.ts";
import { isHiddenByEdition } from "./method-candidates.ts";

/** The declared type that must match: a method's first input or, for a path, its `Self`. */
export type Subject = (inference: Inference, member: Def) => Type;
export const receiverOf: Subject = ({ cx }, member) => signatureOf(cx, member).args[0];
export const selfOf: Subject = ({ cx }, { parent }) =>
  parent?.kind === "Impl" ? typeOf(cx, parent) : types.parameter(0, "Self");

/** Unifies the candidate with the type, and gives its arguments. */
export function bind(
  inference: Inference,
  { def, self }: Candidate,
  type: Type,
  subjectOf: Subject,
  goals: Predicate[],
): Type[] | null {
  const args = inference.freshArgs(def, self ? [self] : []);
  const subject = normalizeWith(inference, instantiate(subjectOf(inference, def), args), goals);
  return inference.unify(subject, type) ? args : null;
}

export function fits(
  inference: Inference,
  candidate: Candidate,
  type: Type,
  name: Identifier,
  subjectOf: Subject,
): boolean {
  const parent = present(candidate.def.parent);
  if (!mayMatch(subjectOf(inference, candidate.def), type)) return false;
  if (subjectOf === receiverOf && isHiddenByEdition(parent, type, name)) return false;
  return inference.probe(() => {
    const goals: Predicate[] = [];
    const args = bind(inference, candidate, type, subjectOf, goals);
    if (args === null) return false;
    if (parent.kind === "Trait")
      goals.push(types.trait(parent, args.slice(0, genericsOf(inference.cx, candidate.def).parentCount)));
    else addPredicates(inference, ownPredicatesOf(inference.cx, parent), args, goals);
    return evaluateAll(inference, goals) !== "no";
  });
}

/** The goals under which a member that otherwise suits the type would apply, as far as they fail. */
export function unmetBounds(inference: Inference, candidate: Candidate, type: Type, subjectOf: Subject): Predicate[] {
  const parent = present(candidate.def.parent);
  return inference.probe(() => {
    const goals: Predicate[] = [];
    const args = bind(inference, candidate, type, subjectOf, goals);
    if (args === null) return [];
    const trait =
      parent.kind === "Trait"
        ? types.trait(parent, args.slice(0, genericsOf(inference.cx, candidate.def).parentCount))
        : null;
    // That a trait is passed on through references says nothing about this type.
    if (trait && !possibleImpls(inference, inference.resolve(trait)).some((impl) => isTelling(inference.cx, impl)))
      return [];
    if (trait) goals.push(trait);
    else addPredicates(inference, ownPredicatesOf(inference.cx, parent), args, goals);
    const unmet = firstUnmet(inference, goals, noSpan)?.goal;
    return unmet === undefined || hasVariables(unmet) || unmet === (trait && inference.resolve(trait)) ? [] : [unmet];
  });
}

function isTelling(cx: Context, impl: Def): boolean {
  const self = typeOf(cx, impl);
  return self.kind !== "Reference" || self.pointee.kind !== "Parameter";
}
