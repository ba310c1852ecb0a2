/**
 * Notes what later lints need to know of names as they are written, while the scope of each is still in the tree: which
 * imports the paths come through, and where each method is named, for the imports of traits.
 *
 *     use std::io::{self, Write};  fn f() { io::stdout().flush(); }     `io` is used; `f` names `flush`
 */

import type { Def } from "../../ir/def.ts";
import { Expanded } from "../../ir/syntax/expanding.ts";
import { NAMESPACES, type Namespace } from "../../ir/syntax/namespaces.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import { forEachChild, type Node } from "../../nanopass/index.ts";
import { isLinting } from "../../sema/lints/levels.ts";
import { follow } from "../../sema/names/routes.ts";
import { routeOf } from "../expand/loop/import-lookup.ts";
import { expansionOf } from "../expand/loop/state.ts";
import { defineCheck } from "../pass.ts";
import { importTracerOf } from "./usage/import-tracer.ts";
import { itemOf, usageOf } from "./usage/usage.ts";

type Part = Node<typeof Expanded, keyof typeof Expanded.grammar>;

const VALUE_PATHS: ReadonlySet<string> = new Set(["PathExpression", "PathPattern", "TupleStructPattern"]);

export const noteWrittenNames = defineCheck({
  name: "note-written-names",
  summary: "notes the imports that paths use, for lints",
  language: Expanded,
  run: (crate, cx) => {
    if (!isLinting(cx) || cx.diagnostics.errorCount > 0) return;
    const { imports, macroUses, preludeImport } = expansionOf(cx);
    const [usage, tracer] = [usageOf(cx), importTracerOf(cx)];
    const hasImports = imports.some((entry) => entry !== preludeImport);
    const trace = (scope: Def, isGlobal: boolean, names: readonly Identifier[], namespace: Namespace): void => {
      if (hasImports) follow(tracer, { scope, isGlobal, isImport: false, names }, namespace);
    };

    const visit = (node: Part, parent: Part, outer: Def, outerItem: Def): void => {
      const scope = node.kind === "Module" ? node.def : node.kind === "Scoped" ? node.scope : outer;
      const item = "def" in node ? itemOf(node.def) : outerItem;
      if ("def" in node && "name" in node) usage.names.set(node.def, node.name.span);
      if (node.kind === "PlainPath") {
        const names = node.segments.map(({ name }) => name);
        trace(scope, node.isGlobal, names, VALUE_PATHS.has(parent.kind) ? "value" : "type");
        if (names.length > 1) usage.noteMember(item, names[names.length - 1].name, scope);
      } else if (node.kind === "QualifiedPath") {
        for (const { name } of node.segments) usage.noteMember(item, name.name, scope);
      } else if (node.kind === "MethodCall") usage.noteMember(item, node.method.name.name, scope);
      else if (node.kind === "NamePattern") trace(scope, false, [node.name], "value");
      else if (node.kind === "TypeArgument" && node.type.kind === "PathType" && node.type.path.kind === "PlainPath") {
        // It may turn out to be a constant.
        trace(scope, false, [node.type.path.segments[0].name], "value");
      }
      forEachChild(Expanded, node, (child) => visit(child, node, scope, item));
    };
    visit(crate, crate, cx.crate.root, cx.crate.root);

    if (!hasImports) return;
    for (const { route } of macroUses) follow(tracer, route, "macro");
    for (const entry of imports) {
      if (entry.single === null) follow(tracer, routeOf(entry, entry.prefix), "type");
      else
        for (const namespace of NAMESPACES)
          follow(tracer, routeOf(entry, [...entry.prefix, entry.single.source]), namespace);
    }
  },
});
