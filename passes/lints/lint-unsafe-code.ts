/**
 * Finds all unsafe code, for the crates that ask to have none.
 *
 *     #![forbid(unsafe_code)]  unsafe { … }     error: this is an `unsafe` block
 */

import type { Def } from "../../ir/def.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { defineCrateLint } from "./lint.ts";

/** The linker trusts these. */
function checkAttributes(cx: Context, def: Def): void {
  for (const name of ["no_mangle", "export_name", "link_section"]) {
    const attribute = attributeOf(def, name);
    if (attribute !== undefined) cx.diagnostics.lint("unsafe_code", attribute.span, `\`#[${name}]\` is unsafe`);
  }
}

export const lintUnsafeCode = defineCrateLint({
  name: "lint-unsafe-code",
  summary: "finds `unsafe` blocks, functions, traits, impls and attributes",
  lints: ["unsafe_code"],
  visit: {
    Block: ({ span, isUnsafe }, cx) =>
      isUnsafe && cx.diagnostics.lint("unsafe_code", span, "this is an `unsafe` block"),
    TraitDeclaration: ({ span, isUnsafe }, cx) =>
      isUnsafe && cx.diagnostics.lint("unsafe_code", span, "this is an `unsafe` trait"),
    ImplDeclaration: ({ span, isUnsafe }, cx) =>
      isUnsafe && cx.diagnostics.lint("unsafe_code", span, "this is an `unsafe` impl"),
    StaticDeclaration: ({ def, isForeign }, cx) => isForeign || checkAttributes(cx, def),
    FunctionDeclaration: ({ span, def, isUnsafe, isForeign }, cx) => {
      if (isForeign) return;
      if (isUnsafe) cx.diagnostics.lint("unsafe_code", span, "this is an `unsafe` function");
      checkAttributes(cx, def);
    },
  },
});
