/** Enters names into scopes: those of items at once, and those of `use` and `extern crate` declarations. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { type Binding, bindings, type Namespace, UNRESOLVED } from "../../../ir/syntax/namespaces.ts";
import type { Syntax, UseTree } from "../../../ir/syntax/nodes.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import type { Context } from "../../../sema/context.ts";
import { keyOf } from "../../../sema/names/hygiene.ts";
import { Lookup } from "../../../sema/names/lookup.ts";
import { preludesOf } from "../../../sema/names/preludes.ts";
import { isPathKeyword } from "../../../sema/names/routes.ts";
import { requireStable } from "../validate/features.ts";
import { findAttribute, findMeta } from "./attributes.ts";
import { expansionOf, type Import, type Place } from "./state.ts";
import { restrictionOf } from "./visibility.ts";

/** Returns the binding that the name already has, if any, and then leaves it alone. */
export function bind(scope: Def, key: string, namespace: Namespace, binding: Binding): Binding | undefined {
  let names = bindings[namespace].find(scope);
  if (names === undefined) {
    names = new Map();
    bindings[namespace].set(scope, names);
  }
  const earlier = names.get(key);
  if (earlier === undefined) names.set(key, binding);
  return earlier;
}

export const isCrateRoot = ({ target }: Binding): boolean => typeof target !== "string" && target.parent === null;

export function reportDuplicate(cx: Context, span: Span, code: string, name: string, earlier: Span | null): void {
  const secondary = earlier === null ? [] : [{ span: earlier, message: "the other definition" }];
  cx.diagnostics.error(span, code, `the name \`${name}\` is defined multiple times`, { secondary });
}

export function bindItem(
  cx: Context,
  scope: Def,
  key: string,
  namespace: Namespace,
  def: Def,
  limit: Def | null,
): void {
  const earlier = bind(scope, key, namespace, { target: def, restriction: limit });
  if (earlier === undefined || typeof earlier.target === "string") return;
  if (isCrateRoot(earlier)) reportDuplicate(cx, def.span, "E0260", def.name, null);
  else reportDuplicate(cx, def.span, "E0428", def.name, earlier.target.span);
}

export function declareExternCrate(cx: Context, item: Syntax<"ExternCrate">, { scope }: Place): void {
  const { name, rename, span } = item;
  const root = name.name === "self" ? cx.crate.root : cx.loadCrate(name.name)?.root;
  const local = rename ?? name;
  const preludes = preludesOf(cx);
  if (root === undefined)
    cx.diagnostics.error(span, "E0463", `cannot find the crate \`${name.name}\``, {
      help: `name its file with \`--extern ${name.name}=FILE\``,
    });
  if (root !== undefined) requireStable(cx, span, root);
  if (local.name === "self") cx.diagnostics.error(span, null, "`extern crate self` needs a name: add `as name`");
  if (local.name !== "_") {
    const restriction = restrictionOf(cx, item.visibility, scope);
    const earlier = bind(scope, keyOf(local), "type", { target: root ?? UNRESOLVED, restriction });
    if (earlier !== undefined) reportDuplicate(cx, span, isCrateRoot(earlier) ? "E0259" : "E0260", local.name, null);
    if (root !== undefined && scope === cx.crate.root) preludes.crates.set(local.name, root);
  }
  const macroUse = findMeta(cx, item.attributes, "macro_use");
  if (macroUse === null || root === undefined) return;
  if (scope !== cx.crate.root) {
    cx.diagnostics.error(span, "E0468", "only the crate's root can import macros with `#[macro_use]`");
  }
  for (const { name, span } of macroUse.items) {
    if (new Lookup(cx).inModule(root, name, "macro") !== null) continue;
    cx.diagnostics.error(span, "E0469", `the crate \`${root.crate.name}\` exports no macro \`${name}\``);
  }
  preludes.macros.unshift({ root, names: macroUse.items.length === 0 ? null : macroUse.items.map((it) => it.name) });
}

const importsSelf = (tree: UseTree): boolean =>
  tree.kind === "UseName" && tree.rename === null && tree.prefix.length === 1 && tree.prefix[0].name === "self";

/** Flattens `use a::{b, c::*}` into one import for each leaf. */
export function declareImports(cx: Context, item: Syntax<"Use">, { scope, textual }: Place): void {
  const state = expansionOf(cx);
  const restriction = restrictionOf(cx, item.visibility, scope);

  const add = (entry: Import): void => {
    state.imports.push(entry);
    if (findAttribute(item.attributes, "prelude_import")) {
      state.preludeImport = entry;
      return;
    }
    let imports = state.importsByScope.get(scope);
    if (imports === undefined) {
      imports = { singles: new Map(), globs: [] };
      state.importsByScope.set(scope, imports);
    }
    if (entry.single === null) imports.globs.push(entry);
    else imports.singles.set(entry.single.key, [...(imports.singles.get(entry.single.key) ?? []), entry]);
  };

  const flatten = (tree: UseTree, outer: readonly Identifier[], isOuterGlobal: boolean): void => {
    const prefix = [...outer, ...tree.prefix];
    const isGlobal = isOuterGlobal || tree.isGlobal;
    const common = { span: tree.span, item, scope, textual, restriction, isGlobal };
    if (tree.kind === "UseList" && tree.trees.length === 0)
      state.emptyImports.push({ ...common, prefix, single: null });
    else if (tree.kind === "UseList") {
      const [first, second] = tree.trees.filter(importsSelf);
      if (second) cx.diagnostics.error(first.span, "E0430", "`self` can be imported only once in a list");
      for (const inner of tree.trees) flatten(inner, prefix, isGlobal);
    } else if (tree.kind === "UseGlob") add({ ...common, prefix, single: null });
    else {
      const isTypeOnly = prefix.length > 1 && prefix.at(-1)?.name === "self";
      if (isTypeOnly && tree.prefix.length > 1) {
        cx.diagnostics.error(tree.span, "E0429", "`self` can only be imported inside braces");
      }
      if (isTypeOnly) prefix.pop();
      const source = prefix[prefix.length - 1];
      const local = tree.rename ?? source;
      if (source.name === "self" && tree.prefix.length === 1 && !isTypeOnly) {
        const code = tree === item.tree ? "E0429" : "E0431";
        cx.diagnostics.error(tree.span, code, "`self` can only be imported from a list that has a prefix");
        return;
      }
      if (isPathKeyword(local.name)) {
        cx.diagnostics.error(
          tree.span,
          local.name === "super" ? "E0432" : null,
          `an import of \`${local.name}\` needs a name: add \`as name\``,
        );
        return;
      }
      const key = local.name === "_" ? state.underscoreKey(scope) : keyOf(local);
      add({ ...common, prefix: prefix.slice(0, -1), single: { source, key, isTypeOnly } });
    }
  };
  flatten(item.tree, [], false);
}
