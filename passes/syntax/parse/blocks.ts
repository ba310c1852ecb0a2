/** Blocks and their statements. */

import type { Span } from "../../../ir/span.ts";
import type { Attribute } from "../../../ir/syntax/attribute.ts";
import { failedStatement } from "../../../ir/syntax/failed.ts";
import type { Expr, Statement } from "../../../ir/syntax/nodes.ts";
import { isBlockLike, Precedence } from "../../../ir/syntax/precedence.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { joinAttributes, parseInnerAttributes, parseOuterAttributes } from "./attributes.ts";
import { parseExpression, parseInfix, parseOperators, parsePostfix, STATEMENT } from "./expressions.ts";
import { parseItemAfter, startsItem } from "./items.ts";
import { startsPath } from "./lookahead.ts";
import { parseAfterPath } from "./operands.ts";
import { lastCharacterOf, NONE, type Parser } from "./parser.ts";
import { parsePath } from "./paths.ts";
import { parsePattern } from "./patterns.ts";
import { expectSemicolon, skipStatement } from "./recovery.ts";
import { parseType } from "./types.ts";

export function withAttributes(attributes: readonly Attribute[], inner: Expr): Expr {
  if (attributes.length === 0) return inner;
  if (inner.kind === "Attributed") return { ...inner, attributes: joinAttributes(attributes, inner.attributes) };
  return { kind: "Attributed", span: inner.span, attributes, inner };
}

/** Gives a `Block`, within an `Attributed` if it has inner attributes. */
export function parseBlock(
  parser: Parser,
  start: Span = parser.token.span,
  label: Identifier | null = null,
  isUnsafe = false,
): Expr {
  if (parser.at("$block")) return parser.inside("$block", () => parseBlock(parser, parser.token.span, label, isUnsafe));
  const span = start.to(parser.token.span);
  if (parser.mode === "skim") {
    parser.expect("{");
    return { kind: "Block", span, label, isUnsafe, statements: NONE };
  }
  return parser.inside("{", () => {
    const attributes = parseInnerAttributes(parser);
    return withAttributes(attributes, {
      kind: "Block",
      span,
      label,
      isUnsafe,
      statements: parseStatements(parser, false),
    });
  });
}

/** In a macro's output, a call that comes last may itself give statements. */
export function parseStatements(parser: Parser, isMacroOutput: boolean): Statement[] {
  const statements: Statement[] = [];
  // A statement with an error may have declared variables, so those after it are only checked for their syntax.
  let failure: Statement | null = null;
  while (!parser.atEnd()) {
    if (parser.eat(";")) continue;
    const { index, token } = parser;
    parser.recovering(
      () => {
        const parsed = parseStatement(parser, isMacroOutput);
        const statement = parsed && terminate(parser, parsed, token.text === "$stmt");
        if (statement !== null && (failure === null || statement.kind === "ItemStatement")) statements.push(statement);
      },
      () => {
        failure ??= failedStatement(token.span);
        skipStatement(parser, index);
      },
    );
  }
  return failure === null ? statements : [...statements, failure];
}

function terminate(parser: Parser, statement: Statement, isFragment: boolean): Statement {
  if (statement.kind === "ItemStatement") return statement;
  const isComplete =
    statement.kind === "ExpressionStatement"
      ? parser.atEnd() || isBlockLike(statement.value)
      : statement.kind === "MacroStatement";
  if ((isComplete || isFragment) && !parser.at(";")) return statement;
  expectSemicolon(parser);
  const span = parser.spanFrom(statement.span);
  // A call that came in an `expr` fragment may give statements too.
  if (statement.kind === "ExpressionStatement" && statement.value.kind === "MacroExpression") {
    return { kind: "MacroStatement", span, attributes: NONE, call: statement.value.call, hasSemicolon: true };
  }
  return statement.kind === "LetStatement" ? { ...statement, span } : { ...statement, span, hasSemicolon: true };
}

/** Leaves the semicolon. Null for an empty statement. */
export function parseStatement(parser: Parser, isMacroOutput: boolean): Statement | null {
  const attributes = parseOuterAttributes(parser);
  const { token } = parser;
  const start = token.span;
  if (token.text === "$stmt") {
    const statement = parser.inside("$stmt", () => parseStatement(parser, true));
    return statement && attribute(attributes, statement);
  }
  if (parser.eat(";")) return null;
  if (token.text === "let") return parseLet(parser, attributes);
  if (startsItem(parser)) {
    const item = parseItemAfter(parser, attributes, "module");
    return { kind: "ItemStatement", span: item.span, item };
  }
  let value: Expr;
  if (startsPath(token) && parser.peek().text !== "#") {
    value = parseAfterPath(parser, start, parsePath(parser, "expression"), 0);
    if (value.kind === "MacroExpression") {
      const { call } = value;
      const standsAlone = call.delimiter === "{" ? !parser.at(".") && !parser.at("?") : parser.at(";");
      if (standsAlone || (isMacroOutput && parser.atEnd())) {
        return { kind: "MacroStatement", span: call.span, attributes, call, hasSemicolon: false };
      }
    }
    value = parseInfix(parser, start, parsePostfix(parser, start, value, 0), Precedence.Jump, 0);
  } else {
    value = parseOperators(parser, Precedence.Jump, STATEMENT);
  }
  return {
    kind: "ExpressionStatement",
    span: value.span,
    value: withAttributes(attributes, value),
    hasSemicolon: false,
  };
}

function attribute(attributes: readonly Attribute[], statement: Statement): Statement {
  if (statement.kind === "ExpressionStatement")
    return { ...statement, value: withAttributes(attributes, statement.value) };
  if (statement.kind !== "ItemStatement")
    return { ...statement, attributes: joinAttributes(attributes, statement.attributes) };
  return {
    ...statement,
    item: { ...statement.item, attributes: joinAttributes(attributes, statement.item.attributes) },
  };
}

function parseLet(parser: Parser, attributes: readonly Attribute[]): Statement {
  const start = parser.next().span;
  const pattern = parsePattern(parser);
  const type = parser.eat(":") ? parseType(parser) : null;
  const value = parser.eat("=") ? parseExpression(parser) : null;
  let otherwise: Expr | null = null;
  if (value !== null && parser.at("else")) {
    if (parser.peek(-1).text === "{")
      parser.report(lastCharacterOf(parser.previous), "a `}` cannot come before the `else` of a `let`");
    parser.next();
    otherwise = parseBlock(parser);
  }
  return { kind: "LetStatement", span: parser.spanFrom(start), attributes, pattern, type, value, otherwise };
}
