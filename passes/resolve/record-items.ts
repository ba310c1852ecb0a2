/** Files each declaration and body under its definition, where later stages and later crates ask for it. */

import { Items } from "../../ir/syntax/resolving.ts";
import { declarations, entryPoints, hasAttribute, resolvedBodies } from "../../ir/syntax/tables.ts";
import { Lookup } from "../../sema/names/lookup.ts";
import { defineCheck } from "../pass.ts";

export const recordItems = defineCheck({
  name: "record-items",
  summary: "fills the tables of declarations and bodies, and finds `main`",
  language: Items,
  run: (crate, cx) => {
    for (const declaration of crate.declarations) declarations.set(declaration.def, declaration);
    for (const body of crate.bodies) resolvedBodies.set(body.def, body);
    const marked = crate.declarations.find(({ def }) => hasAttribute(def, "rustc_main"))?.def;
    const main = marked ?? new Lookup(cx).inModule(crate.def, "main", "value")?.target;
    if (typeof main === "object" && main.kind === "Function") entryPoints.set(crate.def, main);
  },
});
