/** `panic!`, `unreachable!` and `assert!`, whose meaning depends on the edition of their caller. */

import type { Span } from "../../../ir/span.ts";
import type { Expr } from "../../../ir/syntax/nodes.ts";
import { quoteString } from "../../../ir/syntax/print/literals.ts";
import { printer } from "../../../ir/syntax/print/printer.ts";
import { surfaceForms } from "../../../ir/syntax/print/surface.ts";
import { attributeOf } from "../../../ir/syntax/tables.ts";
import { makeToken, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { libraryPath, quote } from "../macros/quote.ts";
import { type Builtin, parserOf } from "./arguments.ts";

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
    const text = `assertion failed: ${showCondition(condition, trees)}`;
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

/** Lays the condition out afresh. Only the tokens that it was parsed from know how its literals were spelled. */
function showCondition(condition: Expr, source: readonly TokenTree[]): string {
  const spellings = new Map<Span, string>();
  const collect = (tree: TokenTree): void => {
    if ("trees" in tree) tree.trees.forEach(collect);
    else if (tree.kind === "Literal") spellings.set(tree.span, tree.text);
  };
  source.forEach(collect);
  return printer(surfaceForms, { isInline: true, spellings })(condition);
}
