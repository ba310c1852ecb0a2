/**
 * Where `?Trait` and `use<…>` may stand, and what they may say.
 *
 *     fn f<T>() where Vec<T>: ?Sized                  error: only a parameter of this item can be relaxed
 *     fn g<'a, T>(x: &'a T) -> impl Sized + use<'a>   error: `T` must be listed
 */

import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import type { Context } from "../../sema/context.ts";
import { subjectOf } from "../../sema/items/associated-types.ts";
import { genericsSyntaxOf, type Syntax } from "../../sema/items/declarations.ts";
import { genericsOf } from "../../sema/items/generics.ts";
import { capturesOf, listedIn } from "../../sema/regions/captures.ts";
import { defineCheck } from "../pass.ts";

type CaptureBound = Extract<Syntax<"Bound">, { kind: "CaptureBound" }>;

export const checkBounds = defineCheck({
  name: "check-bounds",
  summary: "checks the bounds that relax a parameter or list what is captured",
  language: Declared,
  run(declaration, cx) {
    const { def } = declaration;
    for (const clause of genericsSyntaxOf(def)?.predicates ?? []) {
      if (clause.kind !== "TypePredicate") continue;
      const relaxed = clause.bounds.find((bound) => bound.kind === "TraitBound" && bound.modifier === "?");
      const subject = subjectOf(clause.type);
      if (relaxed && (subject?.kind !== "TypeParameter" || subject.parent !== def))
        cx.diagnostics.error(
          relaxed.span,
          "E0658",
          "`?Trait` can relax only a type parameter, in the item that declares it",
        );
    }
    if (declaration.kind !== "OpaqueDeclaration") return;
    const [list, second] = declaration.bounds.filter((bound) => bound.kind === "CaptureBound");
    if (second) cx.diagnostics.error(second.span, null, "an `impl Trait` may have only one `use<…>`");
    if (list) checkCaptureList(cx, def, list);
  },
});

function checkCaptureList(cx: Context, opaque: Def, list: CaptureBound): void {
  const refuse = (problem: string): void => cx.diagnostics.error(list.span, null, `\`use<…>\` ${problem}`);
  const listed = listedIn(list);
  const named = listed.filter((def) => def !== null);
  const repeated = named.find((def, index) => named.indexOf(def) < index);
  const isLifetime = list.arguments.map(({ kind }) => kind === "LifetimeArgument");
  const { parameters } = genericsOf(cx, opaque);
  const missing = parameters.find(
    ({ def }, index) => def !== null && capturesOf(cx, opaque)[index] && !named.includes(def),
  );
  if (repeated) refuse(`lists \`${repeated.name}\` twice`);
  else if (isLifetime.some((it, index) => it && isLifetime[index - 1] === false))
    refuse("must list its lifetimes first");
  else if (missing?.def && !listed.includes(null)) refuse(`must list \`${missing.def.name}\``);
}
