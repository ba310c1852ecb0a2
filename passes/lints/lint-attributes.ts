/**
 * Finds the attributes that cannot have their effect where they stand.
 *
 *     #[no_mangle] const LIMIT: u8 = 1;     error: a constant has no symbol for `#[no_mangle]` to name
 */

import { attributeOf, hasAttribute } from "../../ir/syntax/tables.ts";
import { defineCrateLint } from "./lint.ts";

export const lintAttributes = defineCrateLint({
  name: "lint-attributes",
  summary: "finds attributes that cannot have their effect",
  lints: ["no_mangle_const_items", "useless_deprecated"],
  visit: {
    ConstDeclaration: ({ span, def }, cx) => {
      if (!hasAttribute(def, "no_mangle") || def.parent?.kind === "Impl" || def.parent?.kind === "Trait") return;
      cx.diagnostics.lint("no_mangle_const_items", span, "a constant has no symbol for `#[no_mangle]` to name", {
        help: "make it a `static`",
      });
    },
    ImplDeclaration: ({ def, trait, members }, cx) => {
      for (const item of trait === null ? [] : [def, ...members]) {
        const attribute = attributeOf(item, "deprecated");
        if (attribute)
          cx.diagnostics.lint(
            "useless_deprecated",
            attribute.span,
            "`#[deprecated]` has no effect on the impl of a trait",
          );
      }
    },
  },
});
