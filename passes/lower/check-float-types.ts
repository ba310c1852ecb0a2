/** Rejects a function that holds an `f16` or an `f128` on a target whose GCC has no such type. */

import { Low } from "../../ir/low/low.ts";
import { floatOfSize, type Operand } from "../../ir/low/operand.ts";
import { forEachOperand, forEachTarget } from "../../ir/low/traverse.ts";
import { defineCheck } from "../pass.ts";

export const checkFloatTypes = defineCheck({
  name: "check-float-types",
  summary: "rejects the floats that the target's GCC lacks",
  language: Low,
  run({ global, parameters, blocks }, { target, diagnostics }) {
    if (target.missingFloatSizes.length === 0 || global.kind !== "Function") return;
    const missing: readonly string[] = target.missingFloatSizes.map(floatOfSize);
    const check = ({ type }: Operand): void => {
      if (missing.includes(type)) diagnostics.unsupported(global.instance.def.span, `\`${type}\` on ${target.triple}`);
    };
    for (const { register } of parameters) check(register);
    for (const node of blocks.flatMap(({ instructions, terminator }) => [...instructions, terminator])) {
      forEachOperand(node, check);
      forEachTarget(node, check);
    }
  },
});
