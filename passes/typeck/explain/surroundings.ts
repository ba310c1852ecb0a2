/**
 * Inference carries no reasons along with its types. When something fails, the explanation looks up what stands round
 * that place in the source, so a valid program pays nothing for good messages.
 */

import type { Def } from "../../../ir/def.ts";
import type { Label } from "../../../ir/diagnostic.ts";
import { Span, textOf } from "../../../ir/span.ts";
import { Core } from "../../../ir/syntax/core.ts";
import type { Node } from "../../../nanopass/index.ts";
import { forEachChild } from "../../../nanopass/index.ts";
import type { Inference } from "../infer/inference.ts";
import type { SourceExpr, SourcePattern } from "../infer/nodes.ts";

export type SourceNode = Node<typeof Core, keyof (typeof Core)["grammar"]>;

/** The outermost node that passes the test, then each node round it. Empty if there is none. */
export function findWithAncestors({ source }: Inference, test: (node: SourceNode) => boolean): SourceNode[] {
  const found: SourceNode[] = [];
  const visit = (node: SourceNode): void => {
    if (found.length > 0) return;
    if (!test(node)) forEachChild(Core, node, visit);
    else found.push(node);
    if (found.length > 0 && found[0] !== node) found.push(node);
  };
  visit(source);
  return found;
}

export const isExpression = (node: SourceNode): node is SourceExpr => node.kind in Core.grammar.Expr;
export const isPattern = (node: SourceNode): node is SourcePattern => node.kind in Core.grammar.Pattern;

export const narrowed = ({ file, context }: Span, start: number, end: number): Span =>
  new Span(file, start, end, context);

/** The suffix that ends a span, such as the `?` of `value?`. */
export const suffixOf = (span: Span, suffix: string): Span =>
  textOf(span).endsWith(suffix) ? narrowed(span, span.end - suffix.length, span.end) : span;

/** The tree keeps no span for an operator, but it is written after the left operand. */
export function operatorAfter(left: Span, whole: Span, operator: string): Span {
  const end = (left.context === whole.context ? left : left.callSite).end;
  const at = end > whole.start ? whole.file.text.indexOf(operator, end) : -1;
  return at >= 0 && at < whole.end ? narrowed(whole, at, at + operator.length) : whole;
}

/** A label on a definition, unless it is the library's. */
export const labelOn = (def: Def | null | undefined, message = "defined here"): Label[] =>
  def && !def.crate.isLibrary ? [{ span: def.span, message }] : [];
