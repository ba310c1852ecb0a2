/**
 * Expands the macro calls that are the values of attributes, and gathers the fragments of all rounds.
 *
 *     #[link_name = concat!("a", "b")]    →    #[link_name = "ab"]
 */

import { present } from "../../ir/assert.ts";
import { Collected, Unexpanded } from "../../ir/syntax/expanding.ts";
import { definePass } from "../pass.ts";
import { metaOf } from "../syntax/meta.ts";
import { addMeta } from "./loop/attributes.ts";
import { Expander } from "./loop/expander.ts";
import { expansionOf } from "./loop/state.ts";

export const expandAttributes = definePass({
  name: "expand-attributes",
  summary: "expands macro calls in the values of attributes",
  from: Unexpanded,
  to: Collected,
  run: (_finished, cx) => {
    const { attributes, holes } = expansionOf(cx);
    const expander = new Expander(cx, "last");
    for (const { def, attribute, place } of attributes) {
      expander.attempt(() =>
        addMeta(
          def,
          metaOf(attribute, cx.diagnostics, (it) => expander.expandEagerly(it, place)),
        ),
      );
    }
    return { kind: "Round", fragments: holes.map((hole) => present(hole.content, "the content of a hole")) } as const;
  },
});
