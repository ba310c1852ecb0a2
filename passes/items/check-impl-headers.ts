/** The rules on an impl's header that are not about other impls. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate, someType } from "../../ir/types/fold.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { describeGoal, describeType } from "../../sema/describe.ts";
import { traitAncestry } from "../../sema/items/associated-types.ts";
import { declarationOf, enablesFeature, isProvided, membersOf, roleOf } from "../../sema/items/declarations.ts";
import { ownParameters } from "../../sema/items/generics.ts";
import { decidedParameters, decidingBindingsOf } from "../../sema/items/predicates.ts";
import { adtOf, implementedTrait, predicatesOf, typeOf } from "../../sema/items.ts";
import { normalize } from "../../sema/traits/properties.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
import { fieldTypes, hasDestructor, isCopy } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";
import { headerOf } from "./overlap.ts";
import { firstUnproven } from "./prove.ts";
import { spanOfPredicate, spanOfSelf } from "./written.ts";

export const checkImplHeaders = defineCheck({
  name: "check-impl-headers",
  summary: "checks each impl's parameters and unsafety, and the rules of Copy and Drop",
  language: Declared,
  visit: {
    ImplDeclaration(declaration, cx) {
      const { def: impl, isUnsafe, isNegative } = declaration;
      const span = spanOfSelf(declaration);
      const trait = implementedTrait(cx, impl);
      const self = instantiate(typeOf(cx, impl));
      if (((trait ?? self).flags & Has.Error) !== 0) return;
      checkConstrained(cx, impl, headerOf(cx, impl));
      if (trait === null || isNegative) return;
      const mayDangle = ownParameters(cx, impl).some(({ def }) => def && hasAttribute(def, "may_dangle"));
      const needsUnsafe = declarationOf(trait.def, "TraitDeclaration").isUnsafe;
      if (needsUnsafe && !isUnsafe)
        cx.diagnostics.error(impl.span, "E0200", `\`${trait.def.name}\` needs an \`unsafe impl\``);
      if (mayDangle && !isUnsafe) cx.diagnostics.error(impl.span, "E0569", "`#[may_dangle]` needs an `unsafe impl`");
      if (isUnsafe && !needsUnsafe && !mayDangle)
        cx.diagnostics.error(impl.span, "E0199", `\`${trait.def.name}\` is not an unsafe trait`);
      if (hasAttribute(trait.def, "rustc_deny_explicit_impl") || roleOf(trait.def) === "sized") {
        cx.diagnostics.error(impl.span, "E0322", `only the compiler implements \`${trait.def.name}\``);
      }
      if (self.kind === "Dynamic" && self.principal && traitAncestry(cx, self.principal.def).includes(trait.def)) {
        cx.diagnostics.error(impl.span, "E0371", `this trait object implements \`${trait.def.name}\` already`);
      }
      if (roleOf(trait.def) === "copy") checkCopy(cx, impl, normalize(cx, self, impl), span);
      if (roleOf(trait.def) === "drop") checkDrop(cx, impl, self, span);
      if (
        hasAttribute(trait.def, "rustc_paren_sugar") &&
        !enablesFeature(cx.crate, "unboxed_closures") &&
        trait.def.crate !== cx.crate
      ) {
        cx.diagnostics.error(
          impl.span,
          "E0183",
          `implementing \`${trait.def.name}\` by hand needs \`#![feature(unboxed_closures)]\``,
        );
      }
    },
  },
});

/** The header must decide every parameter, or no use could. A lifetime matters only if an associated type has it. */
function checkConstrained(cx: Context, impl: Def, header: Type): void {
  const parameters = ownParameters(cx, impl);
  if (parameters.length === 0 || predicatesOf(cx, impl).some(hasErrors)) return;
  const decided = decidedParameters(cx, impl, [header]);
  const escapes = (region: Type): boolean =>
    membersOf(impl).some(
      (it) => it.kind === "TypeAlias" && isProvided(it) && someType(typeOf(cx, it), (part) => part === region),
    );
  for (const { def, sort, type } of parameters) {
    if (def === null || decided.has(type) || (sort === "lifetime" && !escapes(type))) continue;
    cx.diagnostics.error(def.span, "E0207", `nothing in this impl's header decides the parameter \`${def.name}\``, {
      help: "use it in the trait or the type, or move it to the methods that need it",
    });
  }
}

/** That the type may lack `Clone` as well is not worth a second error, so these end the checks of the impl. */
function checkCopy(cx: Context, impl: Def, self: Type, span: Span): void {
  if (self.kind !== "Adt") {
    const isBuiltIn = isCopy(cx, self, impl) || hasAttribute(cx.crate.root, "no_core");
    if (!isBuiltIn) cx.diagnostics.fatal(span, "E0206", "only a struct, an enum or a union can be made `Copy`");
    return;
  }
  const secondary = adtOf(cx, self.def).variants.flatMap(({ fields }, variant) =>
    fieldTypes(cx, self, variant, impl).flatMap((type, index) =>
      hasErrors(type) || isCopy(cx, type, impl)
        ? []
        : { span: fields[index].span, message: `${describeType(cx, type)} is not \`Copy\`` },
    ),
  );
  const shown = describeType(cx, self);
  if (secondary.length > 0)
    cx.diagnostics.fatal(span, "E0204", `${shown} cannot be \`Copy\`, because a field is not`, { secondary });
  else if (hasDestructor(cx, self.def))
    cx.diagnostics.fatal(span, "E0184", `${shown} cannot be \`Copy\`, because it has a destructor`);
}

function checkDrop(cx: Context, impl: Def, self: Type, span: Span): void {
  if (self.kind !== "Adt" || self.def.crate !== cx.crate) {
    cx.diagnostics.error(span, "E0120", "only a struct, an enum or a union of this crate can implement `Drop`");
    return;
  }
  const { args } = typeOf(cx, impl);
  if (new Set(args).size < args.length || args.some(({ kind }) => kind !== "Parameter" && kind !== "RegionParameter")) {
    cx.diagnostics.error(impl.span, "E0366", "an impl of `Drop` must cover every use of its type", {
      help: "give it the parameters of the type's definition",
    });
    return;
  }
  const granted = predicatesOf(cx, self.def).map((it) => instantiate(it, self.args));
  const extra = firstUnproven(
    cx,
    granted,
    predicatesOf(cx, impl).filter((it) => !decidingBindingsOf(cx, impl).includes(it)),
  );
  if (extra === undefined) return;
  cx.diagnostics.error(
    spanOfPredicate(cx, impl, extra),
    "E0367",
    `this impl of \`Drop\` demands ${describeGoal(cx, extra)}, which \`${self.def.name}\` does not`,
    {
      secondary: [{ span: self.def.span, message: "the type needs the same bound" }],
    },
  );
}
