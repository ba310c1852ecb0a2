/** Functions and their parameters. */

import type { Span } from "../../../ir/span.ts";
import type { Attribute } from "../../../ir/syntax/attribute.ts";
import { failedExpression, failedType } from "../../../ir/syntax/failed.ts";
import { isName } from "../../../ir/syntax/keywords.ts";
import type { Item, Parameter, Pattern, Syntax, Type } from "../../../ir/syntax/nodes.ts";
import { literalOf } from "../literals.ts";
import { joinAttributes, parseOuterAttributes } from "./attributes.ts";
import { parseBlock } from "./blocks.ts";
import { parseGenericParameters, parseLifetime, parseWhereClause } from "./generics.ts";
import type { Container, ItemHead } from "./items.ts";
import { startsBlock } from "./lookahead.ts";
import { pathNamed } from "./operands.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseSinglePattern } from "./patterns.ts";
import { declarationList, expectOrMistaken, expectSemicolon } from "./recovery.ts";
import { refuseIfKept } from "./refusals.ts";
import { parseType } from "./types.ts";

const QUALIFIERS = ["const", "async", "unsafe", "safe", "extern"];

export function startsFunction(parser: Parser): boolean {
  let distance = 0;
  for (const qualifier of QUALIFIERS) if (parser.peek(distance).text === qualifier) distance++;
  const { kind } = parser.peek(distance);
  if (distance > 0 && (kind === "Literal" || kind === "Fragment")) distance++;
  return parser.peek(distance).text === "fn";
}

/** The string after `extern`, if it is there. */
export function parseAbi(parser: Parser): string | null {
  const { token } = parser;
  if (token.text === "$literal" || token.text === "$expr") return parser.inside(token.text, parseAbi);
  if (token.kind !== "Literal") return null;
  const literal = literalOf(parser.next(), parser.diagnostics);
  return literal.kind === "String" ? literal.value : parser.fail(token.span, "an ABI is named by a string literal");
}

export const parseSafety = (parser: Parser): "default" | "safe" | "unsafe" =>
  parser.eat("unsafe") ? "unsafe" : parser.eat("safe") ? "safe" : "default";

export function parseFunction(parser: Parser, head: ItemHead, isDefault: boolean, container: Container): Item {
  const isConst = parser.eat("const");
  if (parser.at("async") && isName(parser.token)) {
    parser.report(parser.token.span, "`async fn` is not permitted in the 2015 edition", "E0670", {
      help: "pass `--edition 2021`",
    });
  }
  const isAsync = parser.eat("async");
  const safety = parseSafety(parser);
  const abi = parser.eat("extern") ? (parseAbi(parser) ?? "C") : null;
  parser.expect("fn");
  const name = parser.name();
  const genericParameters = parseGenericParameters(parser);
  const { hasSelf, parameters, variadic, hasFailed } = parseParameters(parser, container);
  const hasResult = parser.at("->") || parser.at(":") || parser.at("=>");
  if (hasResult) expectOrMistaken(parser, "->", [":", "=>"]);
  const result = hasResult ? parseType(parser) : null;
  const generics = parseWhereClause(parser, genericParameters);
  const mayEnd = (container === "trait" || container === "extern") && (parser.atEnd() || parser.startsLine());
  if (!startsBlock(parser.token) && !parser.at(";") && !mayEnd)
    parser.expected(result === null ? "`->`, `{` or `;`" : "`{` or `;`");
  const block = startsBlock(parser.token) ? parseBlock(parser) : null;
  if (block === null) expectSemicolon(parser);
  const attributes = block?.kind === "Attributed" ? joinAttributes(head.attributes, block.attributes) : head.attributes;
  // Without the names of its parameters, a body cannot be checked.
  const body = block && hasFailed ? failedExpression(block.span) : block?.kind === "Attributed" ? block.inner : block;
  const { visibility } = head;
  const span = parser.spanFrom(head.span);
  const signature = { name, isDefault, isConst, isAsync, safety, abi, generics, hasSelf, parameters, variadic, result };
  return { kind: "Function", span, attributes, visibility, ...signature, body };
}

interface Parameters {
  hasSelf: boolean;
  readonly parameters: Parameter[];
  variadic: Syntax<"Variadic"> | null;
  hasFailed: boolean;
}

