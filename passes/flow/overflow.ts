/** Which bodies check their arithmetic for overflow. */

import type { Def } from "../../ir/def.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf } from "../../sema/items.ts";

/** Whether a body of the library follows the options of the crate that uses it. */
export const inheritsOverflowChecks = (def: Def): boolean =>
  def.crate.isLibrary && hasAttribute(bodyOwnerOf(def), "rustc_inherit_overflow_checks");

export function checksOverflow(cx: Context, def: Def): boolean {
  const isConstant = def.kind !== "Function" && def.kind !== "Closure" && def.kind !== "Coroutine";
  return isConstant || (cx.options.overflowChecks && (!def.crate.isLibrary || inheritsOverflowChecks(def)));
}
