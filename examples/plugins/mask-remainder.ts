/** A peephole optimisation: for unsigned `x`, `x % 8` becomes `x & 7`. It matches with ts-pattern and edits with immer. */

import { produce } from "immer";
import { definePass, definePlugin, Flow } from "swarf";
import { match } from "ts-pattern";

const isPowerOfTwo = (value: bigint): boolean => value > 0n && (value & (value - 1n)) === 0n;

const maskRemainder = definePass({
  name: "mask-remainder",
  summary: "turns an unsigned remainder by a power of two into a mask",
  from: Flow,
  to: Flow,
  rules: {
    Binary: (node) =>
      match(node)
        .with({ operator: "%", type: { kind: "Integer", signed: false }, right: { kind: "Scalar" } }, (remainder) =>
          produce(remainder, (draft: { operator: string; right: { value: bigint } }) => {
            if (!isPowerOfTwo(draft.right.value)) return;
            draft.operator = "&";
            draft.right.value -= 1n;
          }),
        )
        .otherwise(() => node),
  },
});

export default definePlugin({ name: "mask-remainder", passes: [{ after: "evaluate-scalars", pass: maskRemainder }] });
