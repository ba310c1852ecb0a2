/**
 * An associated type may not reveal a type that is less visible than the impl's trait and types are.
 *
 *     struct Secret;
 *     impl Iterator for Public { type Item = Secret; … }     error
 *
 * Other signatures may name private types, since whoever cannot see such a type cannot use a value of it.
 */

import type { Def } from "../../ir/def.ts";
import { restrictions } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import type { Type } from "../../ir/types/type.ts";
import { implementedTrait, typeOf } from "../../sema/items/type-of.ts";
import { isAsWide, narrower } from "../../sema/names/scopes.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
import { defineCheck } from "../pass.ts";

export const checkPrivateInterfaces = defineCheck({
  name: "check-private-interfaces",
  summary: "checks that no associated type reveals a private type",
  language: Declared,
  visit: {
    AliasDeclaration({ def, type }, cx) {
      const trait = type !== null && def.parent?.kind === "Impl" ? implementedTrait(cx, def.parent) : null;
      if (trait === null || hasErrors(trait)) return;
      const reach = namedIn(trait)
        .map((it) => restrictions.find(it) ?? null)
        .reduce(narrower);
      const hidden = namedIn(typeOf(cx, def)).find((it) => !isAsWide(restrictions.find(it) ?? null, reach));
      if (hidden === undefined) return;
      cx.diagnostics.error(def.span, "E0446", `\`${def.name}\` would reveal the private \`${hidden.name}\``, {
        secondary: [{ span: hidden.span, message: "this is less visible than the impl" }],
      });
    },
  },
});

function namedIn(type: Type): Def[] {
  const own = type.kind === "Adt" || type.kind === "Foreign" || type.kind === "Trait" ? [type.def] : [];
  return [...own, ...type.args.flatMap(namedIn)];
}
