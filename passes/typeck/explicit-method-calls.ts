/** `(&mut v).push(x)`, whose receiver is adjusted already, becomes `Vec::push(&mut v, x)`. */

import { WithoutAdjustments, WithoutMethodCalls } from "../../ir/typed/elaborating.ts";
import { definePass } from "../pass.ts";

export const explicitMethodCalls = definePass({
  name: "explicit-method-calls",
  summary: "turns a method call into a call of a function",
  from: WithoutAdjustments,
  to: WithoutMethodCalls,
  rules: {
    MethodCall: ({ type, method, nameSpan, written, receiver, operands }, make) =>
      make.Call({
        type,
        callee: make.FunctionItem({ span: nameSpan, type: method, written }),
        operands: [receiver, ...operands],
      }),
  },
});
