/** When two globals are one. */

import type { Def } from "../../ir/def.ts";
import type { Global } from "../../ir/low/operand.ts";
import * as types from "../../ir/types/make.ts";
import type { Context } from "../../sema/context.ts";
import { linkNameOf } from "../../sema/linkage.ts";
import { memoize } from "../../sema/query.ts";

/** The function or static that a global is, unless it is a shim or data without a name. */
export function itemOf(global: Global): Def | null {
  if (global.kind === "Static") return global.def;
  return global.kind === "Function" && global.instance.kind === "Item" ? global.instance.def : null;
}

const chosenName = memoize(linkNameOf);

/** The same for two globals just when they have one address. It is the link name for those that choose their own. */
export function identityOf(cx: Context, global: Global): string | object {
  switch (global.kind) {
    case "Named":
      return global.name;
    case "Static":
      return chosenName(cx, global.def) ?? global.def;
    case "Function":
      return (global.instance.kind === "Item" ? chosenName(cx, global.instance.def) : null) ?? global.instance;
    case "Memory":
      return global.allocation;
    case "Vtable":
      return types.tuple(global.trait ? [global.type, global.trait] : [global.type]);
  }
}
