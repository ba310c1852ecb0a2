/** Reads a macro's output as whatever the place of its call requires. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import type { Expr, Item, Pattern, Statement, Type } from "../../../ir/syntax/nodes.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseStatements } from "../../syntax/parse/blocks.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { parseItems } from "../../syntax/parse/items.ts";
import { describeTree, Parser } from "../../syntax/parse/parser.ts";
import { parsePattern } from "../../syntax/parse/patterns.ts";
import { parseType } from "../../syntax/parse/types.ts";
import type { Allowance } from "./allowance.ts";

export interface Outputs {
  readonly expression: Expr;
  readonly pattern: Pattern;
  readonly type: Type;
  readonly statements: readonly Statement[];
  readonly items: readonly Item[];
  readonly "trait-items": readonly Item[];
  readonly "impl-items": readonly Item[];
  readonly "foreign-items": readonly Item[];
}

const PARSERS: { readonly [Position in keyof Outputs]: (parser: Parser) => Outputs[Position] } = {
  expression: (parser) => {
    const expression = parseExpression(parser);
    if (parser.peek().text === "") parser.eat(";");
    return expression;
  },
  pattern: parsePattern,
  type: parseType,
  statements: (parser) => parseStatements(parser, true),
  items: (parser) => parseItems(parser, "module"),
  "trait-items": (parser) => parseItems(parser, "trait"),
  "impl-items": (parser) => parseItems(parser, "impl"),
  "foreign-items": (parser) => parseItems(parser, "extern"),
};

export function parseOutput<Position extends keyof Outputs>(
  position: Position,
  trees: readonly TokenTree[],
  call: Span,
  allowance: Allowance,
): Outputs[Position] {
  allowance.spend("parsed", trees.length);
  const parser = new Parser(trees, call, allowance.diagnostics, "macro", (size) => allowance.spend("parsed", size));
  const output = PARSERS[position](parser);
  if (parser.atEnd()) return output;
  return parser.fail(
    parser.token.span,
    `macro expansion ignores ${describeTree(parser.token)} and all after it`,
    null,
    {
      secondary: [{ span: call, message: `only one ${position} can stand here` }],
    },
  );
}

const ADAPTERS: { readonly [Position in keyof Outputs]?: (value: Expr) => Outputs[Position] | null } = {
  expression: (value) => value,
  pattern: (value) => (value.kind === "Literal" ? { kind: "LiteralPattern", span: value.span, value } : null),
  statements: (value) => [{ kind: "ExpressionStatement", span: value.span, value, hasSemicolon: false }],
};

/** For the built-in macros that give an expression rather than tokens. */
export function adaptOutput<Position extends keyof Outputs>(
  position: Position,
  value: Expr,
  diagnostics: Diagnostics,
): Outputs[Position] {
  return (
    ADAPTERS[position]?.(value) ??
    diagnostics.fatal(value.span.callSite, null, `this macro gives an expression, not ${position}`)
  );
}
