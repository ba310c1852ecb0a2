/**
 * An associated type may not reveal a type that is less visible than the impl's trait and types are.
 *
 *     struct Secret;
 *     impl Iterator for Public { type Item = Secret; … }     error
 *
 * Other signatures may name private types, since whoever cannot see such a type cannot use a value of it. Nor can they
 * declare a field or a parameter of it, by way of a public alias.
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { restrictions } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { isAccessible } from "../../sema/items/declarations.ts";
import { implementedTrait, signatureOf, typeOf } from "../../sema/items/type-of.ts";
import { isAsWide, narrower } from "../../sema/names/scopes.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
import { defineCheck } from "../pass.ts";
import { reportPrivateType } from "../typeck/check-type-privacy.ts";

export const checkPrivateInterfaces = defineCheck({
  name: "check-private-interfaces",
  summary: "checks that no associated type reveals a private type, and that no alias leads to one",
  language: Declared,
  visit: {
    DataDeclaration({ variants }, cx) {
      for (const { def, type } of variants.flatMap(({ fields }) => fields))
        requireVisible(cx, def, typeOf(cx, def), type.span);
    },
    FunctionDeclaration({ def, inputs, result }, cx) {
      const { args } = signatureOf(cx, def);
      for (const [index, { span }] of [...inputs, ...(result ? [result] : [])].entries())
        requireVisible(cx, def, args[index], span);
    },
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

function requireVisible(cx: Context, user: Def, type: Type, span: Span): void {
  const hidden = namedIn(type).find((def) => !def.crate.isLibrary && !isAccessible(def, user, span));
  if (hidden !== undefined) reportPrivateType(cx, hidden, span);
}

function namedIn(type: Type): Def[] {
  const own = type.kind === "Adt" || type.kind === "Foreign" || type.kind === "Trait" ? [type.def] : [];
  return [...own, ...type.args.flatMap(namedIn)];
}
