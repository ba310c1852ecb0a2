/** Macros that make text: `concat!`, `stringify!` and `compile_error!`. */

import type { Expr } from "../../../ir/syntax/nodes.ts";
import { showTrees } from "../../../ir/syntax/print/tokens.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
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

export const stringify: Builtin = ({ tokens }, invocation) => {
  const charge = (trees: readonly TokenTree[]): void => {
    invocation.host.allowance.spend("parsed", trees.length);
    for (const tree of trees) if ("trees" in tree) charge(tree.trees);
  };
  charge(tokens);
  return stringExpression(showTrees(tokens), invocation);
};
