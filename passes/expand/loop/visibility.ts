/** Turns a written visibility into the module that it restricts a name to. */

import type { Def } from "../../../ir/def.ts";
import type { Visibility } from "../../../ir/syntax/nodes.ts";
import type { Context } from "../../../sema/context.ts";
import { Lookup } from "../../../sema/names/lookup.ts";
import { follow, isPathKeyword, showNames } from "../../../sema/names/routes.ts";
import { moduleOf } from "../../../sema/names/scopes.ts";

/** Null for `pub`. The path of `pub(in path)` must name an ancestor, so its modules are all defined already. */
export function restrictionOf(cx: Context, visibility: Visibility, scope: Def): Def | null {
  if (visibility.kind === "Public") return null;
  const module = moduleOf(scope);
  if (visibility.kind === "Private") return module;
  const { path } = visibility;
  const names = path.segments.map((segment) => segment.name);
  if (names.length === 1 && names[0].name === "crate") return cx.crate.root;
  if (names[0].span.edition !== 2015 && !isPathKeyword(names[0].name)) {
    cx.diagnostics.error(path.span, null, "the path of a visibility must start with `crate`, `self` or `super`");
    return null;
  }
  const { length, binding } = follow(new Lookup(cx), { scope, isGlobal: false, isImport: true, names }, "type");
  const target = length === names.length ? binding?.target : undefined;
  if (typeof target !== "object") {
    cx.diagnostics.error(path.span, "E0433", `cannot find the module \`${showNames(names)}\``);
  } else if (target.kind !== "Module") {
    cx.diagnostics.error(path.span, "E0577", `\`${showNames(names)}\` is not a module`);
  } else if (!module.isInside(target)) {
    cx.diagnostics.error(path.span, "E0742", "a visibility can only be restricted to a module that holds the item");
  } else {
    return target;
  }
  return null;
}
