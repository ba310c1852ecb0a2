/**
 * A stack of the names that code declares as it goes: variables, labels, generic parameters.
 *
 * Every declaration, and every boundary that a user of this class cares about, has a position, which grows with time.
 * Comparing two positions tells which of two things in scope is the inner one.
 */

import type { Def } from "../../ir/def.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import { type Hygiene, keyOf, markedName, markOf } from "../../sema/names/hygiene.ts";

export interface Entry<Value> {
  readonly value: Value;
  readonly position: number;
  readonly hygiene: Hygiene;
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

  declare(name: Identifier, hygiene: Hygiene, value: Value): void {
    const key = keyOf(name, hygiene);
    let entries = this.#entries.get(key);
    if (entries === undefined) {
      entries = [];
      this.#entries.set(key, entries);
    }
    entries.push({ value, position: this.clock.tick(), hygiene });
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

  find(identifier: Identifier): Entry<Value> | null {
    if (identifier.span.context === null) return this.#entries.get(identifier.name)?.at(-1) ?? null;
    return inner(this.#findMarked(identifier, "local"), this.#findMarked(identifier, "item"));
  }

  /** The body of a macro sees its own names, and those that were in scope where the macro was defined. */
  #findMarked({ name, span }: Identifier, hygiene: Hygiene): Entry<Value> | null {
    let found: Entry<Value> | null = null;
    let limit = Number.POSITIVE_INFINITY;
    for (let mark = markOf(span.context, hygiene); limit > 0; mark = mark.parent) {
      const entries = this.#entries.get(markedName(name, mark));
      found = inner(found, entries?.findLast((entry) => entry.hygiene === hygiene && entry.position < limit) ?? null);
      if (mark === null) break;
      limit = Math.min(limit, this.clock.macros.get(mark.expansion.macro) ?? 0);
    }
    return found;
  }
}

const inner = <Value>(first: Entry<Value> | null, second: Entry<Value> | null): Entry<Value> | null =>
  (first?.position ?? 0) > (second?.position ?? 0) ? first : second;
