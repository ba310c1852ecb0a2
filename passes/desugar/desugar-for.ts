/**
 * `for pattern in iterable { body }` becomes
 *
 *     {
 *         match IntoIterator::into_iter(iterable) {
 *             mut iterator => loop {
 *                 match Iterator::next(&mut iterator) {
 *                     None => break,
 *                     Some(pattern) => { body }
 *                 }
 *             },
 *         };
 *     }
 *
 * The outer `match` keeps the temporaries of `iterable` alive through the loop, and the semicolon ends them there.
 */

import { WithoutFor, WithTails } from "../../ir/syntax/desugaring.ts";
import { freshVariable } from "../../ir/variable.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarFor = definePass({
  name: "desugar-for",
  summary: "turns `for` into a `loop` that calls `Iterator::next`",
  from: WithTails,
  to: WithoutFor,
  rules: {
    For: ({ span, label, pattern, iterable, body }, make, cx) => {
      const head = new Builder(cx, iterable.span);
      const iterator = freshVariable("iterator");
      const step = head.match(
        head.call("next", head.borrow(head.local(iterator), true)),
        head.arm(head.unitVariant("None"), make.Break({ label, value: null })),
        head.arm(new Builder(cx, pattern.span).variant("Some", pattern), body),
      );
      const loop = make.Loop({ label, body: make.Block({ label: null, isUnsafe: false, statements: [], tail: step }) });
      const whole = head.match(head.call("into_iter", iterable), head.arm(head.binding(iterator, true), loop));
      return new Builder(cx, span).sequence(whole);
    },
  },
});
