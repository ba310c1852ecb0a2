/**
 * Finds the `mut` variables that are never changed. To write through a reference changes what it points to, not the
 * variable that holds it.
 *
 *     let mut r = &mut x; *r = 1;     warning: `r` need not be mutable
 */

import { textOf } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { forEachChild } from "../../nanopass/index.ts";
import { isBox } from "../../sema/items.ts";
import { type Body, defineBodyLint, type Expr, nodesOf, type Part, partOf } from "./lint.ts";
import { type Subject, variablesOf, writesReaching } from "./variables/accesses.ts";

export const lintUnusedMut = defineBodyLint({
  name: "lint-unused-mut",
  summary: "finds variables that need not be mutable",
  lints: ["unused_mut"],
  run: (body, cx) => {
    const suspects = variablesOf(body).filter((it) => it.pattern.mutable && isSet(it) && !isReassigned(it));
    if (suspects.length === 0) return;
    const changed = changedInPlace(body);
    for (const { pattern } of suspects) {
      const { span, variable } = pattern;
      const keyword = /^mut\s+/.exec(textOf(span));
      if (keyword === null || changed.has(variable.id)) continue;
      const suggestion = {
        span: partOf(span, 0, keyword[0].length),
        replacement: "",
        message: "remove this `mut`",
        isCertain: true,
      };
      cx.diagnostics.lint("unused_mut", span, `\`${variable.name}\` need not be mutable`, {
        suggestions: [suggestion],
      });
    }
  },
});

const isSet = ({ points }: Subject): boolean =>
  points.some(({ action, isReachable }) => isReachable && (action === "bind" || action === "assign"));

/** The first assignment to a variable that was declared without a value needs no `mut`. */
function isReassigned(subject: Subject): boolean {
  const [first, ...later] = subject.points;
  const writes = later.filter(({ action }) => action !== "read");
  if (subject.isAssignedByClosure || (first.action === "bind" && writes.length > 0)) return true;
  return [...writesReaching(subject, writes)].some((write) => write !== first);
}

/** The variables that are borrowed mutably, or of which a part is written. */
function changedInPlace(body: Body): Set<number> {
  const changed = new Set<number>();
  const change = (place: Expr | null): void => {
    if (place?.kind === "Local") changed.add(place.variable.id);
    else if (place?.kind === "Field" || place?.kind === "Index") change(place.base);
    else if (place?.kind === "Extended" || (place?.kind === "Dereference" && isBox(place.operand.type)))
      change(place.operand);
  };
  for (const { mutable, operand } of nodesOf(body, "Borrow")) if (mutable) change(operand);
  for (const { target } of nodesOf(body, "Assign")) if (target.kind !== "Local") change(target);
  for (const { target } of nodesOf(body, "CompoundAssign")) change(target);
  for (const { input, output, direction } of nodesOf(body, "AssemblyOperand"))
    if (direction !== "in") change(output ?? input);
  for (const { pattern, value } of nodesOf(body, "LetStatement")) if (borrowsPart(pattern)) change(value);
  for (const { pattern, scrutinee } of nodesOf(body, "Let")) if (borrowsPart(pattern)) change(scrutinee);
  for (const { arms, scrutinee } of nodesOf(body, "Match"))
    if (arms.some(({ pattern }) => borrowsPart(pattern))) change(scrutinee);
  return changed;
}

function borrowsPart(pattern: Part): boolean {
  if (pattern.kind === "DereferencePattern" && !isBox(pattern.type)) return false;
  let found = pattern.kind === "BindingPattern" && pattern.mode === "ref mut";
  forEachChild(Explicit, pattern, (child) => {
    found ||= borrowsPart(child);
  });
  return found;
}