/** Names may be left out in a function pointer's type, and in a trait of the 2015 edition. */
export function parseParameters(parser: Parser, container: Container | "type"): Parameters {
  const result: Parameters = { hasSelf: false, parameters: [], variadic: null, hasFailed: false };
  const needsNames = container !== "type" && (container !== "trait" || parser.token.span.edition > 2015);
  declarationList(parser, "(", "next token", () => {
    const { span } = parser.token;
    parser.recovering(
      () => parseParameter(parser, needsNames, result),
      () => {
        skipParameter(parser);
        result.hasFailed = true;
        result.parameters.push(unnamedParameter(span, NONE, failedType(span)));
      },
    );
  });
  return result;
}

const unnamedParameter = (span: Span, attributes: readonly Attribute[], type: Type): Parameter => ({
  kind: "Parameter",
  span,
  attributes,
  pattern: { kind: "WildcardPattern", span },
  type,
});

function parseParameter(parser: Parser, needsName: boolean, result: Parameters): void {
  const attributes = parseOuterAttributes(parser);
  const isSelf = startsSelf(parser);
  const parameter = isSelf ? parseSelf(parser, attributes) : parseOrdinary(parser, needsName, attributes);
  const { span } = parameter;
  if (result.variadic !== null) refuseIfKept(span, result.variadic.span, "`...` must be the last parameter");
  else if (isSelf && result.parameters.length > 0)
    refuseIfKept(span, span, "`self` must be a method's first parameter");
  else result.hasSelf ||= isSelf;
  if (parameter.kind === "Variadic") result.variadic = parameter;
  else result.parameters.push(parameter);
}

function parseOrdinary(
  parser: Parser,
  needsName: boolean,
  attributes: readonly Attribute[],
): Parameter | Syntax<"Variadic"> {
  const start = parser.token.span;
  const pattern = (needsName && !parser.at("...")) || startsNamedParameter(parser) ? parseSinglePattern(parser) : null;
  if (pattern !== null && !parser.eat(":")) parser.expected("`:` and the parameter's type");
  if (parser.eat("...")) return { kind: "Variadic", span: parser.spanFrom(start), pattern };
  const type = parseType(parser);
  const parameter = unnamedParameter(parser.spanFrom(start), attributes, type);
  return pattern === null ? parameter : { ...parameter, pattern };
}

/** A comma between angle brackets does not end a parameter. */
function skipParameter(parser: Parser): void {
  for (let depth = 0; !parser.atEnd() && (depth > 0 || !parser.at(",")); ) {
    const { text } = parser.next();
    if (/^<+$/.test(text)) depth += text.length;
    else if (/^>+$/.test(text)) depth -= text.length;
  }
}

function startsNamedParameter(parser: Parser): boolean {
  let length = parser.at("&") || parser.at("&&") || parser.at("mut") ? 2 : 1;
  if (parser.peek(length).kind === "Delimited") length++;
  return parser.peek(length).text === ":";
}

function startsSelf(parser: Parser): boolean {
  let distance = 0;
  if (parser.at("&")) distance = parser.peek().kind === "Lifetime" ? 2 : 1;
  if (parser.peek(distance).text === "mut") distance++;
  return parser.peek(distance).text === "self" && parser.peek(distance + 1).text !== "::";
}

/** `&'a mut self` is `self: &'a mut Self`. */
function parseSelf(parser: Parser, attributes: readonly Attribute[]): Parameter {
  const start = parser.token.span;
  const isReference = parser.eat("&");
  const lifetime = parser.token.kind === "Lifetime" ? parseLifetime(parser) : null;
  const mutable = parser.eat("mut");
  const name = parser.word();
  const span = parser.spanFrom(start);
  let type: Type = { kind: "PathType", span: name.span, path: pathNamed({ name: "Self", span: name.span }) };
  if (isReference) type = { kind: "ReferenceType", span, lifetime, mutable, pointee: type };
  else if (parser.eat(":")) type = parseType(parser);
  const pattern: Pattern = {
    kind: "NamePattern",
    span,
    name,
    byReference: false,
    mutable: mutable && !isReference,
    subpattern: null,
  };
  return { kind: "Parameter", span: parser.spanFrom(start), attributes, pattern, type };
}
