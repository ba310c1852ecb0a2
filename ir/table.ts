import { bug } from "./assert.ts";
import type { Def } from "./def.ts";

const ABSENT = Symbol("absent");

/**
 * One kind of fact about definitions. A fact about a whole crate is kept on its root.
 *
 * A stored table is written out with its crate and decoded an entry at a time. Its values are trees of plain objects,
 * arrays, maps, sets, byte arrays and primitives, with definitions, types, instances and spans as leaves. Only those
 * leaves keep their identity.
 */
export class Table<Value> {
  static readonly all: Table<unknown>[] = [];
  readonly slot: number = Table.all.length;

  constructor(
    readonly name: string,
    readonly isStored = true,
  ) {
    Table.all.push(this);
  }

  find(def: Def): Value | undefined {
    let value = def.slots[this.slot];
    if (value === undefined && this.isStored && def.crate.store !== null) {
      value = def.crate.store.readEntry(this.name, def);
      def.slots[this.slot] = value === undefined ? ABSENT : value;
    }
    // Only `set` and the store, which `set` filled, write this slot.
    return value === ABSENT ? undefined : (value as Value | undefined);
  }

  get(def: Def): Value {
    const value = this.find(def);
    return value === undefined ? bug(`${def} has no entry in the table ${this.name}`) : value;
  }

  set(def: Def, value: Value): void {
    def.slots[this.slot] = value;
  }
}
