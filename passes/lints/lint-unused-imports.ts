/**
 * Finds the imports that no path and no method call needs, and the macros that nothing calls.
 *
 *     use std::fmt::{Debug, Write};     warning: the imports `Debug` and `Write` are never used
 */

import { textOf } from "../../ir/span.ts";
import { hasAttribute, restrictions } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { expansionOf, type Import } from "../expand/loop/state.ts";
import { defineCrateLint, listed, nameWithin } from "./lint.ts";
import { exportsOf } from "./usage/exports.ts";
import { importTracerOf } from "./usage/import-tracer.ts";
import { usageOf } from "./usage/usage.ts";

export const lintUnusedImports = defineCrateLint({
  name: "lint-unused-imports",
  summary: "finds imports and macros that are never used",
  lints: ["unused_imports", "unused_macros"],
  run: (_crate, cx) => {
    checkImports(cx);
    checkMacros(cx);
  },
});

function checkImports(cx: Context): void {
  const { imports, preludeImport } = expansionOf(cx);
  const { uses, members, usedImports } = usageOf(cx);
  const isUnused = (entry: Import): boolean =>
    entry !== preludeImport &&
    !usedImports.has(entry) &&
    !(entry.restriction === null && exportsOf(cx).has(entry.scope));
  if (!imports.some(isUnused)) return;
  for (const [user, used] of uses) {
    for (const { name, parent } of used) {
      if (parent?.kind === "Trait")
        for (const scope of members.get(user)?.get(name) ?? []) importTracerOf(cx).traceTrait(scope, parent);
    }
  }

  const byDeclaration = new Map<Import["item"], Import[]>();
  for (const entry of imports.filter(isUnused))
    byDeclaration.set(entry.item, [...(byDeclaration.get(entry.item) ?? []), entry]);
  for (const [item, unused] of byDeclaration) {
    const [first, ...others] = unused.map(({ span }) => span);
    if (item.span.context !== null && item.span.context.expansion.macro.crate !== cx.crate) continue;
    const names = listed(unused.map(({ span }) => textOf(span)));
    const isWhole = item.span.context === null && item.attributes.length === 0 && unused.length === leavesOf(item.tree);
    cx.diagnostics.lint(
      "unused_imports",
      first,
      others.length === 0 ? `the import ${names} is never used` : `the imports ${names} are never used`,
      {
        secondary: others.map((span) => ({ span, message: "", isPrimary: true })),
        suggestions: isWhole
          ? [{ span: item.span, replacement: "", message: "remove the declaration", isCertain: true }]
          : [],
      },
    );
  }
}

const leavesOf = (tree: Import["item"]["tree"]): number =>
  tree.kind === "UseList" ? tree.trees.reduce((sum, it) => sum + leavesOf(it), 0) : 1;

function checkMacros(cx: Context): void {
  const { macroUses, imports } = expansionOf(cx);
  const called = new Set(macroUses.map(({ macro }) => macro));
  const imported = new Set(imports.map(({ single }) => single?.source.name));
  for (const def of cx.crate.defs()) {
    if (def.kind !== "Macro" || called.has(def) || imported.has(def.name) || def.name.startsWith("_")) continue;
    if (restrictions.find(def) === undefined || hasAttribute(def, "rustc_builtin_macro")) continue;
    cx.diagnostics.lint("unused_macros", nameWithin(def.span, def.name), `the macro \`${def.name}\` is never used`);
  }
}
