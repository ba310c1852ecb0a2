import { Def } from "../ir/def.ts";
import { Instance } from "../ir/instance.ts";
import type { Unit } from "../nanopass/index.ts";

/** Whether the thing being compiled is a body of the standard library, or an instance of one. */
export function isLibraryUnit(unit: Unit): boolean {
  const def = unit instanceof Instance ? unit.def : unit;
  return def instanceof Def && def.crate.isLibrary;
}
