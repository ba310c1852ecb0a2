/**
 * A stack of the names that code declares as it goes: variables, labels, generic parameters.
 *
 * Every declaration, and every boundary that a user of this class cares about, has a position, which grows with time.
 * Comparing two positions tells which of two things in scope is the inner one.
 */

import type { Def } from "../../ir/def.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import { type Hygiene, type Mark, markOf } from "../../sema/names/hygiene.ts";

export interface Entry<Value> {
  readonly value: Value;
  readonly position: number;
  readonly hygiene: Hygiene;
  readonly mark: Mark | null;
}

export class Clock {
  #now = 0;
  /** The macros that have been defined among statements. */
  readonly macros = new Map<Def, number>();

  tick(): number {
    return ++this.#now;
  }
}

export class Ribs<Value> {
  readonly #entries = new Map<string, Entry<Value>[]>();
  readonly #declared: Entry<Value>[][] = [];

  constructor(readonly clock: Clock) {}

  declare({ name, span }: Identifier, hygiene: Hygiene, value: Value): void {
    let entries = this.#entries.get(name);
    if (entries === undefined) {
      entries = [];
      this.#entries.set(name, entries);
    }
    entries.push({ value, position: this.clock.tick(), hygiene, mark: markOf(span.context, hygiene) });
    this.#declared.push(entries);
  }

  /** The names that `work` declares are forgotten after it. */
  scoped<Result>(work: () => Result): Result {
    const height = this.#declared.length;
    const result = work();
    while (this.#declared.length > height) this.#declared.pop()?.pop();
    return result;
  }

  names(): string[] {
    return [...this.#entries].filter(([, entries]) => entries.length > 0).map(([name]) => name);
  }

  /** The body of a macro sees the names that were in scope where the macro was defined. */
  find({ name, span }: Identifier): Entry<Value> | null {
    const entries = this.#entries.get(name);
    if (entries === undefined) return null;
    for (let index = entries.length - 1; index >= 0; index--) {
      const entry = entries[index];
      let mark = markOf(span.context, entry.hygiene);
      while (mark !== null && (this.clock.macros.get(mark.expansion.macro) ?? 0) > entry.position) mark = mark.parent;
      if (mark === entry.mark) return entry;
    }
    return null;
  }
}
