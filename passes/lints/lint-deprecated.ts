/**
 * Finds the uses of deprecated items. What is inside a deprecated item is deprecated with it, and may use it freely.
 *
 *     text.trim_left()     warning: the function `trim_left` is deprecated: superseded by `trim_start`
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { bindings, NAMESPACES } from "../../ir/syntax/namespaces.ts";
import { attributeOf, hasAttribute } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { describe } from "../../sema/names/routes.ts";
import { expansionOf } from "../expand/loop/state.ts";
import { defineBodyLint, defineCrateLint, nameWithin } from "./lint.ts";

const lints = ["deprecated", "deprecated_in_future"];
const LIBRARY_MINOR_VERSION = 85;

const isMember = ({ kind, parent }: Def): boolean =>
  (kind === "Function" || kind === "Const") && (parent?.kind === "Trait" || parent?.kind === "Impl");

export const lintDeprecatedPaths = defineCrateLint({
  name: "lint-deprecated-paths",
  summary: "finds paths, imports and macro calls that name something deprecated",
  lints,
  visit: {
    ResolvedPath: ({ span, target, segments }, cx, owner) => {
      if (
        target.kind !== "Def" ||
        isMember(target.def) ||
        target.def.kind.endsWith("Parameter") ||
        segments.length === 0
      )
        return;
      check(cx, target.def, owner, span.context === null ? segments[segments.length - 1].name.span : span);
    },
  },
  run: (_crate, cx) => {
    const { imports, macroUses } = expansionOf(cx);
    for (const { macro, route } of macroUses) check(cx, macro, route.scope, route.names[route.names.length - 1].span);
    for (const { scope, single } of imports) {
      for (const namespace of single === null ? [] : NAMESPACES) {
        const target = single && bindings[namespace].find(scope)?.get(single.key)?.target;
        if (single && target && typeof target === "object") check(cx, target, scope, single.source.span);
      }
    }
  },
});

export const lintDeprecatedMembers = defineBodyLint({
  name: "lint-deprecated-members",
  summary: "finds uses of deprecated methods, associated constants and fields",
  lints,
  visit: {
    FunctionItem: ({ span, type }, cx, owner) => {
      if (type.kind === "FunctionItem" && isMember(type.def)) check(cx, type.def, owner, span);
    },
    NamedConstant: ({ span, def }, cx, owner) => {
      if (isMember(def)) check(cx, def, owner, span);
    },
    Field: ({ span, base, index }, cx, owner) => checkField(cx, base.type, 0, index, owner, span),
    Construct: ({ type, variant, fields }, cx, owner) => {
      if (type.kind !== "Adt" || adtOf(cx, type.def).variants[variant].shape !== "named") return;
      for (const { index, value } of fields) checkField(cx, type, variant, index, owner, value.span);
    },
    VariantPattern: ({ type, variant, fields }, cx, owner) => {
      for (const { index, pattern } of fields) checkField(cx, type, variant, index, owner, pattern.span);
    },
  },
});

function checkField(cx: Context, type: Type, variant: number, index: number, user: Def, span: Span): void {
  if (type.kind === "Adt") check(cx, adtOf(cx, type.def).variants[variant].fields[index], user, span);
}

const originOf = (def: Def): Def | null => def.closest((outer) => hasAttribute(outer, "deprecated"));

function check(cx: Context, def: Def, user: Def, span: Span): void {
  const origin = originOf(def);
  const attribute = origin && attributeOf(origin, "deprecated");
  if (!attribute || origin === originOf(user)) return;
  const valueOf = (key: string): string | null => attribute.items.find(({ name }) => name === key)?.value ?? null;
  const [since, note, replacement] = [valueOf("since"), attribute.value ?? valueOf("note"), valueOf("suggestion")];
  // Only the library's versions can be compared with the compiler's.
  const isFuture = def.crate.isLibrary && !(Number(since?.split(".")[1]) <= LIBRARY_MINOR_VERSION);
  const message = `the ${describe(def)} \`${def.name}\` ${isFuture ? "will be" : "is"} deprecated${note === null ? "" : `: ${note}`}`;
  const place = nameWithin(span, def.name);
  const suggestions =
    replacement === null || !isMember(def) ? [] : [{ span: place, replacement, message: "use its successor" }];
  cx.diagnostics.lint(isFuture ? "deprecated_in_future" : "deprecated", place, message, { suggestions });
}
