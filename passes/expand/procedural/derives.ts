/** Runs a derive that a `proc-macro` crate defines. */

import type { Def } from "../../../ir/def.ts";
import type { Item, Path } from "../../../ir/syntax/nodes.ts";
import type { Context } from "../../../sema/context.ts";
import { attributeName, derivePathsOf } from "../../syntax/meta.ts";

import { runMacro } from "./run.ts";
import { subjectOf, withMembersConfigured } from "./subjects.ts";

/** `position` counts the item's derives, over all its `derive` attributes. Those up to this one's are not shown. */
export function runDerive(cx: Context, macro: Def, { span }: Path, position: number, item: Item): readonly Item[] {
  const { diagnostics } = cx;
  if (item.kind !== "Struct" && item.kind !== "Enum" && item.kind !== "Union")
    diagnostics.fatal(span, "E0774", "`derive` may only be applied to structs, enums and unions");
  let passed = 0;
  const reached = item.attributes.filter((attribute) => {
    if (attributeName(attribute) !== "derive" || passed > position) return false;
    passed += derivePathsOf(attribute, diagnostics).length;
    return true;
  });
  const input = withMembersConfigured(cx, subjectOf(cx, reached), item.kind === "Enum");
  return runMacro(cx, "items", macro, span, input);
}
