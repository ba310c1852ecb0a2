/**
 * Replaces each call of an intrinsic by what it does. The tables in `intrinsics/` have one entry for each.
 *
 *     n = rotate_left(x, 8)          n = or (shift-left x, 8), (shift-right-unsigned x, 24)
 *
 * An intrinsic that they lack calls the body that the library gives it to fall back on.
 */

import { WithoutIntrinsics, WithoutRepeats } from "../../ir/low/located.ts";
import { hasAttribute, resolvedBodies } from "../../ir/syntax/tables.ts";
import { isRegion } from "../../ir/types/fold.ts";
import { definePass } from "../pass.ts";
import { callDirectly } from "./calls.ts";
import { Code } from "./code.ts";
import { atomicIntrinsic } from "./intrinsics/atomic.ts";
import { controlIntrinsics } from "./intrinsics/control.ts";
import { floatIntrinsic } from "./intrinsics/float.ts";
import { integerIntrinsics } from "./intrinsics/integer.ts";
import type { Intrinsic, IntrinsicCode } from "./intrinsics/intrinsic.ts";
import { memoryIntrinsics } from "./intrinsics/memory.ts";
import { olderNames } from "./intrinsics/older-names.ts";
import { processorIntrinsic } from "./intrinsics/processor.ts";
import { simdIntrinsics } from "./intrinsics/simd.ts";
import { typeIntrinsics } from "./intrinsics/types.ts";

const named = new Map(
  Object.entries({
    ...controlIntrinsics,
    ...integerIntrinsics,
    ...memoryIntrinsics,
    ...typeIntrinsics,
    ...simdIntrinsics,
  }),
);

const intrinsicNamed = (name: string): Intrinsic | undefined =>
  named.get(name) ?? atomicIntrinsic(name) ?? floatIntrinsic(name);

export const lowerIntrinsics = definePass({
  name: "lower-intrinsics",
  summary: "replaces each call of an intrinsic by what it does",
  from: WithoutRepeats,
  to: WithoutIntrinsics,
  rulesFor: (routine, cx) => {
    const code: IntrinsicCode = new Code(cx, routine);
    return {
      CallIntrinsic: (call) =>
        code.collect(() => {
          const { def, args } = call.instance;
          const intrinsic = intrinsicNamed(olderNames.get(def.name) ?? def.name);
          const hasFallback = (): boolean =>
            resolvedBodies.find(def) !== undefined && !hasAttribute(def, "rustc_intrinsic_must_be_overridden");
          if (intrinsic) intrinsic(code, { ...call, types: args.filter((argument) => !isRegion(argument)) });
          else if (hasFallback()) code.emit(callDirectly(cx, call.instance, call));
          else cx.diagnostics.unsupported(call.span, `the intrinsic \`${def.name}\``);
        }),
      CallTyped: (call) => {
        const intrinsic = processorIntrinsic(cx, call);
        return intrinsic ? code.collect(() => intrinsic(code, { ...call, types: [] })) : call;
      },
      Routine: (node) => ({ ...node, ...code.frame }),
    };
  },
});
