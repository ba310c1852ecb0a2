/**
 * Expands, by one step, the calls whose macros can be found by now.
 *
 *     ⟨hole 3⟩ = vec![]    →    round { hole 3: $crate::vec::Vec::new() }
 *
 * It sits out a round that has loaded modules, since those may define macros that shadow the ones in sight.
 */

import { Unexpanded } from "../../ir/syntax/expanding.ts";
import { definePass } from "../pass.ts";
import { Expander } from "./loop/expander.ts";
import { fillCalls } from "./loop/fill.ts";

export const expandMacros = definePass({
  name: "expand-macros",
  summary: "expands the macro calls that resolve",
  from: Unexpanded,
  to: Unexpanded,
  after: { "load-modules": "a module's file may define macros" },
  run: (work, cx) =>
    work.kind === "Finished" || work.fragments.length > 0
      ? work
      : { ...work, fragments: fillCalls(new Expander(cx, "patient")) },
});
