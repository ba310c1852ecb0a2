/**
 * Rejects a path to an unstable item of the library, unless the crate asks for its feature.
 *
 *     std::intrinsics::abort()    →    error: `abort` is unstable; add `#![feature(core_intrinsics)]`
 */

import { Named } from "../../ir/syntax/resolving.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import { forEachNode } from "../../nanopass/index.ts";
import { requireFeature } from "../expand/validate/features.ts";
import { defineCheck } from "../pass.ts";

export const checkStability = defineCheck({
  name: "check-stability",
  summary: "requires `#![feature]` for unstable items of the library",
  language: Named,
  run: (crate, cx) => {
    if (cx.crate.isLibrary) return;
    forEachNode(Named, crate, (path) => {
      if (path.kind !== "ResolvedPath" || path.target.kind !== "Def" || !path.target.def.crate.isLibrary) return;
      const { def } = path.target;
      const notes = attributeOf(def, "unstable")?.items ?? [];
      const features = notes.flatMap(({ name, value }) =>
        name === "feature" || name === "implied_by" ? (value ?? []) : [],
      );
      const span = path.segments.at(-1)?.name.span ?? path.span;
      if (features.length > 0) requireFeature(cx, span, `\`${def.name}\``, ...features);
    });
  },
});
