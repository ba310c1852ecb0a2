/** The members that a name could mean for some types. */

import type { Def } from "../../../ir/def.ts";
import { attributeOf } from "../../../ir/syntax/tables.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import type { Type } from "../../../ir/types/type.ts";
import { traitAncestry } from "../../../sema/items/associated-types.ts";
import { enablesFeature } from "../../../sema/items/declarations.ts";
import { inherentMembers } from "../../../sema/items/impls.ts";
import { isBox, membersOf } from "../../../sema/items.ts";
import { defineQuery } from "../../../sema/query.ts";
import type { Inference } from "./inference.ts";

export interface Candidate {
  /** A member of an inherent impl or of a trait. */
  readonly def: Def;
  /** For a trait's member that a bound or a trait object brings: the type that is known to have the trait. */
  readonly self: Type | null;
}

/** The functions and constants of a trait. */
const valuesByName = defineQuery(
  "member list",
  (_cx, container) =>
    new Map(membersOf(container).flatMap((def) => (def.kind === "TypeAlias" ? [] : [[def.name, def]]))),
  false,
);

function named({ cx }: Inference, containers: readonly Def[], name: string, self: Type | null): Candidate[] {
  const found: Candidate[] = [];
  for (const container of containers) {
    const def = valuesByName(cx, container).get(name);
    if (def !== undefined && !found.some((other) => other.def === def)) found.push({ def, self });
  }
  return found;
}

/** Those of the type's own impls, and of the traits that it has by its nature. They need no import. */
export function inherentCandidates(inference: Inference, type: Type, { name }: Identifier): Candidate[] {
  const { cx, environment } = inference;
  if (type.kind === "Variable") return [];
  if (type.kind === "Parameter") {
    return named(
      inference,
      environment.traits.flatMap(({ def, args }) => (args[0] === type ? [def] : [])),
      name,
      type,
    );
  }
  const own = inherentMembers(cx, type, name).map((def) => ({ def, self: null }));
  if (type.kind !== "Dynamic" || type.principal === null) return own;
  return [...own, ...named(inference, traitAncestry(cx, type.principal.def), name, type)];
}

export function traitCandidates(inference: Inference, traits: readonly Def[], { name }: Identifier): Candidate[] {
  const expanded = traits.flatMap((trait) =>
    trait.kind === "TraitAlias" ? traitAncestry(inference.cx, trait) : trait,
  );
  return named(inference, expanded, name, null);
}

/** Older editions do not see `into_iter` on arrays or boxed slices, whose meaning it would have changed. */
export function isHiddenByEdition(trait: Def, receiver: Type, { span }: Identifier): boolean {
  const shape =
    receiver.kind === "Array" ? "array" : isBox(receiver) && receiver.args[0].kind === "Slice" ? "boxed_slice" : null;
  if (shape === null || span.edition >= (shape === "array" ? 2021 : 2024)) return false;
  return attributeOf(trait, "rustc_skip_during_method_dispatch")?.items.some(({ name }) => name === shape) ?? false;
}

/** An unstable member of the library yields to any other, so that adding one breaks no program. */
export function isUnstable({ owner }: Inference, def: Def): boolean {
  if (owner.crate.isLibrary || !def.crate.isLibrary) return false;
  const feature = attributeOf(def, "unstable")?.items.find(({ name }) => name === "feature")?.value;
  return typeof feature === "string" && !enablesFeature(owner.crate, feature);
}
