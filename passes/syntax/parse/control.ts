/** The expressions that direct control: blocks, conditions, loops and jumps. */

import type { Span } from "../../../ir/span.ts";
import type { Arm, Expr } from "../../../ir/syntax/nodes.ts";
import { isBlockLike, Precedence } from "../../../ir/syntax/precedence.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { parseInnerAttributes, parseOuterAttributes } from "./attributes.ts";
import { parseBlock, withAttributes } from "./blocks.ts";
import { ALLOW_LET, hasOperand, NO_STRUCT, parseOperators, type Restrictions, STATEMENT } from "./expressions.ts";
import { parseLifetime } from "./generics.ts";
import { startsBlock, startsExpression } from "./lookahead.ts";
import type { Parser } from "./parser.ts";
import { parsePattern } from "./patterns.ts";
import { expectComma, expectOrMistaken } from "./recovery.ts";

export function parseControl(parser: Parser, restrictions: Restrictions): Expr {
  const { kind, text, span: start } = parser.token;
  switch (text) {
    case "if":
      return parseIf(parser);
    case "match":
      return parseMatch(parser);
    case "{":
    case "$block":
    case "loop":
    case "while":
    case "for":
      return parseLabelled(parser, start, null);
    case "unsafe":
      parser.next();
      return parseBlock(parser, start, null, true);
    case "const":
    case "try": {
      parser.next();
      if (parser.atPrefix("|")) parser.experimental(start, `a \`${text}\` closure`);
      const body = parseBlock(parser);
      return { kind: text === "try" ? "TryBlock" : "ConstBlock", span: parser.spanFrom(start), body };
    }
    case "let": {
      if (!(restrictions & ALLOW_LET)) parser.fail(start, "expected an expression, found a `let` statement");
      parser.next();
      const pattern = parsePattern(parser);
      parser.expect("=");
      const scrutinee = parseOperators(parser, Precedence.Comparison, restrictions & NO_STRUCT);
      return { kind: "Let", span: parser.spanFrom(start), pattern, scrutinee };
    }
    case "return": {
      parser.next();
      const value = startsExpression(parser.token) ? parseOperators(parser, Precedence.Jump, 0) : null;
      return { kind: "Return", span: parser.spanFrom(start), value };
    }
    case "break":
    case "continue": {
      parser.next();
      const label = parser.token.kind === "Lifetime" && parser.peek().text !== ":" ? parseLifetime(parser).name : null;
      if (text === "continue") return { kind: "Continue", span: parser.spanFrom(start), label };
      const value = hasOperand(parser, restrictions) ? parseOperators(parser, Precedence.Jump, 0) : null;
      return { kind: "Break", span: parser.spanFrom(start), label, value };
    }
    case "yield":
    case "become":
    case "gen":
    case "do":
      return parser.experimental(start, `\`${text}\``);
    default: {
      if (kind !== "Lifetime" || parser.peek().text !== ":") parser.expected("an expression");
      const { name } = parseLifetime(parser);
      parser.next();
      return parseLabelled(parser, start, name);
    }
  }
}

const parseCondition = (parser: Parser): Expr => parseOperators(parser, Precedence.Jump, NO_STRUCT | ALLOW_LET);
const parseHead = (parser: Parser): Expr => parseOperators(parser, Precedence.Jump, NO_STRUCT);

function parseLabelled(parser: Parser, start: Span, label: Identifier | null): Expr {
  if (parser.eat("loop")) {
    const body = parseBlock(parser);
    return { kind: "Loop", span: parser.spanFrom(start), label, body };
  }
  if (parser.eat("while")) {
    const condition = parseCondition(parser);
    const body = parseBlock(parser);
    return { kind: "While", span: parser.spanFrom(start), label, condition, body };
  }
  if (parser.eat("for")) {
    const pattern = parsePattern(parser);
    parser.expect("in");
    const iterable = parseHead(parser);
    const body = parseBlock(parser);
    return { kind: "For", span: parser.spanFrom(start), label, pattern, iterable, body };
  }
  if (!startsBlock(parser.token)) parser.expected("a loop or a block after the label");
  return parseBlock(parser, start, label);
}

/** A chain of `else if` is read in a loop, so that its length does not count as nesting. */
function parseIf(parser: Parser): Expr {
  const links: { start: Span; condition: Expr; consequent: Expr }[] = [];
  let hasElse: boolean;
  do {
    const start = parser.next().span;
    const condition = parseCondition(parser);
    if (condition.kind === "Block" && !startsBlock(parser.token)) parser.fail(start, "this `if` has no condition");
    links.push({ start, condition, consequent: parseBlock(parser) });
    parser.extendChain(links.length);
    hasElse = parser.eat("else");
  } while (hasElse && parser.at("if"));
  let alternative = hasElse ? parseBlock(parser) : null;
  for (let index = links.length - 1; ; index--) {
    const { start, condition, consequent } = links[index];
    alternative = { kind: "If", span: parser.spanFrom(start), condition, consequent, alternative };
    if (index === 0) return alternative;
  }
}

function parseMatch(parser: Parser): Expr {
  const start = parser.next().span;
  const scrutinee = parseHead(parser);
  const span = start.to(parser.token.span);
  return parser.inside("{", () => {
    const attributes = parseInnerAttributes(parser);
    const arms: Arm[] = [];
    while (!parser.atEnd()) arms.push(parseArm(parser));
    return withAttributes(attributes, { kind: "Match", span, scrutinee, arms });
  });
}

function parseArm(parser: Parser): Arm {
  const attributes = parseOuterAttributes(parser);
  const start = parser.token.span;
  const pattern = parsePattern(parser);
  const guard = parser.eat("if") ? parseOperators(parser, Precedence.Jump, ALLOW_LET) : null;
  expectOrMistaken(parser, "=>", ["->", "=", ":"]);
  const isSkimmed = parser.mode === "skim" && parser.at("$expr");
  const body = parseOperators(parser, Precedence.Jump, STATEMENT);
  const span = parser.spanFrom(start);
  if (isBlockLike(body) || isSkimmed) parser.eat(",");
  else expectComma(parser, "}", "gap");
  return { kind: "Arm", span, attributes, pattern, guard, body };
}
