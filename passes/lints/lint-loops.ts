/**
 * Finds the labels that no jump names, and `while true`.
 *
 *     'outer: while true { break; }     warning: the label `'outer` is never used
 *                                       warning: a loop without end is written `loop`
 */

import { type Span, textOf } from "../../ir/span.ts";
import type { Variable } from "../../ir/variable.ts";
import type { Context } from "../../sema/context.ts";
import { defineCrateLint, partOf } from "./lint.ts";

/** Labels are compared by identity here, since they are numbered afresh in each item. */
const named = new WeakSet<Variable>();

/** A jump that names no label has been given the nearest loop's. */
function noteJump({ span, label }: { span: Span; label: Variable }): void {
  if (span.context !== null || /^\w+\s*'/.test(textOf(span))) named.add(label);
}

function checkLabel({ span, label }: { span: Span; label: Variable | null }, cx: Context): void {
  if (
    label === null ||
    named.has(label) ||
    label.name.startsWith("'_") ||
    !span.file.text.startsWith(label.name, span.start)
  )
    return;
  cx.diagnostics.lint("unused_labels", partOf(span, 0, label.name.length), `the label \`${label.name}\` is never used`);
}

export const lintLoops = defineCrateLint({
  name: "lint-loops",
  summary: "finds unused labels and `while true`",
  lints: ["unused_labels", "while_true"],
  visit: {
    // Visitors run in this order, so every jump is seen before any label.
    Break: noteJump,
    Continue: noteJump,
    Block: checkLabel,
    Loop: checkLabel,
    For: checkLabel,
    While: (loop, cx) => {
      checkLabel(loop, cx);
      const { span, condition } = loop;
      if (
        condition.kind !== "Literal" ||
        span.context !== null ||
        condition.span.context !== null ||
        textOf(condition.span) !== "true"
      )
        return;
      const head = partOf(span, textOf(span).search(/(?<!')\bwhile\b/), condition.span.end - span.start);
      const suggestions = [{ span: head, replacement: "loop", message: "use `loop`", isCertain: true }];
      cx.diagnostics.lint("while_true", head, "a loop without end is written `loop`", { suggestions });
    },
  },
});
