/** Generic parameters, bounds and `where` clauses. */

import { isName, isReserved } from "../../../ir/syntax/keywords.ts";
import type { Bound, GenericParameter, Generics, Lifetime, Predicate, Syntax } from "../../../ir/syntax/nodes.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { isKeyword, startsBound, startsType } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseConstArgument, parseGenericArgument, parsePlainPath } from "./paths.ts";
import { parseType } from "./types.ts";

export function parseLifetime(parser: Parser): Lifetime {
  const { kind, text, span } = parser.token;
  if (kind !== "Lifetime") parser.expected("a lifetime");
  if (text !== "'static" && text !== "'_" && isReserved(text.slice(1), span.edition)) {
    parser.report(span, "a lifetime cannot be named by a keyword");
  }
  return { kind: "Lifetime", span, name: parser.word() };
}

function parseLifetimeBounds(parser: Parser): readonly Lifetime[] {
  const bounds: Lifetime[] = [];
  while (parser.token.kind === "Lifetime") {
    bounds.push(parseLifetime(parser));
    if (!parser.eat("+")) break;
  }
  return bounds;
}

function parseAngled<Element>(parser: Parser, parse: (parser: Parser) => Element): Element[] {
  parser.expect("<");
  const elements: Element[] = [];
  while (!parser.eatPrefix(">")) {
    elements.push(parse(parser));
    if (!parser.eat(",") && !parser.atPrefix(">")) parser.expected("`,` or `>`");
  }
  return elements;
}

export const parseGenericParameters = (parser: Parser): readonly GenericParameter[] =>
  parser.at("<") ? parseAngled(parser, parseGenericParameter) : NONE;

/** `for<'a>`, if it is there. */
export const parseBinder = (parser: Parser): readonly GenericParameter[] =>
  parser.eat("for") ? parseAngled(parser, parseGenericParameter) : NONE;

function parseGenericParameter(parser: Parser): GenericParameter {
  const attributes = parseOuterAttributes(parser);
  const start = parser.token.span;
  if (parser.token.kind === "Lifetime") {
    const { name } = parseLifetime(parser);
    const bounds = parser.eat(":") ? parseLifetimeBounds(parser) : NONE;
    return { kind: "LifetimeParameter", span: start, attributes, name, bounds };
  }
  if (parser.eat("const")) {
    const name = parser.name();
    parser.expect(":");
    const type = parseType(parser);
    const value = parser.eat("=") ? parseConstArgument(parser) : null;
    return { kind: "ConstParameter", span: parser.spanFrom(start), attributes, name, type, default: value };
  }
  const name = isName(parser.token) ? parser.word() : parser.expected("a generic parameter");
  const bounds = parser.eat(":") ? parseBounds(parser) : NONE;
  const type = parser.eat("=") ? parseType(parser) : null;
  return { kind: "TypeParameter", span: start, attributes, name, bounds, default: type };
}

/** Completes the generics with the `where` clause, if one is there. */
export function parseWhereClause(parser: Parser, parameters: readonly GenericParameter[]): Generics {
  if (!parser.eat("where")) return { kind: "Generics", parameters, predicates: NONE };
  const predicates: Predicate[] = [];
  while (startsType(parser.token)) {
    predicates.push(parsePredicate(parser));
    if (!parser.eat(",")) break;
  }
  return { kind: "Generics", parameters, predicates };
}

function parsePredicate(parser: Parser): Predicate {
  const start = parser.token.span;
  if (parser.token.kind === "Lifetime") {
    const lifetime = parseLifetime(parser);
    parser.expect(":");
    const bounds = parseLifetimeBounds(parser);
    return { kind: "LifetimePredicate", span: parser.spanFrom(start), lifetime, bounds };
  }
  const binder = parseBinder(parser);
  const type = parseType(parser);
  parser.expect(":");
  const bounds = parseBounds(parser);
  return { kind: "TypePredicate", span: parser.spanFrom(start), binder, type, bounds };
}

export function parseBounds(parser: Parser, allowsPlus = true): Bound[] {
  const bounds: Bound[] = [];
  while (startsBound(parser.token) || parser.at("$ty")) {
    bounds.push(parseBound(parser));
    if (!allowsPlus || !parser.eatPrefix("+")) break;
  }
  return bounds;
}

function parseBound(parser: Parser): Bound {
  const start = parser.token.span;
  if (parser.at("(")) return parser.inside("(", parseBound);
  if (parser.token.kind === "Lifetime") return { kind: "LifetimeBound", span: start, lifetime: parseLifetime(parser) };
  if (parser.eat("use")) {
    const captured = parseAngled(parser, parseGenericArgument);
    return { kind: "CaptureBound", span: parser.spanFrom(start), arguments: captured };
  }
  parser.descend();
  const early = parseBinder(parser);
  const modifier = parseBoundModifier(parser);
  const binder = early.length > 0 ? early : parseBinder(parser);
  const path = parsePlainPath(parser, "type");
  return parser.ascend({ kind: "TraitBound", span: parser.spanFrom(start), binder, modifier, path });
}

function parseBoundModifier(parser: Parser): Syntax<"TraitBound">["modifier"] {
  if (parser.eat("?")) return "?";
  if (parser.eat("!")) return "!";
  if (parser.eat("const")) return "const";
  if (isKeyword(parser.token, "async") && parser.eat("async")) return "async";
  if (!parser.eat("~")) return null;
  parser.expect("const");
  return "~const";
}
