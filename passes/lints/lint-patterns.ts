/**
 * Finds the patterns that can never match, those that cannot fail where a test is expected, and names that bind where a
 * variant was meant.
 *
 *     match n { _ => a, 0 => b }     warning: this pattern is never reached
 *     if let x = n { … }             warning: this pattern always matches
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { shapeOf } from "../typeck/exhaustiveness/shapes.ts";
import { defineBodyLint, type Pattern } from "./lint.ts";
import { reachableRows } from "./reachable-rows.ts";

export const lintPatterns = defineBodyLint({
  name: "lint-patterns",
  summary: "finds unreachable patterns, and needless `if let` and `let … else`",
  lints: ["unreachable_patterns", "irrefutable_let_patterns", "bindings_with_variant_name"],
  visit: {
    Match: ({ arms }, cx, owner) => {
      const choices = arms.map(({ pattern }) => (pattern.kind === "OrPattern" ? pattern.alternatives : [pattern]));
      const rows = choices.flatMap((patterns, arm) =>
        patterns.map((pattern) => ({ shape: shapeOf(cx, pattern), mayFail: arms[arm].guard !== null })),
      );
      if (rows.length < 2) return;
      const reached = reachableRows(cx, owner, arms[0].pattern.type, rows);
      let row = 0;
      choices.forEach((patterns, arm) => {
        const missed = patterns.filter(() => !reached[row++]);
        for (const { span } of missed.length === patterns.length ? [arms[arm].pattern] : missed) {
          const label = "the patterns above match all that it does";
          cx.diagnostics.lint("unreachable_patterns", span, "this pattern is never reached", { label });
        }
      });
    },
    If: ({ condition }, cx, owner) => {
      if (condition.kind === "Let")
        checkRefutable(cx, owner, condition.pattern, condition.span, "so the `let` tests nothing");
    },
    LetStatement: ({ span, pattern, otherwise }, cx, owner) => {
      if (otherwise !== null) checkRefutable(cx, owner, pattern, span, "so the `else` never runs");
    },
    BindingPattern: ({ span, type: whole, variable: { name }, mode, mutable, subpattern }, cx) => {
      let type = whole;
      while (type.kind === "Reference") type = type.pointee;
      if (type.kind !== "Adt" || type.def.kind !== "Enum" || mode !== "value" || mutable || subpattern !== null) return;
      if (span.end - span.start !== name.length) return;
      if (!adtOf(cx, type.def).variants.some(({ def, shape }) => def.name === name && shape === "unit")) return;
      const suggestions = [
        { span, replacement: `${type.def.name}::${name}`, message: "to match the variant, give its path" },
      ];
      cx.diagnostics.lint(
        "bindings_with_variant_name",
        span,
        `\`${name}\` is a new variable here, not the variant of \`${type.def.name}\``,
        { suggestions },
      );
    },
  },
});

function checkRefutable(cx: Context, owner: Def, pattern: Pattern, span: Span, consequence: string): void {
  const rows = [shapeOf(cx, pattern), { kind: "Any" } as const].map((shape) => ({ shape, mayFail: false }));
  if (reachableRows(cx, owner, pattern.type, rows)[1]) return;
  cx.diagnostics.lint("irrefutable_let_patterns", span, `this pattern always matches, ${consequence}`);
}
