/**
 * The types and bounds of a declaration must make sense for every choice of its lifetimes and types.
 *
 *     struct Cache<T> { entry: &'static T }                          E0310: `T` may hold a borrow
 *     impl<'a, 'b> Source for Pair<'a, 'b> { type Item = &'a &'b u8; }     E0491: `'b` may be shorter than `'a`
 *
 * A function may assume that its signature makes sense, and an impl that its header does: their users must show it.
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import type { Syntax } from "../../sema/items/declarations.ts";
import { declaredBoundsOf, superPredicatesOf } from "../../sema/items/predicates.ts";
import { implementedTrait, signatureOf, typeOf } from "../../sema/items.ts";
import { annotate } from "../../sema/regions/annotate.ts";
import { type Annotated, hasEscapingLifetimes } from "../../sema/regions/annotated.ts";
import { typesAssumedBy } from "../../sema/regions/promises.ts";
import { proveAll } from "../../sema/regions/prove.ts";
import { Regions } from "../../sema/regions/regions.ts";
import { equate } from "../../sema/regions/relate.ts";
import { forEachForm, requireImpliedBounds, requireTraitBounds } from "../../sema/regions/well-formed.ts";
import { defineCheck } from "../pass.ts";
import { reportUnmet, writtenPredicatesOf } from "./declared.ts";

type Part = readonly [Type, Span];

export const checkDeclaredLifetimes = defineCheck({
  name: "check-declared-lifetimes",
  summary: "checks that the types and bounds in declarations live as long as they must",
  language: Declared,
  run(declaration, cx) {
    const { def } = declaration;
    if (
      def.kind === "Opaque" ||
      (def.kind === "TypeAlias" && def.parent?.kind !== "Impl" && def.parent?.kind !== "Trait")
    )
      return;
    const parts = [...typesOf(cx, declaration), ...writtenPredicatesOf(cx, def)].filter(
      ([{ flags }]) => flags & (Has.Parameter | Has.Region) && (flags & Has.Error) === 0,
    );
    if (parts.length === 0) return;
    const regions = new Regions(cx, def);
    regions.promises.assumeDeclared(typesAssumedBy(cx, def), regions.identity);
    const assumed = def.kind === "Function" ? signatureOf(cx, def).args : [];
    for (const [type, span] of parts) {
      regions.cause = { kind: "step", span };
      forEachForm(regions, type, regions.identity, (form) => {
        if (!assumed.includes(type)) requireImpliedBounds(regions, form);
        requireTraitBounds(regions, form);
      });
      if (type.flags & Has.Projection && hasEscapingLifetimes(annotate(regions, type, regions.identity)))
        cx.diagnostics.error(span, "E0212", "this associated type depends on the lifetimes of a `for<…>` bound", {
          help: "give them, as in `<T as Trait<'a>>::Name`",
        });
    }
    if (declaration.kind === "ImplDeclaration" && !declaration.isNegative)
      requireOfImpl(regions, def, declaration.self.span);
    if (declaration.kind === "FunctionDeclaration" && declaration.hasSelf)
      requireOfReceiver(regions, def, declaration.inputs[0].span);
    reportUnmet(regions);
  },
});

function typesOf(cx: Context, declaration: Syntax<"Declaration">): Part[] {
  const { def } = declaration;
  switch (declaration.kind) {
    case "FunctionDeclaration": {
      const { inputs, result } = declaration;
      return [...inputs, ...(result ? [result] : [])].map(({ span }, index) => [
        signatureOf(cx, def).args[index],
        span,
      ]);
    }
    case "DataDeclaration":
      return declaration.variants.flatMap(({ fields }) =>
        fields.map((field): Part => [typeOf(cx, field.def), field.type.span]),
      );
    case "ImplDeclaration":
      return [[implementedTrait(cx, def) ?? typeOf(cx, def), declaration.trait?.span ?? declaration.self.span]];
    case "TraitDeclaration":
      return superPredicatesOf(cx, def).map((bound) => [bound, declaration.bounds[0]?.span ?? def.span]);
    case "OpaqueDeclaration":
      return [];
    default:
      if (declaration.type !== null) return [[typeOf(cx, def), declaration.type.span]];
      return declaredBoundsOf(cx, def).map((bound) => [bound, def.span]);
  }
}

function requireOfImpl(regions: Regions, impl: Def, span: Span): void {
  const trait = implementedTrait(regions.cx, impl);
  if (trait === null || trait.flags & Has.Error) return;
  regions.cause = { kind: "step", span };
  proveAll(regions, superPredicatesOf(regions.cx, trait.def), annotate(regions, trait, regions.identity).parts);
}

/** A receiver that is written out, as in `self: Rc<Tree<'a>>`, must lead to `Self` with just its lifetimes. */
function requireOfReceiver(regions: Regions, method: Def, span: Span): void {
  const { cx, identity } = regions;
  if (method.parent?.kind !== "Impl" || (typeOf(cx, method.parent).flags & Has.Region) === 0) return;
  const self = annotate(regions, typeOf(cx, method.parent), identity);
  let receiver: Annotated | undefined = annotate(regions, signatureOf(cx, method).args[0], identity);
  while (receiver !== undefined && receiver.type !== self.type) receiver = receiver.parts[0];
  regions.cause = { kind: "step", span };
  if (receiver !== undefined) equate(regions, receiver, self);
}
