/**
 * `a..b` becomes `Range { start: a, end: b }`, and likewise for the ranges that lack an end or two. `a..=b` becomes
 * `RangeInclusive::new(a, b)`, since that type's fields are private.
 */

import { WithoutRanges, WithoutTry } from "../../ir/syntax/desugaring.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarRanges = definePass({
  name: "desugar-ranges",
  summary: "turns `a..b` and its kin into the library's range types",
  from: WithoutTry,
  to: WithoutRanges,
  rules: {
    Range: ({ span, low, high, inclusive }, _make, cx) => {
      const build = new Builder(cx, span);
      const range = (item: string) => build.struct(item, { start: low, end: high });
      if (!inclusive) return low ? range(high ? "Range" : "RangeFrom") : range(high ? "RangeTo" : "RangeFull");
      if (high === null) return cx.diagnostics.fatal(span, "E0586", "an inclusive range must have an end");
      return low ? build.call("range_inclusive_new", low, high) : range("RangeToInclusive");
    },
  },
});
