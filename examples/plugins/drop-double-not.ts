/** The pass of the tutorial: `!!x` becomes `x`. */

import { definePass, definePlugin, Explicit } from "swarf";

const dropDoubleNot = definePass({
  name: "drop-double-not",
  summary: "removes two negations in a row",
  from: Explicit,
  to: Explicit,
  rules: {
    Unary(node, make) {
      const { operator, operand } = node;
      if (operator !== "!" || operand.kind !== "Unary" || operand.operator !== "!") return node;
      // The block keeps the result a value: `&mut !!x` must not borrow `x`.
      return make.Block({ type: node.type, label: null, isUnsafe: false, statements: [], tail: operand.operand });
    },
  },
});

export default definePlugin({ name: "drop-double-not", passes: [{ after: "explicit-places", pass: dropDoubleNot }] });
