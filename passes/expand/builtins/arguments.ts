/** What the built-in macros share: reading their arguments, and giving literals. */

import type { Span } from "../../../ir/span.ts";
import type { Expr, MacroCall } from "../../../ir/syntax/nodes.ts";
import type { Literal, TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { Parser } from "../../syntax/parse/parser.ts";
import type { Invocation } from "../macros/host.ts";
import { generatedSpan } from "../macros/quote.ts";

export type Builtin = (call: MacroCall, invocation: Invocation) => Expr | readonly TokenTree[];

export const parserOf = (call: MacroCall, { host }: Invocation): Parser =>
  new Parser(call.tokens, call.span, host.cx.diagnostics, "macro", (size) => host.allowance.spend("parsed", size));

export const expanded = (expression: Expr, { host }: Invocation): Expr =>
  expression.kind === "MacroExpression" ? host.expandEagerly(expression) : expression;

export interface StringArgument {
  readonly text: string;
  readonly span: Span;
}

/** A string literal, or a macro call that gives one. */
export function stringOf(expression: Expr, invocation: Invocation, what: string, help?: string): StringArgument {
  const literal = expanded(expression, invocation);
  if (literal.kind === "Literal" && literal.value.kind === "String")
    return { text: literal.value.value, span: literal.span };
  return invocation.host.cx.diagnostics.fatal(expression.span, null, `${what} must be a string literal`, { help });
}

/** At least one string, and at most `most`. */
export function stringArguments(call: MacroCall, invocation: Invocation, most = 1): string[] {
  const parser = parserOf(call, invocation);
  const operands = parser.separated(parseExpression);
  if (operands.length === 0 || operands.length > most) {
    parser.fail(
      call.span,
      `\`${invocation.expansion.macro.name}!\` takes ${most === 1 ? "1 argument" : `1 or ${most} arguments`}`,
    );
  }
  return operands.map((operand) => stringOf(operand, invocation, "this argument").text);
}

export const literalExpression = (value: Literal, invocation: Invocation): Expr => ({
  kind: "Literal",
  span: generatedSpan(invocation),
  value,
});

export const stringExpression = (value: string, invocation: Invocation): Expr =>
  literalExpression({ kind: "String", value }, invocation);
