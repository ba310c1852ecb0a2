/**
 * `operand.await` becomes
 *
 *     match IntoFuture::into_future(operand) {
 *         mut future => loop {
 *             match unsafe { Future::poll(Pin::new_unchecked(&mut future), task context) } {
 *                 Poll::Ready(output) => break output,
 *                 Poll::Pending => {}
 *             };
 *             suspend;
 *         },
 *     }
 *
 * The future is pinned because it lives in the enclosing `async` block, which was pinned in order to be polled.
 */

import { WithoutAwait, WithoutRanges } from "../../ir/syntax/desugaring.ts";
import { freshVariable } from "../../ir/variable.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarAwait = definePass({
  name: "desugar-await",
  summary: "turns `.await` into a loop that polls and suspends",
  from: WithoutRanges,
  to: WithoutAwait,
  rules: {
    Await: ({ span, operand }, make, cx) => {
      const build = new Builder(cx, span);
      const [future, output, label] = ["future", "output", "'await"].map(freshVariable);
      const pinned = build.call("new_unchecked", build.borrow(build.local(future), true));
      const poll = build.match(
        build.unsafe(build.call("poll", pinned, make.TaskContext({}))),
        build.arm(build.variant("Ready", build.binding(output)), make.Break({ label, value: build.local(output) })),
        build.arm(build.unitVariant("Pending"), build.sequence()),
      );
      const loop = make.Loop({ label, body: build.sequence(poll, make.Suspend({})) });
      return build.match(build.call("into_future", operand), build.arm(build.binding(future, true), loop));
    },
  },
});
