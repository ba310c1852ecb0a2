/** Questions that a declaration answers without any type being lowered. */

import { bug } from "../../ir/assert.ts";
import type { Crate, Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import type { Resolved } from "../../ir/syntax/resolved.ts";
import { declarations, hasAttribute, metas, resolvedBodies, restrictions } from "../../ir/syntax/tables.ts";
import { Table } from "../../ir/table.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
import { langNameOf } from "../lang-items.ts";

export type Syntax<Sort extends keyof (typeof Resolved)["grammar"]> = Node<typeof Resolved, Sort>;
type Declaration = Syntax<"Declaration">;

export function declarationOf<Kind extends Declaration["kind"]>(
  def: Def,
  kind: Kind,
): Extract<Declaration, { kind: Kind }> {
  const declaration = declarations.get(def);
  const matches = (found: Declaration): found is Extract<Declaration, { kind: Kind }> => found.kind === kind;
  return matches(declaration) ? declaration : bug(`${def} has no ${kind}`);
}

export function genericsSyntaxOf(def: Def): Syntax<"Generics"> | null {
  const declaration = declarations.find(def);
  return declaration !== undefined && "generics" in declaration ? declaration.generics : null;
}

/** For a trait or an impl, in the order of the source. */
export function membersOf(def: Def): readonly Def[] {
  const declaration = declarations.get(def);
  return "members" in declaration ? declaration.members : [];
}

export function findMember(container: Def, name: string, kind?: Def["kind"]): Def | undefined {
  return membersOf(container).find((member) => member.name === name && (kind === undefined || member.kind === kind));
}

/** The trait that declares `def`, if it is a trait's member. */
export const traitOfMember = (def: Def): Def | null => (def.parent?.kind === "Trait" ? def.parent : null);

export const isAutoTrait = (def: Def): boolean => declarationOf(def, "TraitDeclaration").isAuto;

export function takesSelf(def: Def): boolean {
  return def.kind === "Function" && declarationOf(def, "FunctionDeclaration").hasSelf;
}

/** Whether a member has a body, a value or a type of its own. */
export function isProvided(member: Def): boolean {
  const declaration = declarations.get(member);
  return declaration.kind === "AliasDeclaration"
    ? declaration.type !== null
    : "hasBody" in declaration && declaration.hasBody;
}

/** Whether a more specific impl may override this member of an impl. */
export function isSpecializable(member: Def): boolean {
  return [member, member.parent].some((def) => {
    const declaration = def && declarations.get(def);
    return declaration !== null && "isDefault" in declaration && declaration.isDefault;
  });
}

/** The function, constant or static whose body holds a closure, `async` block or inline constant; else `def`. */
export function bodyOwnerOf(def: Def): Def {
  return def.closest(({ kind }) => kind !== "Closure" && kind !== "Coroutine" && kind !== "InlineConst") ?? def;
}

/** The bodies that may show what an opaque type is: its function's, or those beside its alias. */
export function definingBodiesOf(opaque: Def): Def[] {
  const owner = opaque.closest(({ kind }) => kind !== "Opaque") ?? opaque;
  if (owner.kind !== "TypeAlias") return [owner];
  return [...owner.crate.defs()].filter(
    (def) => def.kind === "Function" && def.parent === owner.parent && resolvedBodies.find(def) !== undefined,
  );
}

export function isIntrinsic(def: Def): boolean {
  if (def.kind !== "Function") return false;
  return declarationOf(def, "FunctionDeclaration").abi === "rust-intrinsic" || hasAttribute(def, "rustc_intrinsic");
}

const roles = new Table<string | null>("role", false);

/** The name of the lang item that `def` is. Hot paths ask this, so it is remembered. */
export function roleOf(def: Def): string | null {
  let role = roles.find(def);
  if (role === undefined) {
    role = langNameOf(def);
    roles.set(def, role);
  }
  return role;
}

export const isBox = (type: Type): boolean => type.kind === "Adt" && roleOf(type.def) === "owned_box";

/** A name that a `macro` wrote also sees what is visible where the macro is defined. */
export function isAccessible(def: Def, from: Def, span: Span): boolean {
  const module = restrictions.find(def);
  if (module === undefined || from.isInside(module)) return true;
  for (let context = span.context; context !== null; context = context.parent) {
    if (context.expansion.transparency === "opaque" && context.expansion.macro.isInside(module)) return true;
  }
  return false;
}

/** Whether a crate has `#![feature(name)]`. */
export function enablesFeature(crate: Crate, name: string): boolean {
  return (metas.find(crate.root) ?? []).some(
    (meta) => meta.name === "feature" && meta.items.some((it) => it.name === name),
  );
}
