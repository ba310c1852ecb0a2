/** Lists the definitions that carry `#[lang = "…"]`, by which the compiler knows the library. */

import type { Def } from "../../ir/def.ts";
import { Expanded } from "../../ir/syntax/expanding.ts";
import { hasAttribute, langItems } from "../../ir/syntax/tables.ts";
import { findLangItem, langNameOf } from "../../sema/lang-items.ts";
import { defineCheck } from "../pass.ts";
import { expansionOf } from "./loop/state.ts";

export const recordLangItems = defineCheck({
  name: "record-lang-items",
  summary: "lists the crate's lang items",
  language: Expanded,
  run: (crate, cx) => {
    const items = new Map<string, Def>();
    langItems.set(crate.def, items);
    for (const def of cx.crate.defs()) {
      const name = hasAttribute(def, "panic_handler") ? "panic_impl" : langNameOf(def);
      // A foreign item only refers to a lang item that another crate will define.
      if (name === null || expansionOf(cx).foreignItems.has(def)) continue;
      const earlier = findLangItem(cx, name);
      if (earlier === undefined) items.set(name, def);
      else cx.diagnostics.error(def.span, "E0152", `the lang item \`${name}\` is already defined, by \`${earlier}\``);
    }
  },
});
