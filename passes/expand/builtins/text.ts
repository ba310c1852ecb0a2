/** Macros that make text: `concat!`, `stringify!` and `compile_error!`. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import type { Expr } from "../../../ir/syntax/nodes.ts";
import { printer } from "../../../ir/syntax/print/printer.ts";
import { surfaceForms } from "../../../ir/syntax/print/surface.ts";
import { showTrees } from "../../../ir/syntax/print/tokens.ts";
import type { Fragment, TokenTree } from "../../../ir/syntax/tokens.ts";
import type { AnyNode } from "../../../nanopass/index.ts";
import { parseStatement } from "../../syntax/parse/blocks.ts";
import { parseVisibility } from "../../syntax/parse/data.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { parseItem } from "../../syntax/parse/items.ts";
import { Parser } from "../../syntax/parse/parser.ts";
import { parsePattern } from "../../syntax/parse/patterns.ts";
import { parseType } from "../../syntax/parse/types.ts";
import { type Builtin, expanded, parserOf, stringArguments, stringExpression } from "./arguments.ts";

export const concat: Builtin = (call, invocation) => {
  const parser = parserOf(call, invocation);
  const parts = parser
    .separated(parseExpression)
    .map(
      (operand) =>
        textOf(expanded(operand, invocation)) ??
        parser.fail(operand.span, "`concat!` expected a literal that is not made of bytes"),
    );
  return stringExpression(parts.join(""), invocation);
};

function textOf(expression: Expr): string | null {
  if (expression.kind === "Unary" && expression.operator === "-" && expression.operand.kind === "Literal") {
    const { kind } = expression.operand.value;
    return kind === "Integer" || kind === "Float" ? `-${textOf(expression.operand)}` : null;
  }
  if (expression.kind !== "Literal") return null;
  const literal = expression.value;
  if (literal.kind === "Float") return literal.digits;
  if (literal.kind === "Character") return String.fromCodePoint(literal.value);
  return literal.kind === "String" || literal.kind === "Integer" || literal.kind === "Boolean"
    ? String(literal.value)
    : null;
}

export const compileError: Builtin = (call, invocation) =>
  invocation.host.cx.diagnostics.fatal(call.span, null, stringArguments(call, invocation)[0]);

export const stringify: Builtin = ({ tokens }, invocation) =>
  stringExpression(stringifyTrees(tokens, invocation.host.cx.diagnostics), invocation);

const FRAGMENT_PARSERS: Readonly<Record<Fragment["text"], ((parser: Parser) => AnyNode | null) | null>> = {
  $block: parseExpression,
  $expr: parseExpression,
  $item: (parser) => parseItem(parser, "trait"),
  $literal: parseExpression,
  $meta: null,
  $pat: parsePattern,
  $path: parseType,
  $stmt: (parser) => parseStatement(parser, true),
  $ty: parseType,
  $vis: parseVisibility,
};

/** Tokens keep the spacing that they were written with, but a fragment is laid out afresh from its syntax tree. */
export function stringifyTrees(trees: readonly TokenTree[], diagnostics: Diagnostics): string {
  return showTrees(trees, ({ text, trees: inner, span }) => {
    const parse = FRAGMENT_PARSERS[text];
    if (parse === null) return stringifyTrees(inner, diagnostics);
    const node = parse(new Parser(inner, span, diagnostics));
    return node === null ? ";" : stringifyNode(node, inner, diagnostics);
  });
}

/** `source` holds the tokens that the node was parsed from, which know how its literals were spelled. */
export function stringifyNode(node: AnyNode, source: readonly TokenTree[], diagnostics: Diagnostics): string {
  const spellings = new Map<Span, string>();
  const collect = (tree: TokenTree): void => {
    if ("trees" in tree) tree.trees.forEach(collect);
    else if (tree.kind === "Literal") spellings.set(tree.span, tree.text);
  };
  source.forEach(collect);
  return printer(surfaceForms, { isInline: true, spellings, tokens: (trees) => stringifyTrees(trees, diagnostics) })(
    node,
  );
}
