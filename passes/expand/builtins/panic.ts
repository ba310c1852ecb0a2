/** `panic!`, `unreachable!` and `assert!`, whose meaning depends on the edition of their caller. */

import type { Span } from "../../../ir/span.ts";
import { quoteString } from "../../../ir/syntax/print/literals.ts";
import { attributeOf } from "../../../ir/syntax/tables.ts";
import { makeToken, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { libraryPath, quote } from "../macros/quote.ts";
import { type Builtin, parserOf } from "./arguments.ts";
import { stringifyNode } from "./text.ts";

/** A macro such as `debug_assert!` defers to its own caller's edition, by allowing the feature `edition_panic`. */
function panicEdition({ context, edition }: Span): 2015 | 2021 {
  const allowed = context && attributeOf(context.expansion.macro, "allow_internal_unstable");
  if (context && allowed?.items.some(({ name }) => name === "edition_panic"))
    return panicEdition(context.expansion.callSite);
  return edition >= 2021 ? 2021 : 2015;
}

/** `panic!(…)` becomes `$crate::panic::panic_2021!(…)`. */
export const byEdition =
  (name: string): Builtin =>
  ({ span, tokens }, invocation) =>
    quote(invocation, `${libraryPath(invocation, `panic::${name}_${panicEdition(span)}`)}!($0)`, [tokens]);

/** `assert!(c, message)` becomes `if !c { panic!(message) }`. */
export const assert: Builtin = (call, invocation) => {
  const parser = parserOf(call, invocation);
  if (parser.atEnd()) parser.fail(call.span, "`assert!` requires a boolean expression as an argument");
  const { token, index } = parser;
  const condition = parseExpression(parser);
  const trees = parser.takenSince(token, index);
  if (!parser.atEnd()) parser.expect(",");
  const message = parser.rest();
  let failure: string;
  if (message.length === 0) {
    const text = `assertion failed: ${stringifyNode(condition, trees, parser.diagnostics)}`;
    failure = `${libraryPath(invocation, "panicking::panic")}(${quoteString(text)})`;
  } else {
    failure = panicEdition(call.span) === 2021 ? `${libraryPath(invocation, "panic::panic_2021")}!($1)` : "$2!($1)";
  }
  const fragment: TokenTree = { kind: "Fragment", text: "$expr", span: condition.span, joint: false, trees };
  return quote(invocation, `if !$0 { ${failure} }`, [
    [fragment],
    message,
    [makeToken("Identifier", "panic", call.span)],
  ]);
};
