/** Names for definitions that hold from one compilation of a crate to the next, as their numbers do not. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Context } from "../../sema/context.ts";

export class LastingNames {
  readonly #names: string[] = [];
  readonly #defs = new Map<string, Def>();

  /** Covers the definitions that the crate has now. A parent is always defined before its children. */
  constructor(private readonly cx: Context) {
    const counts = new Map<string, number>();
    for (const def of cx.crate.defs()) {
      const path = `${def.parent === null ? "" : this.of(def.parent)}/${def.kind} ${def.name}`;
      const count = counts.get(path) ?? 0;
      counts.set(path, count + 1);
      this.#names.push(`${path} ${count}`);
      this.#defs.set(this.of(def), def);
    }
  }

  get count(): number {
    return this.#names.length;
  }

  /** Another crate's definitions keep their numbers for as long as that crate's file is the same. */
  of({ crate, index }: Def): string {
    return crate === this.cx.crate ? this.#names[index] : `${index} ${crate.identity}`;
  }

  find(name: string): Def {
    const own = this.#defs.get(name);
    if (own !== undefined) return own;
    const identity = name.slice(name.indexOf(" ") + 1);
    const crate = this.cx.crates.find((other) => other.identity === identity);
    return present(crate, `the crate of ${name}`).def(Number.parseInt(name, 10));
  }
}
