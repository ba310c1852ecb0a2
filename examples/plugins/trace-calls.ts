/** A call tracer: makes every function, unless it is `const`, print its name on standard error when it is entered. */

import { definePass, definePlugin, quoteStatements, Surface } from "swarf";

const traceCalls = definePass({
  name: "trace-calls",
  summary: "makes each function announce itself",
  from: Surface,
  to: Surface,
  rules: {
    Function(item, _make, cx) {
      const { name, body, isConst } = item;
      if (isConst || body?.kind !== "Block") return item;
      const announce = quoteStatements(cx, `eprintln!("enter ${name.name}");`, name.span);
      return { ...item, body: { ...body, statements: [...announce, ...body.statements] } };
    },
  },
});

export default definePlugin({ name: "trace-calls", passes: [{ after: "parse", pass: traceCalls }] });
