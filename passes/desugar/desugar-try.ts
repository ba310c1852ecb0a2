/**
 * `operand?` becomes
 *
 *     match Try::branch(operand) {
 *         ControlFlow::Continue(output) => output,
 *         ControlFlow::Break(residual) => return FromResidual::from_residual(residual),
 *     }
 *
 * In a `try` block, a `break` takes the place of the `return`.
 */

import { WithoutTry, WithoutWhile } from "../../ir/syntax/desugaring.ts";
import { freshVariable } from "../../ir/variable.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

export const desugarTry = definePass({
  name: "desugar-try",
  summary: "turns `?` into a `match` with an early exit",
  from: WithoutWhile,
  to: WithoutTry,
  rules: {
    Try: ({ span, exit, operand }, make, cx) => {
      const build = new Builder(cx, span);
      const [output, residual] = [freshVariable("output"), freshVariable("residual")];
      const value = build.call("from_residual", build.local(residual));
      const leave = exit === null ? make.Return({ value }) : make.Break({ label: exit, value });
      return build.match(
        build.call("branch", operand),
        build.arm(build.variant("Continue", build.binding(output)), build.local(output)),
        build.arm(build.variant("Break", build.binding(residual)), leave),
      );
    },
  },
});
