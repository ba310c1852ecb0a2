/**
 * Finds the variables that nothing reads.
 *
 *     let total = 0;     warning: the variable `total` is never used
 */

import { textOf } from "../../ir/span.ts";
import { type Body, defineBodyLint, nameWithin, nodesOf, type Pattern } from "./lint.ts";
import { isRead, variablesOf } from "./variables/accesses.ts";

export const lintUnusedVariables = defineBodyLint({
  name: "lint-unused-variables",
  summary: "finds variables that are never read",
  lints: ["unused_variables"],
  run: (body, cx) => {
    for (const subject of variablesOf(body)) {
      const { pattern, points } = subject;
      const { name } = pattern.variable;
      if (name === "self" || isRead(subject)) continue;
      const span = nameWithin(pattern.span, name);
      const isAssigned = points.some(({ action }) => action === "assign" || action === "update");
      const message = `the variable \`${name}\` is ${isAssigned ? "assigned to, but " : ""}never used`;
      const advice = "if that is meant, start its name with an underscore";
      const suggestions = isShorthand(body, pattern)
        ? [{ span: pattern.span, replacement: `${name}: _`, message: "if that is meant, ignore the field" }]
        : [{ span, replacement: `_${name}`, message: advice }];
      cx.diagnostics.lint("unused_variables", span, message, { suggestions });
    }
  },
});

/** As in `Point { x }`, where the name is the field's as well. */
function isShorthand(body: Body, binding: Pattern): boolean {
  const { file, start } = binding.span;
  const owner = nodesOf(body, "VariantPattern").find(({ fields }) => fields.some(({ pattern }) => pattern === binding));
  return (
    owner !== undefined &&
    textOf(owner.span).endsWith("}") &&
    !file.text.slice(owner.span.start, start).trimEnd().endsWith(":")
  );
}
