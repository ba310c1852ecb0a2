/** Operators, by precedence climbing. What they apply to is in `operands.ts`. */

import type { Span } from "../../../ir/span.ts";
import type { Constant, Expr } from "../../../ir/syntax/nodes.ts";
import { infixPrecedence, isBlockLike, Precedence } from "../../../ir/syntax/precedence.ts";
import type { ArithmeticOperator, BinaryOperator } from "../../../ir/syntax/terminals.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { parseOuterAttributes } from "./attributes.ts";
import { isKeyword, startsExpression } from "./lookahead.ts";
import { parseOperand } from "./operands.ts";
import type { Parser } from "./parser.ts";
import { parseSegment } from "./paths.ts";
import { parseTypeWithoutPlus } from "./types.ts";

/** A set of the flags below: how the place of an expression changes its grammar. */
export type Restrictions = number;
/** A `{` starts the body of an `if` or the like, not a struct literal. */
export const NO_STRUCT = 1;
/** A block-like expression ends the statement: `{ a } - b` is two. */
export const STATEMENT = 2;
export const ALLOW_LET = 4;

export const parseExpression = (parser: Parser): Expr => parseOperators(parser, Precedence.Jump, 0);

export function parseConstant(parser: Parser): Constant {
  const value = parseExpression(parser);
  return { kind: "Constant", span: value.span, value };
}

/** An expression whose operators bind at least as tightly as `minimum`. */
export function parseOperators(parser: Parser, minimum: number, restrictions: Restrictions): Expr {
  const start = parser.token.span;
  parser.descend();
  if (isRange(parser.token.text)) return parser.ascend(parseRange(parser, start, null, restrictions));
  return parser.ascend(parseInfix(parser, start, parsePrefix(parser, restrictions), minimum, restrictions));
}

const isRange = (text: string): boolean => text === ".." || text === "..=" || text === "...";

export function parseInfix(
  parser: Parser,
  start: Span,
  first: Expr,
  minimum: number,
  restrictions: Restrictions,
): Expr {
  if (restrictions & STATEMENT && isBlockLike(first)) return first;
  let left = first;
  for (let last = -1, length = 0; ; parser.extendChain(++length)) {
    const { text, span: operatorSpan } = parser.token;
    const precedence = infixPrecedence.get(text);
    if (precedence === undefined || precedence < minimum) return left;
    if (precedence === Precedence.Comparison && last === precedence) {
      const help = text === ">" ? "generic arguments in an expression need `::<`" : "join two comparisons with `&&`";
      parser.fail(operatorSpan, "comparison operators cannot be chained", null, { help });
    }
    if (precedence < Precedence.And && holdsLet(left))
      parser.fail(operatorSpan, `\`${text}\` cannot follow a \`let\` condition`);
    last = precedence;
    if (precedence === Precedence.Range) return parseRange(parser, start, left, restrictions);
    parser.next();
    if (precedence === Precedence.Cast) {
      const type = parseTypeWithoutPlus(parser);
      left = { kind: "Cast", span: parser.spanFrom(start), operand: left, type };
    } else {
      const tighter = precedence === Precedence.Assignment ? precedence : precedence + 1;
      const right = parseOperators(parser, tighter, restrictions & (text === "&&" ? NO_STRUCT | ALLOW_LET : NO_STRUCT));
      left = combine(text, precedence, left, right, parser.spanFrom(start));
    }
  }
}

const holdsLet = (expression: Expr): boolean =>
  expression.kind === "Let" ||
  (expression.kind === "Logical" &&
    expression.operator === "&&" &&
    (holdsLet(expression.right) || holdsLet(expression.left)));

function combine(operator: string, precedence: number, left: Expr, right: Expr, span: Span): Expr {
  if (operator === "&&" || operator === "||") return { kind: "Logical", span, operator, left, right };
  if (operator === "=") return { kind: "Assign", span, target: left, value: right };
  // The table of precedences holds no other operators than these casts name.
  if (precedence !== Precedence.Assignment)
    return { kind: "Binary", span, operator: operator as BinaryOperator, left, right };
  return {
    kind: "CompoundAssign",
    span,
    operator: operator.slice(0, -1) as ArithmeticOperator,
    target: left,
    value: right,
  };
}

/** Whether an operand that may be left out is there. */
export const hasOperand = (parser: Parser, restrictions: Restrictions): boolean =>
  startsExpression(parser.token) && !(restrictions & NO_STRUCT && parser.at("{"));

