/** Rust without its sugar: what type inference reads. */

import { extendLanguage, flag, optional } from "../../nanopass/index.ts";
import { variable } from "../variable.ts";
import { Resolved } from "./resolved.ts";

export const Core = extendLanguage(Resolved, {
  name: "Core",
  remove: [
    ...(["Parenthesized", "ParenthesizedPattern", "For", "While", "Try", "TryBlock", "Range"] as const),
    ...(["Underscore", "FormatArguments", "Await"] as const),
  ],
  add: {
    Expr: {
      /** A statement without a semicolon must have the type `()`. */
      Block: { label: optional(variable), isUnsafe: flag, statements: "Statement[]", tail: "Expr?" },
      StructLiteral: { path: "Path", fields: "FieldValue[]", base: "Expr?" },
      /**
       * If the operand needs a temporary, that lives as long as the variables of the enclosing `let`; at the top of a
       * constant or static, for ever.
       */
      Extended: { operand: "Expr" },
      /** Suspends the enclosing `async` block. Its type is `()`. */
      Suspend: {},
      /** The `&mut Context` that the enclosing `async` block was last polled with. */
      TaskContext: {},
    },
  },
});
