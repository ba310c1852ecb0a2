/**
 * `try { f()?; value }` becomes `'try: { Try::from_output({ f()?; value }) }`, and each `?` in it learns to leave `'try`
 * instead of the function.
 */

import { WithoutDestructuring, WithoutTryBlocks } from "../../ir/syntax/desugaring.ts";
import { freshVariable, type Variable } from "../../ir/variable.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarTryBlocks = definePass({
  name: "desugar-try-blocks",
  summary: "turns `try` blocks into labelled blocks, and tells each `?` where it exits",
  from: WithoutDestructuring,
  to: WithoutTryBlocks,
  rulesFor: () => {
    let exit: Variable | null = null;
    const exitingTo = <Result>(label: Variable | null, translate: () => Result): Result => {
      const outer = exit;
      exit = label;
      const result = translate();
      exit = outer;
      return result;
    };
    return {
      Try: ({ operand }, make) => make.Try({ exit, operand }),
      TryBlock: {
        enter: ({ span, body }, walk, make, cx) => {
          const label = freshVariable("'try");
          const output = exitingTo(label, () => walk.node(body));
          const value = new Builder(cx, span).call("from_output", output);
          const statements = [make.ExpressionStatement({ value, hasSemicolon: false })];
          return make.Block({ label, isUnsafe: false, statements });
        },
      },
      Closure: { enter: (closure, walk) => exitingTo(null, () => walk.children(closure)) },
      AsyncBlock: { enter: (block, walk) => exitingTo(null, () => walk.children(block)) },
    };
  },
});
