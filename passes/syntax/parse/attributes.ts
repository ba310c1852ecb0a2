/** Attributes, and the documentation comments that stand among them. */

import type { Span } from "../../../ir/span.ts";
import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseSimplePath } from "./paths.ts";

const isInnerDocumentation = (tree: TokenTree): boolean => tree.kind === "DocComment" && tree.text[2] === "!";

/** `danglingCode` is that of the error for a doc comment with nothing after it. */
export function parseOuterAttributes(parser: Parser, danglingCode: string | null = "E0585"): readonly Attribute[] {
  if (parser.token.kind !== "DocComment" && !parser.at("#")) return NONE;
  const attributes: Attribute[] = [];
  for (;;) {
    const { token } = parser;
    if (isInnerDocumentation(token)) {
      parser.report(parser.next().span, "expected an outer doc comment: `//!` documents what encloses it", "E0753");
    } else if (token.kind === "DocComment") {
      parser.next();
      if (parser.atEnd() || parser.at(";")) parser.fail(token.span, "this doc comment documents nothing", danglingCode);
    } else if (parser.eat("#")) {
      if (parser.at("!")) parser.fail(token.span, "an inner attribute is not permitted here: it must come first");
      attributes.push(parseBracketed(parser, false, token.span));
      if (parser.atEnd()) parser.fail(parser.spanFrom(token.span), "this attribute applies to nothing");
    } else {
      return attributes;
    }
  }
}

/** How many trees the outer attributes and doc comments take that the parser has just passed. */
export function lengthOfOuterAttributes(parser: Parser): number {
  let length = 0;
  while (length < parser.index) {
    const last = parser.peek(-length - 1);
    if (last.kind === "DocComment" && !isInnerDocumentation(last)) length += 1;
    else if (last.text === "[" && length + 1 < parser.index && parser.peek(-length - 2).text === "#") length += 2;
    else break;
  }
  return length;
}

export function parseInnerAttributes(parser: Parser): readonly Attribute[] {
  let attributes: readonly Attribute[] = NONE;
  for (;;) {
    if (isInnerDocumentation(parser.token)) {
      parser.next();
    } else if (parser.at("#") && parser.peek().text === "!") {
      const { span } = parser.next();
      parser.next();
      attributes = [...attributes, parseBracketed(parser, true, span)];
    } else {
      return attributes;
    }
  }
}

function parseBracketed(parser: Parser, isInner: boolean, start: Span): Attribute {
  const span = start.to(parser.token.span);
  return parser.inside("[", () => parseAttributeBody(parser, isInner, span, () => parser.rest()));
}

/** What stands between the brackets. `parseValue` takes what follows an `=`. */
export function parseAttributeBody(
  parser: Parser,
  isInner: boolean,
  span: Span,
  parseValue: () => readonly TokenTree[],
): Attribute {
  if (parser.at("$meta"))
    return parser.inside("$meta", () => parseAttributeBody(parser, isInner, span, () => parser.rest()));
  const path = parser.at("unsafe") ? [parser.word()] : parseSimplePath(parser).segments.map(({ name }) => name);
  if (parser.token.kind === "Delimited") return { isInner, path, tokens: [parser.next()], span };
  if (!parser.at("=")) return { isInner, path, tokens: NONE, span };
  const equals = parser.next();
  if (parser.atEnd()) parser.expected("an expression");
  return { isInner, path, tokens: [equals, ...parseValue()], span };
}

export const joinAttributes = (outer: readonly Attribute[], inner: readonly Attribute[]): readonly Attribute[] =>
  inner.length === 0 ? outer : [...outer, ...inner];
