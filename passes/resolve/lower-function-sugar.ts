/**
 * Rewrites the call-like arguments of the `Fn` traits as ordinary ones.
 *
 *     Fn(A, B) -> C     →    Fn<(A, B), Output = C>
 *     async FnOnce()    →    AsyncFnOnce<(), Output = ()>
 */

import { AngleBracketed, WithLifetimes } from "../../ir/syntax/resolving.ts";
import { langItem, langNameOf } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";

export const lowerFunctionSugar = definePass({
  name: "lower-function-sugar",
  summary: "rewrites `Fn(A) -> B` with angle brackets",
  from: WithLifetimes,
  to: AngleBracketed,
  rules: {
    TraitBound: (bound, make, cx) => {
      const { modifier, binder, path, span } = bound;
      if (modifier !== "async" || path.kind !== "ResolvedPath" || path.target.kind !== "Def") return bound;
      const name = langNameOf(path.target.def);
      if (name !== "fn" && name !== "fn_mut" && name !== "fn_once") {
        cx.diagnostics.error(span, null, "only a bound by one of the `Fn` traits can be `async`");
        return bound;
      }
      const target = { kind: "Def", def: langItem(cx, `async_${name}`, span) } as const;
      return make.TraitBound({ binder, modifier: null, path: { ...path, target } });
    },
    ParenthesizedArguments: ({ span, inputs, output }, make) => {
      const segment = make.Segment({ name: { name: "Output", span }, arguments: null });
      return make.AngleArguments({
        arguments: [make.TypeArgument({ type: make.TupleType({ elements: inputs }) })],
        constraints: [make.EqualityConstraint({ segment, type: output ?? make.TupleType({ elements: [] }) })],
      });
    },
  },
});
