/**
 * `while condition { body }` becomes `loop { if condition { body } else { break; } }`. The condition may hold `let`.
 */

import { WithoutFor, WithoutWhile } from "../../ir/syntax/desugaring.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarWhile = definePass({
  name: "desugar-while",
  summary: "turns `while` into a `loop` round an `if`",
  from: WithoutFor,
  to: WithoutWhile,
  rules: {
    While: ({ span, label, condition, body }, make, cx) => {
      const leave = new Builder(cx, span).sequence(make.Break({ label, value: null }));
      const step = make.If({ condition, consequent: body, alternative: leave });
      return make.Loop({ label, body: make.Block({ label: null, isUnsafe: false, statements: [], tail: step }) });
    },
  },
});
