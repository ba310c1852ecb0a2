/** A lint: warns of each call of `Option::unwrap` or `Result::unwrap`. */

import { definePlugin, types } from "swarf";

export default definePlugin({
  name: "no-unwrap",
  lints: {
    unwrap_used: {
      Call({ callee: { type }, operands, span }, { report }) {
        if (type.kind !== "FunctionItem" || type.def.name !== "unwrap" || type.def.crate.name !== "core") return;
        report(span, `this unwraps a value of type \`${types.show(operands[0].type)}\``, {
          help: "say why it cannot fail with `expect`, or pass the failure on with `?`",
        });
      },
    },
  },
});
