/** The expressions that no operator is at the top of. */

import type { Span } from "../../../ir/span.ts";
import { failedExpression } from "../../../ir/syntax/failed.ts";
import type { Expr, FieldValue, Parameter, Path } from "../../../ir/syntax/nodes.ts";
import { Precedence } from "../../../ir/syntax/precedence.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { literalOf, literalOrNull } from "../literals.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { parseBlock } from "./blocks.ts";
import { parseControl } from "./control.ts";
import {
  NO_STRUCT,
  parseConstant,
  parseExpression,
  parseOperators,
  parseTupleIndices,
  type Restrictions,
} from "./expressions.ts";
import { parseBinder } from "./generics.ts";
import { startsBlock, startsPath } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseMacroCall, parsePath } from "./paths.ts";
import { parseSinglePattern } from "./patterns.ts";
import { expectComma, expectOrMistaken } from "./recovery.ts";
import { parseType } from "./types.ts";

export function parseOperand(parser: Parser, restrictions: Restrictions): Expr {
  const { token } = parser;
  const { span } = token;
  if (token.text === "builtin" && parser.peek().text === "#") return parseBuiltin(parser);
  if (startsPath(token)) return parseAfterPath(parser, span, parsePath(parser, "expression"), restrictions);
  if (token.kind === "Literal") return parseLiteral(parser);
  switch (token.text) {
    case "$expr":
    case "$literal":
    case "true":
    case "false":
      return parseLiteral(parser);
    case "(":
      return parser.inside("(", () => parseTupleContents(parser, span));
    case "[":
      return parser.inside("[", () => parseArrayContents(parser, span));
    case "_":
      return { kind: "Underscore", span: parser.next().span };
    case "|":
    case "||":
    case "move":
      return parseClosure(parser, restrictions);
    case "static":
      return parser.fail(span, "a closure cannot be `static`", "E0697");
    case "async": {
      if (!startsBlock(parser.peek(parser.peek().text === "move" ? 2 : 1))) return parseClosure(parser, restrictions);
      parser.next();
      const isMove = parser.eat("move");
      const body = parseBlock(parser);
      return { kind: "AsyncBlock", span: parser.spanFrom(span), isMove, body };
    }
    default:
      return startsClosureBinder(parser) ? parseClosure(parser, restrictions) : parseControl(parser, restrictions);
  }
}

/** `for<'a> |x| …`, as against the loop `for <T>::PATTERN in …`. */
const startsClosureBinder = (parser: Parser): boolean =>
  parser.at("for") && parser.peek().text === "<" && (parser.peek(2).kind === "Lifetime" || parser.peek(2).text === ">");

/** A fragment stands where a literal does, whatever expression it holds. */
function parseLiteral(parser: Parser): Expr {
  const { token } = parser;
  const { kind, text, span } = token;
  if (text === "$expr" || text === "$literal") {
    // Skimming never looks into a fragment again, which keeps a macro that accumulates an expression linear.
    return parser.mode === "skim"
      ? { kind: "Underscore", span: parser.next().span }
      : parser.inside(text, parseExpression);
  }
  if (kind !== "Literal" && text !== "true" && text !== "false") parser.expected("a literal");
  parser.next();
  if (kind !== "Literal") return { kind: "Literal", span, value: { kind: "Boolean", value: text === "true" } };
  const value = (parser.mode === "file" ? literalOrNull : literalOf)(token, parser.diagnostics);
  return value === null ? failedExpression(span) : { kind: "Literal", span, value };
}

export function parseSignedLiteral(parser: Parser): Expr {
  const start = parser.token.span;
  if (!parser.eat("-")) return parseLiteral(parser);
  const operand = parseLiteral(parser);
  return { kind: "Unary", span: parser.spanFrom(start), operator: "-", operand };
}

function parseTupleContents(parser: Parser, span: Span): Expr {
  if (parser.atEnd()) return { kind: "Tuple", span, elements: NONE };
  const inner = parseExpression(parser);
  if (!parser.eat(",")) return { kind: "Parenthesized", span, inner };
  return { kind: "Tuple", span, elements: [inner, ...parser.separated(parseExpression)] };
}

function parseArrayContents(parser: Parser, span: Span): Expr {
  if (parser.atEnd()) return { kind: "Array", span, elements: NONE };
  const element = parseExpression(parser);
  if (parser.eat(";")) return { kind: "Repeat", span, element, length: parseConstant(parser) };
  if (!parser.atEnd() && !parser.eat(",")) parser.expected("`,`, `;` or `]`");
  return { kind: "Array", span, elements: [element, ...parser.separated(parseExpression)] };
}

