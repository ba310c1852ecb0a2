/** Where the variables of a body are in scope. A graph has forgotten that, so it is read from the syntax. */

import type { Def } from "../../../ir/def.ts";
import type { LineRange } from "../../../ir/low/source-variable.ts";
import type { Span } from "../../../ir/span.ts";
import { Resolved } from "../../../ir/syntax/resolved.ts";
import { resolvedBodies } from "../../../ir/syntax/tables.ts";
import { forEachNode, type Node } from "../../../nanopass/index.ts";
import { memoize } from "../../../sema/query.ts";

type Expr = Node<typeof Resolved, "Expr">;
type Pattern = Node<typeof Resolved, "Pattern">;

export interface Binding {
  /** Null for a parameter. */
  readonly scope: LineRange | null;
  /** The `let`, `match`, loop or function that binds it. */
  readonly binder: Span;
}

export const firstLineOf = ({ callSite: { file, start } }: Span): number => file.positionOf(start).line;
const lastLineOf = ({ callSite: { file, end } }: Span): number => file.positionOf(end).line;
const linesOf = (first: Span, last = first): LineRange => [firstLineOf(first), lastLineOf(last)];

/** Tells apart the patterns of one body. */
export const bindingKey = (span: Span): string => `${span.start} ${span.end} ${span.callSite.start}`;

/** The patterns of the `let`s in a condition. */
function patternsIn(condition: Expr | null): Pattern[] {
  if (condition?.kind === "Let") return [condition.pattern];
  return condition && "left" in condition && "right" in condition
    ? [condition.left, condition.right].flatMap(patternsIn)
    : [];
}

/** By `bindingKey`. A variable that a macro keeps to itself is left out, since it would hide the caller's. */
export const bindingsOf = memoize((_cx, owner: Def): ReadonlyMap<string, Binding> => {
  const bindings = new Map<string, Binding>();
  const body = resolvedBodies.find(owner);
  if (body === undefined) return bindings;
  const bind = (patterns: readonly Pattern[], binder: Span, scope: LineRange | null): void => {
    for (const pattern of patterns) {
      forEachNode(Resolved, pattern, (node) => {
        if (node.kind === "BindingPattern" && (node.span.context === null || node.span.context === body.span.context))
          bindings.set(bindingKey(node.span), { scope, binder });
      });
    }
  };
  bind(body.parameters, owner.span, null);
  forEachNode(Resolved, body, (node) => {
    if (node.kind === "Closure")
      bind(
        node.parameters.map(({ pattern }) => pattern),
        node.span,
        null,
      );
    else if (node.kind === "If") bind(patternsIn(node.condition), node.span, linesOf(node.consequent.span));
    else if (node.kind === "While") bind(patternsIn(node.condition), node.span, linesOf(node.body.span));
    else if (node.kind === "For") bind([node.pattern], node.span, linesOf(node.body.span));
    else if (node.kind === "Match") {
      for (const { pattern, guard, body } of node.arms)
        bind([pattern, ...patternsIn(guard)], node.scrutinee.span, linesOf(body.span));
    } else if (node.kind === "Block") {
      const last = lastLineOf(node.span);
      node.statements.forEach((statement, index) => {
        const next = node.statements.at(index + 1);
        if (statement.kind === "LetStatement")
          bind([statement.pattern], statement.span, [next ? firstLineOf(next.span) : last, last]);
      });
    }
  });
  return bindings;
});
