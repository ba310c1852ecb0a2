/**
 * `async |pattern: T| -> R { body }` becomes a closure that returns an `async` block:
 *
 *     |argument: T| async { let mut held = argument; let pattern = held; let output: R = { body }; output }
 *
 * The block owns each argument whole, whatever the pattern takes from it, since a variable that the compiler made is
 * always captured by value. The closure keeps `isAsync`, which tells inference where its signature comes from.
 */

import type { Def } from "../../ir/def.ts";
import { futureOfClosure } from "../../ir/syntax/core.ts";
import { WithoutAwait } from "../../ir/syntax/desugaring.ts";
import { freshVariable } from "../../ir/variable.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarAsyncClosures = definePass({
  name: "desugar-async-closures",
  summary: "turns an `async` closure into a closure that returns an `async` block",
  from: WithoutAwait,
  to: WithoutAwait,
  rules: {
    Closure: (closure, make, cx) => {
      if (!closure.isAsync) return closure;
      const build = new Builder(cx, closure.span);
      const moves = closure.parameters.map((parameter) => {
        const [argument, held] = ["argument", "held"].map(freshVariable);
        return {
          parameter: { ...parameter, pattern: build.binding(argument) },
          statements: [
            build.let(build.binding(held, true), build.local(argument)),
            build.let(parameter.pattern, build.local(held)),
          ],
        };
      });
      const output = freshVariable("output");
      const run = { ...build.let(build.binding(output), closure.body), type: closure.result };
      const statements = [...moves.flatMap((move) => move.statements), run];
      const body = make.Block({ label: null, isUnsafe: false, statements, tail: build.local(output) });
      return make.Closure({
        ...closure,
        parameters: moves.map((move) => move.parameter),
        result: null,
        body: make.AsyncBlock({ def: futureOf(closure.def), isMove: false, body }),
      });
    },
  },
});

function futureOf(closure: Def): Def {
  const future = futureOfClosure.find(closure) ?? closure.crate.define("Coroutine", "", closure, closure.span);
  futureOfClosure.set(closure, future);
  return future;
}
