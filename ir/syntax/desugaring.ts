/** The languages between `Resolved` and `Core`. Each is the one before it with a little less sugar. */

import { extendLanguage, flag, optional } from "../../nanopass/index.ts";
import { variable } from "../variable.ts";
import { Resolved } from "./resolved.ts";

/** The target of every assignment is a place. */
export const WithoutDestructuring = extendLanguage(Resolved, {
  name: "WithoutDestructuring",
  remove: ["Underscore"],
  add: { Expr: { StructLiteral: { path: "Path", fields: "FieldValue[]", base: "Expr?" } } },
});

/** `exit` labels the block that a failing `?` leaves. Without one, it leaves the function. */
export const WithoutTryBlocks = extendLanguage(WithoutDestructuring, {
  name: "WithoutTryBlocks",
  remove: ["TryBlock"],
  add: { Expr: { Try: { exit: optional(variable), operand: "Expr" } } },
});

export const WithoutParentheses = extendLanguage(WithoutTryBlocks, {
  name: "WithoutParentheses",
  remove: ["Parenthesized", "ParenthesizedPattern"],
});

/** A block's value is its tail. A statement without a semicolon must have the type `()`. */
export const WithTails = extendLanguage(WithoutParentheses, {
  name: "WithTails",
  add: { Expr: { Block: { label: optional(variable), isUnsafe: flag, statements: "Statement[]", tail: "Expr?" } } },
});

export const WithoutFor = extendLanguage(WithTails, { name: "WithoutFor", remove: ["For"] });

export const WithoutWhile = extendLanguage(WithoutFor, { name: "WithoutWhile", remove: ["While"] });

export const WithoutTry = extendLanguage(WithoutWhile, { name: "WithoutTry", remove: ["Try"] });

export const WithoutRanges = extendLanguage(WithoutTry, { name: "WithoutRanges", remove: ["Range"] });

export const WithoutAwait = extendLanguage(WithoutRanges, {
  name: "WithoutAwait",
  remove: ["Await"],
  add: {
    Expr: {
      /** Suspends the enclosing `async` block. Its type is `()`. */
      Suspend: {},
      /** The `&mut Context` that the enclosing `async` block was last polled with. */
      TaskContext: {},
    },
  },
});

export const WithoutFormatting = extendLanguage(WithoutAwait, {
  name: "WithoutFormatting",
  remove: ["FormatArguments"],
});
