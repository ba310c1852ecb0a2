/** Every type in a declaration meets the bounds of what it is built from: `Set<T>` needs `T: Hash` to be in force. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { superPredicatesOf } from "../../sema/items/predicates.ts";
import { implementedTrait, signatureOf, typeOf } from "../../sema/items.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { wellFormedGoals } from "../../sema/traits/well-formed.ts";
import { defineCheck } from "../pass.ts";
import { prove } from "./prove.ts";

export const checkWellFormed = defineCheck({
  name: "check-well-formed",
  summary: "checks that the types in declarations meet their bounds",
  language: Declared,
  visit: {
    FunctionDeclaration({ def, inputs, result, hasBody }, cx) {
      const signature = signatureOf(cx, def);
      for (const [index, { span }] of inputs.entries()) checkType(cx, def, signature.args[index], span, false);
      if (result?.kind === "DynamicType" && hasBody) {
        cx.diagnostics.error(result.span, "E0746", "a trait object has no size, so it cannot be returned", {
          help: "return `impl Trait` or `Box<dyn Trait>`",
        });
      } else if (result) checkType(cx, def, signature.output, result.span, hasBody);
    },
    ConstDeclaration: ({ def, type, hasBody }, cx) => checkType(cx, def, typeOf(cx, def), type.span, hasBody),
    StaticDeclaration({ def, type, isForeign, mutable }, cx) {
      checkType(cx, def, typeOf(cx, def), type.span, !isForeign);
      const isShared = !mutable && !isForeign && !hasAttribute(def, "thread_local");
      if (isShared) requireTrait(cx, def, "sync", typeOf(cx, def), type.span);
    },
    DataDeclaration({ def, variants }, cx) {
      for (const { fields } of variants) {
        for (const field of fields) {
          const mayBeUnsized = def.kind === "Struct" && field === fields.at(-1);
          checkType(cx, def, typeOf(cx, field.def), field.type.span, !mayBeUnsized);
        }
      }
    },
    ImplDeclaration({ def, self, isNegative }, cx) {
      const trait = implementedTrait(cx, def);
      if (trait === null || isNegative) checkType(cx, def, typeOf(cx, def), self.span, false);
      else {
        const above = superPredicatesOf(cx, trait.def).map((predicate) =>
          instantiate(predicate, instantiate(trait).args),
        );
        const rest = wellFormedGoals(cx, trait, self.span).filter((goal) => goal !== instantiate(trait));
        prove(cx, def, [...above, ...rest], self.span);
      }
    },
  },
});

function checkType(cx: Context, owner: Def, type: Type, span: Span, mustBeSized: boolean): void {
  prove(cx, owner, wellFormedGoals(cx, type, span), span);
  if (mustBeSized) requireTrait(cx, owner, "sized", type, span);
}

function requireTrait(cx: Context, owner: Def, role: string, type: Type, span: Span): void {
  const trait = findLangItem(cx, role);
  if (trait) prove(cx, owner, [types.trait(trait, [type])], span);
}
