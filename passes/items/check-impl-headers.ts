/** The rules on an impl's header that are not about other impls. */

import type { Def } from "../../ir/def.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate } from "../../ir/types/fold.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { traitAncestry } from "../../sema/items/associated-types.ts";
import { declarationOf, roleOf } from "../../sema/items/declarations.ts";
import { ownParameters } from "../../sema/items/generics.ts";
import { decidingBindingsOf } from "../../sema/items/predicates.ts";
import { adtOf, implementedTrait, predicatesOf, typeOf } from "../../sema/items.ts";
import { fieldTypes, hasDestructor, isCopy } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";
import { firstUnproven } from "./prove.ts";

export const checkImplHeaders = defineCheck({
  name: "check-impl-headers",
  summary: "checks each impl's parameters and unsafety, and the rules of Copy and Drop",
  language: Declared,
  visit: {
    ImplDeclaration({ def: impl, isUnsafe, isNegative }, cx) {
      const trait = implementedTrait(cx, impl);
      const self = instantiate(typeOf(cx, impl));
      if (((trait ?? self).flags & Has.Error) !== 0) return;
      checkConstrained(cx, impl, trait ?? self);
      if (trait === null || isNegative) return;
      const mayDangle = ownParameters(cx, impl).some(({ def }) => def && hasAttribute(def, "may_dangle"));
      const needsUnsafe = declarationOf(trait.def, "TraitDeclaration").isUnsafe;
      if (needsUnsafe && !isUnsafe)
        cx.diagnostics.error(impl.span, "E0200", `\`${trait.def.name}\` needs an \`unsafe impl\``);
      if (isUnsafe && !needsUnsafe && !mayDangle)
        cx.diagnostics.error(impl.span, "E0199", `\`${trait.def.name}\` is not an unsafe trait`);
      if (hasAttribute(trait.def, "rustc_deny_explicit_impl") || roleOf(trait.def) === "sized") {
        cx.diagnostics.error(impl.span, "E0322", `only the compiler implements \`${trait.def.name}\``);
      }
      if (self.kind === "Dynamic" && self.principal && traitAncestry(cx, self.principal.def).includes(trait.def)) {
        cx.diagnostics.error(impl.span, "E0371", `this trait object implements \`${trait.def.name}\` already`);
      }
      if (roleOf(trait.def) === "copy") checkCopy(cx, impl, self);
      if (roleOf(trait.def) === "drop") checkDrop(cx, impl, self);
    },
  },
});

/** The header, with the help of bindings, must decide every parameter: otherwise no use could. */
function checkConstrained(cx: Context, impl: Def, header: Type): void {
  const parametersIn = (type: Type): Type[] => (type.kind === "Parameter" ? [type] : type.args.flatMap(parametersIn));
  const decidedBy = (type: Type): Type[] =>
    type.kind === "Parameter" ? [type] : type.kind === "Projection" ? [] : type.args.flatMap(decidedBy);
  const decided = new Set(decidedBy(header));
  const bindings = predicatesOf(cx, impl).filter((predicate) => predicate.kind === "Binding");
  for (let known = -1; known < decided.size; ) {
    known = decided.size;
    for (const { projection, value } of bindings) {
      if (parametersIn(projection).every((part) => decided.has(part)))
        for (const part of decidedBy(value)) decided.add(part);
    }
  }
  for (const { def, sort, type } of ownParameters(cx, impl)) {
    if (def && sort !== "lifetime" && !decided.has(type)) {
      cx.diagnostics.error(def.span, "E0207", `nothing in this impl's header decides the parameter \`${def.name}\``);
    }
  }
}

function checkCopy(cx: Context, impl: Def, self: Type): void {
  if (self.kind !== "Adt") {
    if (!hasAttribute(cx.crate.root, "no_core"))
      cx.diagnostics.error(impl.span, "E0206", "only a struct, an enum or a union can be made `Copy`");
    return;
  }
  const fields = adtOf(cx, self.def).variants.flatMap((_, variant) => fieldTypes(cx, self, variant, impl));
  if (hasDestructor(cx, self.def))
    cx.diagnostics.error(impl.span, "E0184", "a type with a destructor cannot be `Copy`");
  else if (fields.some((field) => !isCopy(cx, field, impl)))
    cx.diagnostics.error(impl.span, "E0204", "a field of this type is not `Copy`");
}

function checkDrop(cx: Context, impl: Def, self: Type): void {
  if (self.kind !== "Adt")
    cx.diagnostics.error(impl.span, "E0120", "only a struct, an enum or a union can implement `Drop`");
  else if (self.args.some(({ kind }) => kind !== "Parameter" && kind !== "ErasedRegion")) {
    cx.diagnostics.error(impl.span, "E0366", "an impl of `Drop` must cover every use of its type");
  } else if (
    firstUnproven(
      cx,
      predicatesOf(cx, self.def).map((it) => instantiate(it, self.args)),
      predicatesOf(cx, impl).filter((it) => !decidingBindingsOf(cx, impl).includes(it)),
    )
  ) {
    cx.diagnostics.error(impl.span, "E0367", "an impl of `Drop` may demand no more than its type does");
  }
}