export function parseAfterPath(parser: Parser, start: Span, path: Path, restrictions: Restrictions): Expr {
  if (parser.at("!")) {
    const call = parseMacroCall(parser, path);
    return { kind: "MacroExpression", span: call.span, call };
  }
  const { token } = parser;
  if (token.kind !== "Delimited" || token.text !== "{") return { kind: "PathExpression", span: path.span, path };
  const span = start.to(token.span);
  if (!(restrictions & NO_STRUCT)) return parser.inside("{", () => parseStructContents(parser, span, path));
  // No block starts with `name:` or `name,`.
  if (token.trees[0]?.kind === "Identifier" && (token.trees[1]?.text === ":" || token.trees[1]?.text === ",")) {
    parser.report(span, "a struct literal is not allowed here", null, { help: "put it in parentheses" });
    return parser.inside("{", () => parseStructContents(parser, span, path));
  }
  return { kind: "PathExpression", span: path.span, path };
}

function parseStructContents(parser: Parser, span: Span, path: Path): Expr {
  const fields: FieldValue[] = [];
  while (!parser.atEnd()) {
    if (parser.eat("..")) {
      const base = parser.atEnd() ? null : parseExpression(parser);
      return { kind: "StructLiteral", span, path, fields, hasRest: true, base };
    }
    fields.push(parseFieldValue(parser));
    expectComma(parser, "}", "next token");
  }
  return { kind: "StructLiteral", span, path, fields, hasRest: false, base: null };
}

export const parseFieldName = (parser: Parser): Identifier =>
  parser.token.kind === "Literal" && /^\d+$/.test(parser.token.text) ? parser.word() : parser.name();

function parseFieldValue(parser: Parser): FieldValue {
  const attributes = parseOuterAttributes(parser);
  const isShorthand = parser.peek().text !== ":" && parser.peek().text !== "=";
  const name = isShorthand ? parser.name() : parseFieldName(parser);
  if (!isShorthand) expectOrMistaken(parser, ":", ["="]);
  const value = isShorthand ? variableNamed(name) : parseExpression(parser);
  return { kind: "FieldValue", span: parser.spanFrom(name.span), attributes, name, isShorthand, value };
}

export const pathNamed = (name: Identifier): Path => ({
  kind: "PlainPath",
  span: name.span,
  isGlobal: false,
  segments: [{ kind: "Segment", name, arguments: null }],
});

export const variableNamed = (name: Identifier): Expr => ({
  kind: "PathExpression",
  span: name.span,
  path: pathNamed(name),
});

function parseClosure(parser: Parser, restrictions: Restrictions): Expr {
  const start = parser.token.span;
  const binder = parseBinder(parser);
  const isAsync = parser.eat("async");
  const isMove = parser.eat("move");
  const parameters: Parameter[] = [];
  if (!parser.eatPrefix("|")) parser.expected("`|`");
  while (!parser.eatPrefix("|")) {
    const attributes = parseOuterAttributes(parser);
    const pattern = parseSinglePattern(parser);
    const type = parser.eat(":") ? parseType(parser) : null;
    parameters.push({ kind: "Parameter", span: parser.spanFrom(pattern.span), attributes, pattern, type });
    if (!parser.eat(",") && !parser.atPrefix("|")) parser.expected("`,` or `|`");
  }
  const result = parser.eat("->") ? parseType(parser) : null;
  const body = result === null ? parseOperators(parser, Precedence.Jump, restrictions & NO_STRUCT) : parseBlock(parser);
  return { kind: "Closure", span: parser.spanFrom(start), binder, isMove, isAsync, parameters, result, body };
}

/** `builtin # name(…)`, the syntax behind some of the library's macros. */
function parseBuiltin(parser: Parser): Expr {
  const start = parser.next().span;
  parser.next();
  const { name } = parser.name();
  const span = start.to(parser.token.span);
  if (name !== "offset_of") return parser.diagnostics.unsupported(span, `\`builtin # ${name}\``);
  return parser.inside("(", () => {
    const container = parseType(parser);
    parser.expect(",");
    const fields = parseFieldPath(parser);
    parser.eat(",");
    return { kind: "OffsetOf", span, container, fields };
  });
}

function parseFieldPath(parser: Parser): Identifier[] {
  const fields: Identifier[] = [];
  do {
    if (parser.at("$expr")) fields.push(...parser.inside("$expr", parseFieldPath));
    else if (parser.token.kind === "Literal") fields.push(...parseTupleIndices(parser));
    else fields.push(parser.name());
    // The macro `offset_of!` passes `0. 1` on as two numbers, the first of which holds the dot.
  } while (parser.eat(".") || !(parser.atEnd() || parser.at(",")));
  return fields;
}
