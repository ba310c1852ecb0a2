/**
 * Puts each fragment into its hole, which makes the crate one tree again.
 *
 *     hole 0: fn f() { g(⟨hole 1⟩) }
 *     hole 1: 1 + 2                       →    fn f() { g(1 + 2) }
 */

import { bug } from "../../ir/assert.ts";
import { Collected, Expanded } from "../../ir/syntax/expanding.ts";
import type { Form } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";
import { expansionOf, type Fragment } from "./loop/state.ts";

export const spliceFragments = definePass({
  name: "splice-fragments",
  summary: "fills the holes that macro calls and module files left",
  from: Collected,
  to: Expanded,
  rulesFor: (work, cx) => {
    const fragments = work.kind === "Round" ? work.fragments : [];
    const { harness } = expansionOf(cx);
    const roots = harness === null ? [0] : [0, harness.id];
    const content = <Kind extends Fragment["kind"]>(hole: number, kind: Kind): Form<typeof Collected, Kind> =>
      // `tsc` does not narrow a union by a generic tag.
      fragments[hole].kind === kind ? (fragments[hole] as never) : bug(`the hole ${hole} holds no ${kind}`);

    return {
      Round: {
        enter: (_round, walk, make) =>
          make.Crate({
            def: cx.crate.root,
            items: roots.flatMap((hole) => walk.list(content(hole, "ItemsFragment").items)),
          }),
      },
      Finished: () => bug("there are no fragments to splice"),
      ItemHole: { enter: ({ hole }, walk) => walk.list(content(hole, "ItemsFragment").items) },
      StatementHole: { enter: ({ hole }, walk) => walk.list(content(hole, "StatementsFragment").statements) },
      ExpressionHole: { enter: ({ hole }, walk) => walk.node(content(hole, "ExpressionFragment").value) },
      PatternHole: { enter: ({ hole }, walk) => walk.node(content(hole, "PatternFragment").pattern) },
      TypeHole: { enter: ({ hole }, walk) => walk.node(content(hole, "TypeFragment").type) },
      ItemStatement: { enter: ({ item }, walk, make) => walk.list([item]).map((item) => make.ItemStatement({ item })) },
    };
  },
});
