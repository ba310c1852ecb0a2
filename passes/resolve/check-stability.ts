/**
 * Rejects a path to an unstable item of the library, unless the crate asks for its feature.
 *
 *     std::intrinsics::abort()    →    error: `abort` is unstable; add `#![feature(core_intrinsics)]`
 */

import { Named } from "../../ir/syntax/resolving.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { forEachNode } from "../../nanopass/index.ts";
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
      if (
        def.crate.isLibrary &&
        last?.arguments?.kind === "AngleArguments" &&
        (def.kind === "Struct" || def.kind === "Enum")
      ) {
        // A parameter may be unstable on its own, as the allocator of `Vec<T, A>` is.
        for (const [index, parameter] of (genericsSyntaxOf(def)?.parameters ?? []).filter(isNoLifetime).entries())
          if (index < last.arguments.arguments.filter(isNoLifetime).length)
            requireStable(cx, last.arguments.span, parameter.def);
      }
      if (def.kind !== "Trait" || !last?.arguments) return;
      const hasParentheses = last.arguments.kind === "ParenthesizedArguments";
      if (hasParentheses === hasAttribute(def, "rustc_paren_sugar")) return;
      const what = `giving \`${def.name}\` its arguments in ${hasParentheses ? "parentheses" : "angle brackets"}`;
      requireFeature(cx, last.arguments.span, what, "unboxed_closures");
    });
  },
});

const isNoLifetime = ({ kind }: { kind: string }): boolean => !kind.startsWith("Lifetime");
