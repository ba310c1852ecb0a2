/**
 * Rewrites the call-like arguments of the `Fn` traits as ordinary ones.
 *
 *     Fn(A, B) -> C    →    Fn<(A, B), Output = C>
 */

import { AngleBracketed, WithLifetimes } from "../../ir/syntax/resolving.ts";
import { definePass } from "../pass.ts";

export const lowerFunctionSugar = definePass({
  name: "lower-function-sugar",
  summary: "rewrites `Fn(A) -> B` with angle brackets",
  from: WithLifetimes,
  to: AngleBracketed,
  rules: {
    ParenthesizedArguments: ({ span, inputs, output }, make) => {
      const segment = make.Segment({ name: { name: "Output", span }, arguments: null });
      return make.AngleArguments({
        arguments: [make.TypeArgument({ type: make.TupleType({ elements: inputs }) })],
        constraints: [make.EqualityConstraint({ segment, type: output ?? make.TupleType({ elements: [] }) })],
      });
    },
  },
});
