/**
 * Defines the crate's root module, and makes its items the one fragment of the first round.
 *
 *     #![no_std] mod a;    →    round { hole 0: mod a; }
 */

import { Unexpanded } from "../../ir/syntax/expanding.ts";
import { Surface } from "../../ir/syntax/surface.ts";
import { definePass } from "../pass.ts";
import { recordAttributes } from "./loop/attributes.ts";
import { directoryOfFile } from "./loop/directories.ts";
import { expansionOf, type Place } from "./loop/state.ts";
import { validateAttribute } from "./validate/attributes.ts";
import { validateMinorPlacement } from "./validate/placement.ts";

export const startExpansion = definePass({
  name: "start-expansion",
  summary: "defines the root module and opens the first round",
  from: Surface,
  to: Unexpanded,
  run: ({ span, attributes, items }, cx) => {
    const root = cx.crate.defCount === 0 ? cx.crate.define("Module", cx.crate.name, null, span) : cx.crate.root;
    const place: Place = {
      scope: root,
      item: root,
      container: { kind: "scope" },
      textual: { macro: null, earlier: null },
      directory: directoryOfFile(span.file.path, "", null),
      depth: 0,
      allowance: null,
    };
    recordAttributes(cx, root, attributes, place);
    if (!cx.crate.isLibrary) {
      for (const attribute of attributes) validateAttribute(cx, attribute);
      validateMinorPlacement(cx, "File", attributes);
    }
    const hole = expansionOf(cx).openHole(place, null);
    return { kind: "Round", fragments: [{ kind: "ItemsFragment", hole: hole.id, items }] } as const;
  },
});
