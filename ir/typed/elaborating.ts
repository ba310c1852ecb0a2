/** The languages between `Inferred` and `Explicit`. Each spells out something that the one before it only records. */

import { extendLanguage } from "../../nanopass/index.ts";
import { coercion, Inferred } from "./inferred.ts";

export const WithoutAdjustments = extendLanguage(Inferred, {
  name: "WithoutAdjustments",
  remove: ["Adjusted", "Adjustment"],
  add: { Expr: { Coerce: { coercion, operand: "Expr" } } },
});

export const WithoutMethodCalls = extendLanguage(WithoutAdjustments, {
  name: "WithoutMethodCalls",
  remove: ["MethodCall"],
});

/** Every `Unary`, `Binary` and `CompoundAssign` is built in. */
export const WithPlainOperators = extendLanguage(WithoutMethodCalls, { name: "WithPlainOperators" });

/** No `Call` is of a tuple constructor named on the spot. */
export const WithConstructors = extendLanguage(WithPlainOperators, { name: "WithConstructors" });

export const WithPlainPatterns = extendLanguage(WithConstructors, {
  name: "WithPlainPatterns",
  remove: ["PeeledPattern"],
});
