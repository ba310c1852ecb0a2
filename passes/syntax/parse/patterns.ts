/** Patterns. */

import type { Span } from "../../../ir/span.ts";
import { isName } from "../../../ir/syntax/keywords.ts";
import type { Expr, FieldPattern, Path, Pattern } from "../../../ir/syntax/nodes.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { startsLiteral, startsPath } from "./lookahead.ts";
import { parseFieldName, parseOperand, parseSignedLiteral } from "./operands.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseMacroCall, parsePath } from "./paths.ts";

export function parsePattern(parser: Parser): Pattern {
  const start = parser.token.span;
  parser.eat("|");
  const first = parseSinglePattern(parser);
  if (!parser.at("|")) return first;
  const alternatives = [first];
  while (parser.eat("|")) alternatives.push(parseSinglePattern(parser));
  return { kind: "OrPattern", span: parser.spanFrom(start), alternatives };
}

/** A pattern with no `|` at its top. */
export function parseSinglePattern(parser: Parser): Pattern {
  parser.descend();
  return parser.ascend(parseAlternative(parser));
}

const isRangeOperator = (text: string): boolean => text === ".." || text === "..=" || text === "...";
const continuesPath = (text: string): boolean =>
  text === "::" || text === "(" || text === "{" || text === "!" || isRangeOperator(text);

function parseAlternative(parser: Parser): Pattern {
  const { token } = parser;
  const { span } = token;
  if (isName(token) && !continuesPath(parser.peek().text)) return parseBinding(parser);
  if (startsPath(token)) return parseAfterPath(parser, parsePath(parser, "expression"));
  switch (token.text) {
    case "$pat":
      return parser.inside("$pat", parsePattern);
    case "_":
      return { kind: "WildcardPattern", span: parser.next().span };
    case "mut":
    case "ref":
      return parseBinding(parser);
    case "&":
    case "&&": {
      parser.eatPrefix("&");
      const mutable = parser.eat("mut");
      const isFragment = parser.at("$pat");
      const pattern = parseSinglePattern(parser);
      // Only the old spelling, `&0...9`, may do without.
      if (
        pattern.kind === "RangePattern" &&
        !isFragment &&
        !pattern.span.file.text.slice(pattern.span.start, pattern.span.end).includes("...")
      ) {
        parser.report(pattern.span, "a range pattern after `&` needs parentheses");
      }
      return { kind: "ReferencePattern", span: parser.spanFrom(span), mutable, pattern };
    }
    case "!":
      return parser.experimental(span, "the pattern `!`");
    case "box": {
      parser.next();
      const pattern = parseSinglePattern(parser);
      return { kind: "BoxPattern", span: parser.spanFrom(span), pattern };
    }
    case "(":
      return parser.inside("(", () => parseTupleContents(parser, span));
    case "[":
      return { kind: "SlicePattern", span, elements: parser.list("[", parsePattern) };
    case "..":
    case "..=":
      return parseRange(parser, span, null);
    default: {
      if (!startsRangeEnd(parser)) parser.expected("a pattern");
      const value = parseRangeEnd(parser);
      if (isRangeOperator(parser.token.text)) return parseRange(parser, span, value);
      if (value.kind === "PathExpression") return { kind: "PathPattern", span: value.span, path: value.path };
      return { kind: "LiteralPattern", span: value.span, value };
    }
  }
}

function parseTupleContents(parser: Parser, span: Span): Pattern {
  if (parser.atEnd()) return { kind: "TuplePattern", span, elements: NONE };
  const inner = parsePattern(parser);
  if (parser.eat(",")) return { kind: "TuplePattern", span, elements: [inner, ...parser.separated(parsePattern)] };
  return inner.kind === "RestPattern"
    ? { kind: "TuplePattern", span, elements: [inner] }
    : { kind: "ParenthesizedPattern", span, inner };
}

function parseBinding(parser: Parser): Pattern {
  const start = parser.token.span;
  const byReference = parser.eat("ref");
  const mutable = parser.eat("mut");
  if (parser.at("ref")) parser.experimental(start, "`mut ref`, as against `ref mut`,");
  const name = parser.name();
  const subpattern = parser.eat("@") ? parseSinglePattern(parser) : null;
  return { kind: "NamePattern", span: parser.spanFrom(start), name, byReference, mutable, subpattern };
}

function parseAfterPath(parser: Parser, path: Path): Pattern {
  const { text } = parser.token;
  if (text === "!") {
    const call = parseMacroCall(parser, path);
    return { kind: "MacroPattern", span: call.span, call };
  }
  if (text === "(") {
    const elements = parser.list("(", parsePattern);
    return { kind: "TupleStructPattern", span: parser.spanFrom(path.span), path, elements };
  }
  if (text === "{") {
    const span = path.span.to(parser.token.span);
    return parser.inside("{", () => parseStructContents(parser, span, path));
  }
  if (isRangeOperator(text)) return parseRange(parser, path.span, { kind: "PathExpression", span: path.span, path });
  return { kind: "PathPattern", span: path.span, path };
}

function parseStructContents(parser: Parser, span: Span, path: Path): Pattern {
  const fields: FieldPattern[] = [];
  while (!parser.atEnd()) {
    const attributes = parseOuterAttributes(parser);
    if (parser.eat("..")) return { kind: "StructPattern", span, path, fields, hasRest: true };
    const start = parser.token.span;
    const isShorthand = parser.peek().text !== ":";
    const name = isShorthand ? null : parseFieldName(parser);
    const pattern = isShorthand
      ? parseShorthand(parser)
      : parser.eat(":")
        ? parsePattern(parser)
        : parser.expected("`:`");
    const binding = pattern.kind === "BoxPattern" ? pattern.pattern : pattern;
    const field =
      name ?? (binding.kind === "NamePattern" ? binding.name : parser.fail(start, "expected a field's name"));
    fields.push({ kind: "FieldPattern", span: parser.spanFrom(start), attributes, name: field, isShorthand, pattern });
    if (!parser.atEnd() && !parser.eat(",")) parser.expected("`,` or `}`");
  }
  return { kind: "StructPattern", span, path, fields, hasRest: false };
}

const parseShorthand = (parser: Parser): Pattern =>
  parser.at("box") ? parseSinglePattern(parser) : parseBinding(parser);

const startsRangeEnd = ({ token }: Parser): boolean =>
  startsLiteral(token) || startsPath(token) || token.text === "$expr" || token.text === "const";

function parseRangeEnd(parser: Parser): Expr {
  if (parser.at("const")) return parseOperand(parser, 0);
  if (!startsPath(parser.token)) return parseSignedLiteral(parser);
  const path = parsePath(parser, "expression");
  return { kind: "PathExpression", span: path.span, path };
}

function parseRange(parser: Parser, start: Span, low: Expr | null): Pattern {
  const operator = parser.next();
  const inclusive = operator.text !== "..";
  if (operator.text === "..." && operator.span.edition >= 2021) {
    parser.report(operator.span, "`...` range patterns are gone since the 2021 edition", "E0783", {
      help: "write `..=`",
    });
  }
  const high = startsRangeEnd(parser) ? parseRangeEnd(parser) : null;
  if (high === null && inclusive) parser.fail(operator.span, "an inclusive range needs an end", "E0586");
  if (high === null && low === null) return { kind: "RestPattern", span: start };
  return { kind: "RangePattern", span: parser.spanFrom(start), low, high, inclusive };
}
