/** Reads the tokens of attributes. */

import type { Diagnostics } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import type { Attribute, Meta } from "../../ir/syntax/attribute.ts";
import type { Expr, Path } from "../../ir/syntax/nodes.ts";
import { showLiteral } from "../../ir/syntax/terminals.ts";
import { type Literal, nameOf, type TokenTree } from "../../ir/syntax/tokens.ts";
import { Stop } from "../../nanopass/index.ts";
import { parseAttributeBody } from "./parse/attributes.ts";
import { parseExpression } from "./parse/expressions.ts";
import { startsLiteral } from "./parse/lookahead.ts";
import { NONE, Parser } from "./parse/parser.ts";
import { parseSimplePath } from "./parse/paths.ts";

type Expand = (value: Expr) => Expr;

const isUnsafe = ({ path }: Attribute): boolean => path[0].name === "unsafe";

/** The path, joined by `::`. `unsafe(…)` is looked through. */
export function attributeName(attribute: Attribute): string {
  const { path, tokens } = attribute;
  let first: TokenTree | undefined = isUnsafe(attribute) ? tokens[0] : undefined;
  while (first !== undefined && "trees" in first) first = first.trees[0];
  if (first !== undefined) return nameOf(first);
  return path.length === 1 ? path[0].name : path.map(({ name }) => name).join("::");
}

/** Null, with no error, if the tokens are not of the usual shape. `expand` serves `name = concat!(…)`. */
export function metaOf(attribute: Attribute, diagnostics: Diagnostics, expand?: Expand): Meta | null {
  const { tokens, span } = attribute;
  const name = attributeName(attribute);
  if (tokens.length === 0) return { name, value: null, items: NONE, span };
  const parser = new Parser(tokens, span, diagnostics);
  const meta = readArguments(parser, name, span, expand);
  if (meta === null || !parser.atEnd()) return null;
  return isUnsafe(attribute) ? (meta.items[0] ?? null) : meta;
}

/** Null if the tokens are not of the usual shape. */
export function readMetas(parser: Parser, expand?: Expand): Meta[] | null {
  const items: Meta[] = [];
  while (!parser.atEnd()) {
    const item = readMeta(parser, expand);
    if (item === null || !(parser.eat(",") || parser.atEnd())) {
      parser.rest();
      return null;
    }
    items.push(item);
  }
  return items;
}

function readMeta(parser: Parser, expand?: Expand): Meta | null {
  const { token } = parser;
  const { span } = token;
  if (startsLiteral(token)) return readValue(parser, "", span, expand);
  if (token.text === "$meta") return parser.inside(token.text, () => readMetas(parser, expand)?.[0] ?? null);
  const name = readPath(parser);
  return name === null ? null : readArguments(parser, name, span, expand);
}

function readPath(parser: Parser): string | null {
  const { token } = parser;
  if (token.kind === "Fragment") return parser.inside(token.text, () => readMetas(parser)?.[0]?.name ?? null);
  const names: string[] = [];
  parser.eat("::");
  do {
    if (parser.token.kind !== "Identifier") return null;
    names.push(parser.word().name);
  } while (parser.eat("::"));
  return names.join("::");
}

function readArguments(parser: Parser, name: string, start: Span, expand?: Expand): Meta | null {
  if (parser.eat("=")) return readValue(parser, name, start, expand);
  if (!parser.at("(")) return { name, value: null, items: NONE, span: parser.spanFrom(start) };
  const items = parser.inside("(", () => readMetas(parser, expand));
  const meta = items && { name, value: null, items, span: parser.spanFrom(start) };
  return meta?.items.length === 0 ? { ...meta, form: "empty list" } : meta;
}

function readValue(parser: Parser, name: string, start: Span, expand?: Expand): Meta | null {
  const isAlone = parser.peek().text === "," || parser.peek().text === "";
  const mayBeCall = parser.at("$expr") || parser.peek().text === "!" || parser.peek().text === "::";
  if (!(isAlone && startsLiteral(parser.token) && !parser.at("-")) && !(expand && mayBeCall)) return null;
  const written = parseExpression(parser);
  const value = written.kind === "MacroExpression" && expand ? expand(written) : written;
  if (value.kind !== "Literal") return null;
  const meta = { name, value: textOf(value.value), items: NONE, span: parser.spanFrom(start) };
  return value.value.kind === "String" ? meta : { ...meta, form: "other literal" };
}

function textOf(literal: Literal): string {
  return literal.kind === "String" || literal.kind === "Integer" ? String(literal.value) : showLiteral(literal);
}

/** Parses what the attribute has in parentheses. Null after an error. */
function parseList<Result>(
  attribute: Attribute,
  diagnostics: Diagnostics,
  parse: (parser: Parser) => Result,
): Result | null {
  const parser = new Parser(attribute.tokens, attribute.span, diagnostics);
  try {
    if (!parser.at("("))
      parser.fail(attribute.span, `malformed \`${attributeName(attribute)}\` attribute: expected \`(…)\``);
    return parser.inside("(", parse);
  } catch (error) {
    if (error instanceof Stop) return null;
    throw error;
  }
}

/** A configuration predicate, and the comma after it. */
export function parsePredicate(parser: Parser): Meta {
  const { span } = parser.token;
  if (parser.atEnd()) parser.expected("a `cfg` predicate");
  const predicate = readMeta(parser) ?? parser.fail(span, "malformed `cfg` predicate");
  if (!parser.atEnd()) parser.expect(",");
  return predicate;
}

/** The predicate of `#[cfg(predicate)]`. Null after an error. */
export const cfgPredicateOf = (attribute: Attribute, diagnostics: Diagnostics): Meta | null =>
  parseList(attribute, diagnostics, parsePredicate);

/** The parts of `#[cfg_attr(predicate, attributes…)]`. Null after an error. */
export function splitCfgAttribute(
  attribute: Attribute,
  diagnostics: Diagnostics,
): { readonly predicate: Meta; readonly attributes: readonly Attribute[] } | null {
  return parseList(attribute, diagnostics, (parser) => ({
    predicate: parsePredicate(parser),
    attributes: parser.separated(() => ({ ...attribute, ...parseBareAttribute(parser, attribute.isInner) })),
  }));
}

/** An attribute without its brackets, which ends where its value does. */
export function parseBareAttribute(parser: Parser, isInner: boolean): Attribute {
  const start = parser.token.span;
  const attribute = parseAttributeBody(parser, isInner, start, () => {
    const { token, index } = parser;
    parseExpression(parser);
    return parser.takenSince(token, index);
  });
  return { ...attribute, span: parser.spanFrom(start) };
}

/** The paths of `#[derive(paths…)]`. */
export function derivePathsOf(attribute: Attribute, diagnostics: Diagnostics): readonly Path[] {
  const parseOne = (parser: Parser): Path => {
    if (parser.token.kind === "Literal") parser.fail(parser.token.span, "expected the path of a derive macro", "E0777");
    return parser.at("$meta") ? parser.inside("$meta", parseOne) : parseSimplePath(parser);
  };
  return parseList(attribute, diagnostics, (parser) => parser.separated(parseOne)) ?? NONE;
}
