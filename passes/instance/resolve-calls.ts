/**
 * Chooses the function behind each function item, now that its arguments are known: `<u8 as Clone>::clone` becomes the
 * method of the impl for `u8`, and `<dyn Debug as Debug>::fmt` a virtual call. A cast of a function or a closure to a
 * pointer becomes the address of an instance.
 */

import { bug } from "../../ir/assert.ts";
import { WithCallees, WithoutDrops } from "../../ir/instance/instantiating.ts";
import { Instance } from "../../ir/instance.ts";
import type { FunctionItemType, Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { pointerInstance } from "../../sema/track-caller.ts";
import { resolveInstance } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";

export const resolveCalls = definePass({
  name: "resolve-calls",
  summary: "finds the instance behind each direct call and function pointer",
  from: WithoutDrops,
  to: WithCallees,
  after: { "simplify-graph": "a callee in a branch that is never taken is not instantiated" },
  rules: {
    Call: (call, make, cx) => {
      const { kind, type } = call.callee;
      if (kind === "Function" || type.kind !== "FunctionItem") return call;
      return { ...call, callee: make.Function({ type, instance: instanceOf(cx, type) }) };
    },
    Cast: (cast, make, cx) => {
      const { type, conversion, operand } = cast;
      if (conversion !== "reify-function" && conversion !== "closure-to-pointer") return cast;
      return make.Use({ type, operand: make.Function({ type, instance: addressable(cx, operand.type) }) });
    },
  },
});

/** Only a shim names the body of a closure as a function. */
function instanceOf(cx: Context, { def, args }: FunctionItemType): Instance {
  return def.kind === "Closure" ? Instance.of("Item", def, args) : resolveInstance(cx, def, args);
}

/** An instance with an address, and with just the parameters that the type of a function pointer shows. */
function addressable(cx: Context, type: Type): Instance {
  if (type.kind === "Closure") return Instance.of("ClosurePointerShim", type.def, type.args);
  if (type.kind !== "FunctionItem") return bug("only a function or a closure becomes a function pointer");
  const instance = instanceOf(cx, type);
  const { kind, def, args } = instance;
  const hasNoCode = kind === "Virtual" || kind === "Intrinsic" || (kind === "DropGlue" && args[0].kind === "Dynamic");
  return hasNoCode ? Instance.of("ReifyShim", def, args) : pointerInstance(cx, instance);
}
