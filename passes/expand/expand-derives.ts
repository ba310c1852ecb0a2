/**
 * Writes the impls that `#[derive]` asks for, in a round that has nothing else to do.
 *
 *     #[derive(Copy)] struct S<T>(T);    →    round { hole 1: impl<T: Copy> Copy for S<T> {} }
 */

import { Unexpanded } from "../../ir/syntax/expanding.ts";
import { definePass } from "../pass.ts";
import { Expander } from "./loop/expander.ts";
import { fillDerives } from "./loop/fill.ts";

export const expandDerives = definePass({
  name: "expand-derives",
  summary: "writes the impls of `#[derive]`",
  from: Unexpanded,
  to: Unexpanded,
  run: (work, cx) =>
    work.kind === "Finished" || work.fragments.length > 0
      ? work
      : { ...work, fragments: fillDerives(new Expander(cx, "patient")) },
});
