/**
 * Rejects a path to an unstable item of the library, unless the crate asks for its feature.
 *
 *     std::intrinsics::abort()    →    error: `abort` is unstable; add `#![feature(core_intrinsics)]`
 */

import type { Def } from "../../ir/def.ts";
import { Named } from "../../ir/syntax/resolving.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Form } from "../../nanopass/index.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { genericsSyntaxOf } from "../../sema/items/declarations.ts";
import { requireFeature, requireStable } from "../expand/validate/features.ts";
import { defineCheck } from "../pass.ts";

export const checkStability = defineCheck({
  name: "check-stability",
  summary: "requires `#![feature]` for unstable items of the library",
  language: Named,
  run: (crate, cx) => {
    if (cx.crate.isLibrary) return;
    forEachNode(Named, crate, (path) => {
      if (path.kind !== "ResolvedPath" || path.target.kind !== "Def") return;
      const { def } = path.target;
      const last = path.segments.at(-1);
      requireStable(cx, last?.name.span ?? path.span, def);
      if (def.kind === "Struct" && last?.arguments?.kind === "AngleArguments") checkParameters(cx, def, last.arguments);
      if (def.kind !== "Trait" || !last?.arguments) return;
      const hasParentheses = last.arguments.kind === "ParenthesizedArguments";
      if (hasParentheses === hasAttribute(def, "rustc_paren_sugar")) return;
      const what = `giving \`${def.name}\` its arguments in ${hasParentheses ? "parentheses" : "angle brackets"}`;
      requireFeature(cx, last.arguments.span, what, "unboxed_closures");
    });
  },
});

/** A parameter may be unstable on its own, as the allocator of `Vec<T, A>` is. */
function checkParameters(cx: Context, struct: Def, given: Form<typeof Named, "AngleArguments">): void {
  if (!struct.crate.isLibrary) return;
  const count = given.arguments.filter(({ kind }) => kind !== "LifetimeArgument").length;
  const parameters = genericsSyntaxOf(struct)?.parameters.filter(({ kind }) => kind !== "LifetimeParameter") ?? [];
  for (const { def } of parameters.slice(0, count)) requireStable(cx, given.span, def);
}
