/** Which bodies may run at compile time. */

import type { Def } from "../../ir/def.ts";
import { declarations, hasAttribute, metas } from "../../ir/syntax/tables.ts";

export function isConstFunction(def: Def): boolean {
  const declaration = declarations.find(def);
  return declaration?.kind === "FunctionDeclaration" && declaration.isConst;
}

/** What to call a body that must keep the rules for constants, or null if it need not. The library is trusted. */
export function constContextOf(def: Def): string | null {
  if (def.crate.isLibrary || hasAttribute(def, "rustc_do_not_const_check")) return null;
  if (def.kind === "Static") return "a static";
  if (def.kind === "Const" || def.kind === "AnonymousConst" || def.kind === "InlineConst") return "a constant";
  return isConstFunction(def) ? "a `const fn`" : null;
}

export const enablesFeature = ({ crate }: Def, feature: string): boolean =>
  metas
    .find(crate.root)
    ?.some(({ name, items }) => name === "feature" && items.some((item) => item.name === feature)) ?? false;
