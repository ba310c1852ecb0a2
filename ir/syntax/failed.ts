/**
 * Stand-ins for code that had an error, so that the rest can still be checked. Each is a path to `UNRESOLVED`, which
 * has the error type, and later stages say nothing about what has that type.
 */

import type { Span } from "../span.ts";
import { UNRESOLVED } from "./namespaces.ts";
import type { Expr, Item, Pattern, Statement, Type } from "./nodes.ts";
import type { Identifier, TokenTree } from "./tokens.ts";

interface FailedPath {
  readonly kind: "PlainPath";
  readonly span: Span;
  readonly isGlobal: false;
  readonly segments: readonly { readonly kind: "Segment"; readonly name: Identifier; readonly arguments: null }[];
}

/** Its type is spelled out so that it fits every language whose paths are not resolved yet. */
export const failedPath = (span: Span): FailedPath => ({
  kind: "PlainPath",
  span,
  isGlobal: false,
  segments: [{ kind: "Segment", name: { name: UNRESOLVED, span }, arguments: null }],
});

export const failedExpression = (span: Span): Expr => ({ kind: "PathExpression", span, path: failedPath(span) });

export const failedPattern = (span: Span): Pattern => ({ kind: "PathPattern", span, path: failedPath(span) });

export const failedType = (span: Span): Type => ({ kind: "PathType", span, path: failedPath(span) });

/** At the end of a block it is also the block's value. */
export const failedStatement = (span: Span): Statement => ({
  kind: "ExpressionStatement",
  span,
  value: failedExpression(span),
  hasSemicolon: false,
});

/** An item that did not parse is a call of no macro. Its tokens hold the names that it may have declared. */
export const failedItem = (span: Span, tokens: readonly TokenTree[]): Item => ({
  kind: "MacroItem",
  span,
  attributes: [],
  visibility: { kind: "Private" },
  call: { kind: "MacroCall", span, path: failedPath(span), delimiter: "{", tokens },
});
