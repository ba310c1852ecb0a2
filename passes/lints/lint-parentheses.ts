/**
 * Finds the parentheses round a whole condition, argument or value.
 *
 *     if (ready) { … }     warning: these parentheses are not needed
 */

import { textOf } from "../../ir/span.ts";
import { Items } from "../../ir/syntax/resolving.ts";
import { forEachNode, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { defineCrateLint } from "./lint.ts";

type Expr = Node<typeof Items, "Expr">;

export const lintParentheses = defineCrateLint({
  name: "lint-parentheses",
  summary: "finds parentheses that change nothing",
  lints: ["unused_parens"],
  visit: {
    If: ({ span, condition }, cx) => span.context === null && checkHead(cx, condition),
    While: ({ span, condition }, cx) => span.context === null && checkHead(cx, condition),
    For: ({ span, iterable }, cx) => span.context === null && checkHead(cx, iterable),
    Match: ({ span, scrutinee }, cx) => span.context === null && checkHead(cx, scrutinee),
    Return: ({ span, value }, cx) => span.context === null && value?.span !== span && check(cx, value),
    Assign: ({ span, value }, cx) => span.context === null && check(cx, value),
    CompoundAssign: ({ span, value }, cx) => span.context === null && check(cx, value),
    Index: ({ span, index }, cx) => span.context === null && check(cx, index),
    LetStatement: ({ span, value, otherwise }, cx) => span.context === null && otherwise === null && check(cx, value),
    Call: checkOperands,
    MethodCall: checkOperands,
  },
});

function checkOperands({ span, operands }: Extract<Expr, { kind: "Call" | "MethodCall" }>, cx: Context): void {
  if (span.context === null) for (const operand of operands) check(cx, operand);
}

/** Before a block, parentheses keep its brace from being read as part of the expression. */
function checkHead(cx: Context, head: Expr): void {
  if (head.kind !== "Parenthesized") return;
  let isNeeded = false;
  forEachNode(Items, head, ({ kind }) => {
    isNeeded ||= ["StructLiteral", "Return", "Break", "Closure", "Range", "Block", "Let"].includes(kind);
  });
  if (!isNeeded) check(cx, head);
}

function check(cx: Context, value: Expr | null): void {
  if (value?.kind !== "Parenthesized" || value.span.context !== null || value.inner.span.context !== null) return;
  const { span, inner } = value;
  // `(..)` and `(..end)` read better so, and an attribute inside needs them.
  if ((inner.kind === "Range" && inner.low === null) || /^\(\s*#/.test(textOf(span))) return;
  const suggestions = [{ span, replacement: textOf(span).slice(1, -1).trim(), message: "remove them" }];
  cx.diagnostics.lint("unused_parens", span, "these parentheses are not needed", { suggestions });
}
