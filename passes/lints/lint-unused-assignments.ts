/**
 * Finds the values that are put in a variable and never read from it.
 *
 *     let mut x = 1; x = 2; use(x);     warning: the value given to `x` is never read
 */

import { defineBodyLint, nameWithin } from "./lint.ts";
import { isRead, variablesOf, writesReaching } from "./variables/accesses.ts";

export const lintUnusedAssignments = defineBodyLint({
  name: "lint-unused-assignments",
  summary: "finds values that are overwritten or dropped before they are read",
  lints: ["unused_assignments"],
  run: (body, cx) => {
    for (const subject of variablesOf(body)) {
      const { pattern, points, site } = subject;
      const writes = points.filter(({ action }) => action === "assign" || action === "update");
      if (writes.length === 0) continue;
      if (points[0].action === "bind" && site !== "match" && isRead(subject)) writes.unshift(points[0]);
      const live = writesReaching(
        subject,
        points.filter(({ action }) => action === "read" || action === "update"),
      );
      const { name } = pattern.variable;
      for (const write of writes) {
        if (live.has(write)) continue;
        const message = `the value given to \`${name}\` is never read`;
        cx.diagnostics.lint("unused_assignments", nameWithin(write.span, name), message);
      }
    }
  },
});
