/**
 * A match guard may not change what the match has tested (E0510), nor what its arm has bound: the arms after it rely
 * on the tests that were made before.
 *
 *     match x {
 *         None if { x = Some(0); false } => …        E0510
 *
 * Nor may an index change a slice whose bounds have been checked already, as in `rows[i][{ rows = other; 0 }]`.
 */

import { Explicit } from "../../ir/typed/explicit.ts";
import { forEachNode, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { isTrusted } from "../../sema/trust.ts";
import { defineCheck } from "../pass.ts";
import { variantCountOf } from "./matches/rows.ts";
import { subpatternsOf } from "./matches/subpatterns.ts";

type Expr = Node<typeof Explicit, "Expr">;
type Pattern = Node<typeof Explicit, "Pattern">;
type Binding = Extract<Pattern, { kind: "BindingPattern" }>;

export const checkGuards = defineCheck({
  name: "check-guards",
  summary: "rejects match guards that change what is being matched",
  language: Explicit,
  run: (body, cx) => {
    if (isTrusted(body.def)) return;
    forEachNode(Explicit, body, (node) => {
      if (node.kind === "Index") checkIndex(cx, node);
      if (node.kind !== "Match" || node.arms.every(({ guard }) => guard === null)) return;
      const scrutinee = pathOf(node.scrutinee);
      const tested = scrutinee === null ? [] : node.arms.flatMap(({ pattern }) => testedPaths(cx, pattern, scrutinee));
      for (const { pattern, guard } of node.arms)
        if (guard !== null) checkGuard(cx, guard, tested, bindingsOf(pattern));
    });
  },
});

/** A place as text: its variable's id and its steps, each followed by a dot. A place's path starts those of its parts. */
function pathOf(place: Expr): string | null {
  if (place.kind === "Local") return `${place.variable.id}.`;
  const base =
    place.kind === "Field" ? pathOf(place.base) : place.kind === "Dereference" ? pathOf(place.operand) : null;
  return base && `${base}${place.kind === "Field" ? place.index : "*"}.`;
}

function testedPaths(cx: Context, pattern: Pattern, path: string): string[] {
  switch (pattern.kind) {
    case "ConstantPattern":
    case "RangePattern":
      return [path];
    case "VariantPattern": {
      const fields = pattern.fields.flatMap((field) => testedPaths(cx, field.pattern, `${path}${field.index}.`));
      return variantCountOf(cx, pattern.type) > 1 ? [path, ...fields] : fields;
    }
    default: {
      const inner = pattern.kind === "DereferencePattern" ? `${path}*.` : path;
      return subpatternsOf<Pattern>(pattern).flatMap((part) => testedPaths(cx, part, inner));
    }
  }
}

const bindingsOf = (pattern: Pattern): Binding[] => [
  ...(pattern.kind === "BindingPattern" ? [pattern] : []),
  ...subpatternsOf<Pattern>(pattern).flatMap(bindingsOf),
];

function checkGuard(cx: Context, guard: Expr, tested: readonly string[], bound: readonly Binding[]): void {
  forEachNode(Explicit, guard, (node) => {
    const isBorrow = node.kind === "Borrow" && node.mutable;
    if (node.kind !== "Assign" && node.kind !== "CompoundAssign" && !isBorrow) return;
    const path = pathOf(node.kind === "Borrow" ? node.operand : node.target);
    if (path === null) return;
    const action = isBorrow ? "mutably borrow" : "assign to";
    // Any other change to an immutable variable is for `check-mutability` to report.
    const isChanged = ({ variable: { id }, mutable, mode }: Binding): boolean =>
      mutable || mode === "ref mut" ? path.startsWith(`${id}.`) : !isBorrow && path === `${id}.`;
    if (bound.some(isChanged)) {
      cx.diagnostics.error(
        node.span,
        isBorrow ? "E0596" : "E0594",
        `a guard cannot ${action} a variable of its pattern`,
      );
    } else if (tested.some((other) => other.startsWith(path))) {
      cx.diagnostics.error(node.span, "E0510", `a guard cannot ${action} the place that is being matched`);
    }
  });
}

/** The paths of the references that lead to the slices in a place, where those are indexed. */
function checkedPaths(place: Expr): string[] {
  if (place.kind === "Field") return checkedPaths(place.base);
  if (place.kind === "Dereference") return checkedPaths(place.operand);
  if (place.kind !== "Index") return [];
  const path = place.base.type.kind === "Slice" ? pathOf(place.base) : null;
  return path === null ? checkedPaths(place.base) : [path];
}

function checkIndex(cx: Context, { base, index }: Extract<Expr, { kind: "Index" }>): void {
  const [checked] = checkedPaths(base);
  if (checked === undefined) return;
  forEachNode(Explicit, index, (node) => {
    const changed = node.kind === "Assign" ? node.target : node.kind === "Borrow" && node.mutable ? node.operand : null;
    const path = changed && pathOf(changed);
    if (changed && path && path !== checked && checked.startsWith(path))
      cx.diagnostics.error(changed.span, "E0510", "an index cannot change the slice that is being indexed");
  });
}
