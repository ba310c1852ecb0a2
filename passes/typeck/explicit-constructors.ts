/** `Some(x)` becomes `Some { 0: x }`, so that no function is called to build a tuple struct or variant. */

import { WithConstructors, WithPlainOperators } from "../../ir/typed/elaborating.ts";
import { variantIndexOf } from "../../sema/items.ts";
import { definePass } from "../pass.ts";

export const explicitConstructors = definePass({
  name: "explicit-constructors",
  summary: "turns a call of a tuple constructor into a struct literal",
  from: WithPlainOperators,
  to: WithConstructors,
  rules: {
    Call: (call, make, cx) => {
      const { type, callee, operands } = call;
      if (callee.kind !== "FunctionItem" || callee.type.kind !== "FunctionItem") return call;
      const { def } = callee.type;
      if (def.kind !== "Struct" && def.kind !== "Variant") return call;
      const fields = operands.map((value, index) => make.FieldValue({ index, value }));
      return make.Construct({ type, variant: variantIndexOf(cx, def), fields, base: null, written: callee.written });
    },
  },
});
