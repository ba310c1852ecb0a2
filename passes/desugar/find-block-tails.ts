/**
 * Sets a block's value apart from its statements: `{ f(); g() }` has the statement `f();` and the tail `g()`.
 */

import { WithoutParentheses, WithTails } from "../../ir/syntax/desugaring.ts";
import { definePass } from "../pass.ts";

export const findBlockTails = definePass({
  name: "find-block-tails",
  summary: "makes a last expression without a semicolon the value of its block",
  from: WithoutParentheses,
  to: WithTails,
  rules: {
    Block: ({ label, isUnsafe, statements }, make) => {
      const last = statements.at(-1);
      return last?.kind === "ExpressionStatement" && !last.hasSemicolon
        ? make.Block({ label, isUnsafe, statements: statements.slice(0, -1), tail: last.value })
        : make.Block({ label, isUnsafe, statements, tail: null });
    },
  },
});
