/**
 * Notes the text over which each lint attribute holds, and rejects one that a `forbid` overrules.
 *
 *     #[allow(unused)] fn f() { #[deny(unused_mut)] let mut x = 1; }
 *                      ───────────────────────────────────────────── unused: allow
 *                                                   ────────────── unused_mut: deny
 */

import type { Def } from "../../ir/def.ts";
import { lintLevels, lintsNamed } from "../../ir/lints.ts";
import { Span } from "../../ir/span.ts";
import type { Attribute, Meta } from "../../ir/syntax/attribute.ts";
import { Expanded } from "../../ir/syntax/expanding.ts";
import { metas } from "../../ir/syntax/tables.ts";
import { forEachChild, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { isLinting, lintLevelsOf } from "../../sema/lints/levels.ts";
import { covers, type LintScope, type Setting } from "../../sema/lints/scopes.ts";
import { expansionOf } from "../expand/loop/state.ts";
import { defineCheck } from "../pass.ts";
import { attributeName, metaOf } from "../syntax/meta.ts";

type ExpandedNode = Node<typeof Expanded, keyof typeof Expanded.grammar>;

const LEVELS = [...lintLevels, "expect"] as const;
const levelNamed = (name: string): Setting["level"] | undefined => LEVELS.find((level) => level === name);

export const recordLintLevels = defineCheck({
  name: "record-lint-levels",
  summary: "notes where `#[allow]`, `#[warn]`, `#[deny]`, `#[forbid]` and `#[expect]` hold",
  language: Expanded,
  run: (crate, cx) => {
    if (!isLinting(cx)) return;
    const { scopes } = lintLevelsOf(cx);
    const scopeOfDef = new Map<Def, LintScope>();
    const read = (attributes: readonly Attribute[]): Meta[] =>
      attributes.flatMap((it) => (levelNamed(attributeName(it)) && metaOf(it, cx.diagnostics)) ?? []);

    const enter = (outer: LintScope, attributes: readonly Meta[] | undefined): LintScope => {
      if (!attributes?.some(({ name }) => levelNamed(name))) return outer;
      const scope = { parent: outer, settings: new Map() };
      apply(cx, scope, attributes);
      return scope;
    };

    /** `covered` is text that is known to be in the scope `outer`. */
    const visit = (node: ExpandedNode, outer: LintScope, covered: Span | null): void => {
      let scope = outer;
      if ("def" in node) scope = enter(outer, metas.find(node.def));
      else if ("attributes" in node && node.attributes.length > 0) scope = enter(outer, read(node.attributes));
      if (node.kind === "Module") scopeOfDef.set(node.def, scope);
      else if (node.kind === "Scoped") scopeOfDef.set(node.scope, scope);
      let piece = scope === outer ? covered : null;
      if (scope !== scopes.root) {
        for (const span of spansOf(node)) {
          if (piece !== null && covers(piece, span)) continue;
          scopes.cover(span, scope);
          piece = span;
        }
      }
      forEachChild(Expanded, node, (child) => visit(child, scope, piece));
    };

    apply(cx, scopes.root, metas.find(cx.crate.root) ?? []);
    forEachChild(Expanded, crate, (item) => visit(item, scopes.root, null));
    let [declaration, scope]: [unknown, LintScope] = [null, scopes.root];
    for (const entry of expansionOf(cx).imports) {
      if (entry.item !== declaration)
        scope = enter(scopeOfDef.get(entry.scope) ?? scopes.root, read(entry.item.attributes));
      declaration = entry.item;
      if (scope === scopes.root) continue;
      for (const span of [entry.span, ...entry.prefix.map((name) => name.span)]) scopes.cover(span, scope);
    }
  },
});

/** A macro may take a name from its caller and the rest from its own body. The node's own span comes last. */
function spansOf(node: ExpandedNode): Span[] {
  const spans = "span" in node ? [node.span] : [];
  if ("name" in node && !(spans.length > 0 && covers(spans[0], node.name.span))) spans.unshift(node.name.span);
  if (node.kind === "Module" && node.items.length > 0) {
    const { file, context } = node.items[0].span;
    if (context === null && file !== node.span.file) spans.push(new Span(file, 0, file.text.length, null));
  }
  return spans;
}

function apply(cx: Context, scope: LintScope, attributes: readonly Meta[]): void {
  for (const { name: word, items } of attributes) {
    const level = levelNamed(word);
    if (level === undefined) continue;
    const reason = items.find(({ name }) => name === "reason")?.value ?? null;
    for (const { name, value, span } of items) {
      if (value !== null) continue;
      const forbid = lintLevelsOf(cx).set(scope, { name, level, span, reason });
      if (forbid === undefined || cx.options.lints.cap !== "forbid") continue;
      const message = `\`${level}(${name})\` is overruled by \`forbid(${forbid.name})\``;
      const secondary = forbid.span === null ? [] : [{ span: forbid.span, message: "forbidden here" }];
      const isGroup = lintsNamed(forbid.name).length > 1 || forbid.name === "warnings";
      if (isGroup) cx.diagnostics.lint("forbidden_lint_groups", span, message, { secondary });
      else cx.diagnostics.error(span, "E0453", message, { secondary });
    }
  }
}
