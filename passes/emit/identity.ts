/** When two globals are one. */

import { type Allocation, isMerged } from "../../ir/constant.ts";
import type { Def } from "../../ir/def.ts";
import type { Global } from "../../ir/low/operand.ts";
import * as types from "../../ir/types/make.ts";
import type { Context } from "../../sema/context.ts";
import { linkNameOf } from "../../sema/linkage.ts";
import { memoize, perContext } from "../../sema/query.ts";

/** The function or static that a global is, unless it is a shim or data without a name. */
export function itemOf(global: Global): Def | null {
  if (global.kind === "Static") return global.def;
  return global.kind === "Function" && global.instance.kind === "Item" ? global.instance.def : null;
}

const chosenName = memoize(linkNameOf);

const contentsOf = perContext(() => ({
  allocations: new Map<string, Allocation>(),
  numbers: new Map<unknown, number>(),
}));

/** Equal constants share an address, as `Waker::will_wake` expects of the vtables that it compares. */
const representativeOf: (cx: Context, allocation: Allocation) => Allocation = memoize((cx, allocation: Allocation) => {
  if (!isMerged(allocation)) return allocation;
  const { bytes, relocations, align } = allocation;
  const { allocations, numbers } = contentsOf(cx);
  const pointers = relocations.map(({ offset, referent, addend }) => {
    const identity = identityOf(cx, referent);
    if (!numbers.has(identity)) numbers.set(identity, numbers.size);
    return `${offset}:${numbers.get(identity)}+${addend}`;
  });
  const key = `${align} ${pointers} ${Buffer.from(bytes).toString("latin1")}`;
  const representative = allocations.get(key) ?? allocation;
  allocations.set(key, representative);
  return representative;
});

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
      return representativeOf(cx, global.allocation);
    case "Vtable":
      return types.tuple(global.trait ? [global.type, global.trait] : [global.type]);
  }
}
