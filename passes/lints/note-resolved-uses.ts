/**
 * Notes the items that each declaration and body names by a path.
 *
 *     fn area(shape: &Shape) -> f64 { PI * … }     uses `Shape` and `PI`
 */

import { defineCrateLint } from "./lint.ts";
import { itemOf, usageOf } from "./usage/usage.ts";

export const noteResolvedUses = defineCrateLint({
  name: "note-resolved-uses",
  summary: "notes the items that paths name, for lints",
  lints: ["dead_code"],
  seesDerives: true,
  visit: {
    ResolvedPath: ({ target }, cx, owner) => {
      // Whether a variant is built or only matched is seen in the typed body.
      if (!("def" in target) || target.def.crate !== cx.crate || target.def.kind.endsWith("Parameter")) return;
      usageOf(cx).usesOf(itemOf(owner)).add(itemOf(target.def));
    },
  },
});
