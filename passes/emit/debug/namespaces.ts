/** The entries for crates, modules and whatever else stands in a path. */

import type { Def } from "../../../ir/def.ts";
import { showType } from "../../../ir/types/show.ts";
import type { Context } from "../../../sema/context.ts";
import { implementedTrait, typeOf } from "../../../sema/items.ts";
import { closureNumber } from "../paths.ts";
import type { Entry } from "./dwarf.ts";

export function nameOf(def: Def): string {
  if (def.kind === "Closure") return `{closure#${closureNumber(def)}}`;
  return def.kind === "Coroutine" ? `{async_block#${closureNumber(def)}}` : def.name || "{constant}";
}

export class Namespaces {
  readonly #entries = new Map<string, Entry>();

  constructor(
    private readonly cx: Context,
    readonly root: Entry,
  ) {}

  /** A method is named after its type, so that `break Point::fmt` needs no trait. */
  pathOf(def: Def): string[] {
    const { kind, parent, crate } = def;
    if (parent === null) return [crate.name];
    if (kind === "Block") return this.pathOf(parent);
    if (kind !== "Impl") return [...this.pathOf(parent), nameOf(def)];
    const [self, trait] = [typeOf(this.cx, def), implementedTrait(this.cx, def)];
    if (self.kind === "Adt") return this.pathOf(self.def);
    return [...this.pathOf(parent), trait ? trait.def.name : `{impl ${showType(self)}}`];
  }

  /** The entry that holds a definition's. */
  around(def: Def): Entry {
    let [entry, key] = [this.root, ""];
    for (const name of this.pathOf(def).slice(0, -1)) {
      key += `::${name}`;
      entry = this.#entries.get(key) ?? entry.add("namespace", { name });
      this.#entries.set(key, entry);
    }
    return entry;
  }
}
