/**
 * Every type in a declaration meets the bounds of what it is built from.
 *
 *     struct Set<T: Hash>(Vec<T>);
 *     fn count<T>(set: Set<T>)          error: `T` does not implement `Hash`
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items/adt.ts";
import type { Syntax } from "../../sema/items/declarations.ts";
import { genericParentOf } from "../../sema/items/generics.ts";
import { declarationScope, lowerType } from "../../sema/items/lower-type.ts";
import { elaborate, subjectOfPredicate, superPredicatesOf } from "../../sema/items/predicates.ts";
import { implementedTrait, signatureOf, typeOf } from "../../sema/items/type-of.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { firstUnmet } from "../../sema/traits/obligations.ts";
import { isAssumedSized, needsDrop, normalize, solverFor, tailOf } from "../../sema/traits/properties.ts";
import { wellFormedGoals } from "../../sema/traits/well-formed.ts";
import { defineCheck } from "../pass.ts";
import { prove } from "./prove.ts";
import { spanOfSelf, typesInside } from "./written.ts";

export const checkWellFormed = defineCheck({
  name: "check-well-formed",
  summary: "checks that the types in declarations meet their bounds",
  language: Declared,
  visit: {
    FunctionDeclaration({ def, inputs, result, hasBody }, cx) {
      const signature = signatureOf(cx, def);
      for (const [index, input] of inputs.entries()) checkType(cx, def, signature.args[index], input, false);
      if (result && hasBody && signature.output.kind === "Dynamic" && !isAssumedSized(cx, signature.output, def)) {
        cx.diagnostics.error(result.span, "E0746", "a trait object has no size, so it cannot be returned", {
          help: "return `impl Trait` or `Box<dyn Trait>`",
        });
      } else if (result) checkType(cx, def, signature.output, result, hasBody);
    },
    ConstDeclaration: ({ def, type, hasBody }, cx) => void checkType(cx, def, typeOf(cx, def), type, hasBody),
    StaticDeclaration({ def, type, isForeign, mutable }, cx) {
      const isShared = !mutable && !isForeign && !hasAttribute(def, "thread_local");
      const isExternType = isForeign && tailOf(cx, normalize(cx, typeOf(cx, def), def), def).kind === "Foreign";
      if (checkType(cx, def, typeOf(cx, def), type, !isExternType) && isShared)
        requireTrait(cx, def, "sync", typeOf(cx, def), type.span);
    },
    AliasDeclaration({ def, type }, cx) {
      // A free alias is checked where it is used.
      if (type !== null && genericParentOf(def) !== null) checkType(cx, def, typeOf(cx, def), type, false);
    },
    DataDeclaration({ def, variants }, cx) {
      const isPacked = adtOf(cx, def).representation.packed !== null;
      for (const { fields } of variants) {
        for (const field of fields) {
          const type = typeOf(cx, field.def);
          // A packed field is moved somewhere aligned to be dropped.
          const mayBeUnsized =
            def.kind === "Struct" &&
            field === fields.at(-1) &&
            !(isPacked && needsDrop(cx, normalize(cx, type, def), def));
          checkType(cx, def, type, field.type, !mayBeUnsized);
        }
      }
    },
    ImplDeclaration(declaration, cx) {
      const { def, self, trait: path, isNegative } = declaration;
      const trait = implementedTrait(cx, def);
      if (!checkType(cx, def, typeOf(cx, def), self, false) || trait === null || path === null || isNegative) return;
      const header = instantiate(trait);
      const above = elaborate(cx, superPredicatesOf(cx, trait.def)).map((predicate) =>
        instantiate(predicate, header.args),
      );
      const goals = [...above, ...wellFormedGoals(cx, trait, path.span).filter((goal) => goal !== header)];
      const isAboutSelf = (goal: Predicate): boolean => subjectOfPredicate(goal) === header.args[0];
      if (prove(cx, def, goals.filter(isAboutSelf), spanOfSelf(declaration)))
        prove(
          cx,
          def,
          goals.filter((goal) => !isAboutSelf(goal)),
          path.span,
        );
    },
  },
});

/** Says whether the type is sound. */
export function checkType(cx: Context, owner: Def, type: Type, syntax: Syntax<"Type">, mustBeSized: boolean): boolean {
  const before = cx.diagnostics.errorCount;
  const goals = wellFormedGoals(cx, type, syntax.span);
  if (cx.diagnostics.errorCount > before) return false;
  if (goals.length === 0 || firstUnmet(solverFor(cx, owner), goals, syntax.span) === undefined) {
    return !mustBeSized || requireTrait(cx, owner, "sized", type, syntax.span);
  }
  // The innermost type that fails is the one to blame.
  const scope = declarationScope(cx, owner);
  if (typesInside(syntax).every((part) => checkType(cx, owner, lowerType(scope, part), part, false)))
    prove(cx, owner, goals, syntax.span);
  return false;
}

function requireTrait(cx: Context, owner: Def, role: string, type: Type, span: Span): boolean {
  const trait = findLangItem(cx, role);
  return trait === undefined || prove(cx, owner, [types.trait(trait, [type])], span);
}
