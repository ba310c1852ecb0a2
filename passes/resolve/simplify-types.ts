/**
 * Drops what types are written with but do not depend on: parentheses, and the names of a function's parameters.
 *
 *     &(fn(count: usize))    →    &extern "Rust" fn(usize)
 */

import { present } from "../../ir/assert.ts";
import { PlainTypes, WithoutAttributes } from "../../ir/syntax/resolving.ts";
import { definePass } from "../pass.ts";

export const simplifyTypes = definePass({
  name: "simplify-types",
  summary: "drops parentheses and parameter names from types",
  from: WithoutAttributes,
  to: PlainTypes,
  rules: {
    ParenthesizedType: ({ inner }) => inner,
    FunctionType: ({ binder, isUnsafe, abi, parameters, isVariadic, result }, make) => {
      const inputs = parameters.map(({ type }) => present(type, "the type of a parameter"));
      return make.FunctionType({ binder, isUnsafe, abi: abi ?? "Rust", inputs, isVariadic, result });
    },
  },
});
