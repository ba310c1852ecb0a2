/**
 * `(a + b) * c` becomes the same tree without a node for the parentheses, whose work the parser has done.
 */

import { WithoutParentheses, WithoutTryBlocks } from "../../ir/syntax/desugaring.ts";
import { definePass } from "../pass.ts";

export const dropParentheses = definePass({
  name: "drop-parentheses",
  summary: "removes the parentheses round expressions and patterns",
  from: WithoutTryBlocks,
  to: WithoutParentheses,
  after: { "desugar-destructuring": "`(..)` is a tuple on the left of an assignment" },
  rules: {
    Parenthesized: ({ inner }) => inner,
    ParenthesizedPattern: ({ inner }) => inner,
  },
});
