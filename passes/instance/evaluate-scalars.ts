/**
 * With `T = u8`, `if T::IS_ZST { … }` becomes `if false { … }`, and the branch can go before its callees are looked at.
 *
 * Every constant that the body names is evaluated here, even in code that will not run: one that fails, such as
 * `const { assert!(N > 0) }`, is an error in the instance.
 */

import { Flow } from "../../ir/flow/flow.ts";
import { definePass } from "../pass.ts";
import { isScalar, readScalar, valueOfArgument, valueOfNamed } from "./constants.ts";

export const evaluateScalars = definePass({
  name: "evaluate-scalars",
  summary: "evaluates constants, and puts those that are numbers in place",
  from: Flow,
  to: Flow,
  rules: {
    NamedConstant: (constant, make, cx) => {
      const { type, def, args } = constant;
      const allocation = valueOfNamed(cx, def, args);
      return isScalar(type) ? make.Scalar({ type, value: readScalar(cx, type, allocation) }) : constant;
    },
    ConstParameter: (constant, make) => {
      const { type, parameter } = constant;
      return isScalar(type) ? make.Scalar({ type, value: valueOfArgument(parameter) }) : constant;
    },
  },
});
