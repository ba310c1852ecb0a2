/**
 * No destructor runs at compile time. A variable counts as dropped unless the whole of it was moved away.
 *
 *     const fn ignore(_: String) {}                          error
 *     const EMPTY: () = { let _text: Option<String> = None; };     fine: this value has no destructor
 */

import { Built } from "../../ir/flow/built.ts";
import { describeType } from "../../sema/describe.ts";
import { defineCheck } from "../pass.ts";
import { constContextOf, enablesFeature } from "./context.ts";
import { destructor, followQuality } from "./qualities.ts";

export const checkConstDrops = defineCheck({
  name: "check-const-drops",
  summary: "checks that a constant or a `const fn` runs no destructor",
  language: Built,
  run(body, cx) {
    const context = constContextOf(body.def);
    if (context === null || enablesFeature(body.def, "const_precise_live_drops")) return;
    followQuality(cx, destructor, body, (node, holders) => {
      if (node.kind !== "Drop" || !holders.inPlace(node.place)) return;
      const { place } = node;
      const span = place.kind === "Local" ? body.locals[place.local].span : node.span;
      cx.diagnostics.error(span, "E0493", `${context} cannot run the destructor of ${describeType(cx, place.type)}`);
    });
  },
});
