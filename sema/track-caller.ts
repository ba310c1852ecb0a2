/** A `#[track_caller]` function is told where it was called from, by an argument that its type does not show. */

import type { Def } from "../ir/def.ts";
import { Instance } from "../ir/instance.ts";
import { hasAttribute } from "../ir/syntax/tables.ts";
import type { Context } from "./context.ts";
import { findMember, implementedTrait } from "./items.ts";

/** A method also inherits the attribute from its trait's declaration. */
export function tracksCaller(cx: Context, def: Def): boolean {
  if (def.kind !== "Function") return false;
  if (hasAttribute(def, "track_caller")) return true;
  const trait = def.parent?.kind === "Impl" ? implementedTrait(cx, def.parent) : null;
  const declared = trait && findMember(trait.def, def.name, "Function");
  return !!declared && hasAttribute(declared, "track_caller");
}

/** What a function pointer holds for an instance. Its callers pass no location. */
export function pointerInstance(cx: Context, instance: Instance): Instance {
  const { kind, def, args } = instance;
  return kind === "Item" && tracksCaller(cx, def) ? Instance.of("ReifyShim", def, args) : instance;
}