function parseRange(parser: Parser, start: Span, low: Expr | null, restrictions: Restrictions): Expr {
  const { text, span } = parser.next();
  if (text === "...") parser.report(span, "unexpected `...`", null, { help: "a range is `..` or `..=`" });
  const high = hasOperand(parser, restrictions)
    ? parseOperators(parser, Precedence.Or, restrictions & NO_STRUCT)
    : null;
  if (high === null && text === "..=") parser.fail(span, "an inclusive range needs an end", "E0586");
  return { kind: "Range", span: parser.spanFrom(start), low, high, inclusive: text === "..=" };
}

function parsePrefix(parser: Parser, restrictions: Restrictions): Expr {
  const { kind, text, span } = parser.token;
  if (kind === "DocComment" || text === "#") {
    const attributes = parseOuterAttributes(parser);
    const inner = parsePrefixed(parser, restrictions);
    return attributes.length === 0 ? inner : { kind: "Attributed", span: inner.span, attributes, inner };
  }
  if (text === "-" || text === "!" || text === "*") {
    parser.next();
    const operand = parsePrefixed(parser, restrictions);
    if (text === "*") return { kind: "Dereference", span: parser.spanFrom(span), operand };
    return { kind: "Unary", span: parser.spanFrom(span), operator: text, operand };
  }
  if (text === "&" || text === "&&") {
    parser.eatPrefix("&");
    const isRaw =
      parser.at("raw") && (parser.peek().text === "const" || parser.peek().text === "mut") && parser.eat("raw");
    const mutable = isRaw ? parser.next().text === "mut" : parser.eat("mut");
    const operand = parsePrefixed(parser, restrictions);
    return { kind: "Borrow", span: parser.spanFrom(span), isRaw, mutable, operand };
  }
  return parsePostfix(parser, span, parseOperand(parser, restrictions), restrictions);
}

const parsePrefixed = (parser: Parser, restrictions: Restrictions): Expr =>
  parseOperators(parser, Precedence.Prefix, restrictions & NO_STRUCT);

export function parsePostfix(parser: Parser, start: Span, first: Expr, restrictions: Restrictions): Expr {
  for (let operand = first, length = 0; ; parser.extendChain(++length)) {
    if (parser.eat(".")) {
      operand = parseMember(parser, start, operand);
    } else if (parser.eat("?")) {
      operand = { kind: "Try", span: parser.spanFrom(start), operand };
    } else if (
      parser.token.kind !== "Delimited" ||
      parser.at("{") ||
      (restrictions & STATEMENT && isBlockLike(operand))
    ) {
      return operand;
    } else if (parser.at("(")) {
      const operands = parser.list("(", parseExpression);
      operand = { kind: "Call", span: parser.spanFrom(start), callee: operand, operands };
    } else {
      const index = parser.inside("[", parseExpression);
      operand = { kind: "Index", span: parser.spanFrom(start), base: operand, index };
    }
  }
}

/** What follows a dot. */
function parseMember(parser: Parser, start: Span, base: Expr): Expr {
  if (isKeyword(parser.token, "await") && parser.eat("await"))
    return { kind: "Await", span: parser.spanFrom(start), operand: base };
  if (parser.at("match") && parser.peek().text === "{") parser.experimental(parser.token.span, "`.match`");
  if (parser.token.kind === "Literal") {
    const endsWithDot = parser.token.text.endsWith(".");
    let result = base;
    for (const name of parseTupleIndices(parser))
      result = { kind: "Field", span: parser.spanFrom(start), base: result, name };
    return endsWithDot ? parseMember(parser, start, result) : result;
  }
  const method = parseSegment(parser, "expression");
  if (parser.at("(")) {
    const operands = parser.list("(", parseExpression);
    return { kind: "MethodCall", span: parser.spanFrom(start), receiver: base, method, operands };
  }
  if (method.arguments !== null) parser.report(method.arguments.span, "a field cannot have generic arguments");
  return { kind: "Field", span: parser.spanFrom(start), base, name: method.name };
}

/** The lexer reads the `0.1` of `pair.0.1` as one number. */
export function parseTupleIndices(parser: Parser): Identifier[] {
  const { text, span } = parser.token;
  if (!/^\d+(?:\.\d*)?$/.test(text)) parser.expected("a field's name or number");
  parser.next();
  return text.split(".").flatMap((name) => (name === "" ? [] : { name, span }));
}
