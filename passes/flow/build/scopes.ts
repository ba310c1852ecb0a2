/**
 * The scopes that are open, and what must happen when they are left: normally, by a jump, or by a panic.
 *
 * Scopes are known by their depth. What they hold is one linked list, innermost first. Each entry remembers the blocks
 * that deal with it and with all that lies outside it, so ways out share their code and the graph stays linear.
 */

import type { GraphBuilder } from "../../../ir/flow/builder.ts";
import type { BuiltStatement, BuiltTerminator } from "../../../ir/flow/built.ts";
import type { LocalPlace } from "../../../ir/flow/make.ts";

/** A jump to `block` that leaves the scope at `depth`, and those inside it. */
export interface Exit {
  readonly depth: number;
  readonly block: number;
}

export type Duty = "drop" | "end storage";

interface Entry {
  readonly local: LocalPlace;
  readonly duty: Duty;
  readonly depth: number;
  readonly outer: Entry | null;
  /** Where a panic goes while this is the innermost entry, once that is known. */
  cleanup: number | null | undefined;
  exits: Map<Exit, number> | null;
}

export class Scopes {
  depth = 0;
  /** Where a panic goes once everything is dropped. With none it goes on to the caller. */
  lastCleanup: number | null = null;
  #innermost: Entry | null = null;

  constructor(readonly graph: GraphBuilder<BuiltStatement, BuiltTerminator>) {}

  open(): number {
    return ++this.depth;
  }

  /** Leaves the scope at `depth`, and those inside it, in the ordinary way. */
  close(depth: number): void {
    for (let entry = this.#innermost; entry !== null && entry.depth >= depth; entry = entry.outer) {
      this.#discharge(entry);
    }
    this.forget(depth);
  }

  /** Leaves a scope whose values have all been moved away. */
  forget(depth: number): void {
    while (this.#innermost !== null && this.#innermost.depth >= depth) this.#innermost = this.#innermost.outer;
    this.depth = depth - 1;
  }

  /** Whether the scope at `depth`, or one inside it, has a duty: to `local`, if that is given. */
  holds(depth: number, local?: LocalPlace): boolean {
    for (let entry = this.#innermost; entry !== null && entry.depth >= depth; entry = entry.outer) {
      if (local === undefined || entry.local.local === local.local) return true;
    }
    return false;
  }

  schedule(local: LocalPlace, duty: Duty, depth: number): void {
    const inner: Entry[] = [];
    let outer = this.#innermost;
    for (; outer !== null && outer.depth > depth; outer = outer.outer) inner.push(outer);
    outer = { local, duty, depth, outer, cleanup: undefined, exits: null };
    // The entries of inner scopes now have more outside them, so what they remembered no longer holds.
    for (const entry of inner.reverse()) {
      outer = { ...entry, outer, cleanup: duty === "drop" ? undefined : entry.cleanup, exits: null };
    }
    this.#innermost = outer;
  }

  /** The cleanup block for a panic here. */
  unwind(): number | null {
    return this.#cleanupFrom(this.#innermost);
  }

  /** A block that leaves the scopes from here, and then jumps. */
  routeTo(exit: Exit): number {
    const { graph } = this;
    const missing: Entry[] = [];
    let next = exit.block;
    for (let entry = this.#innermost; entry !== null && entry.depth >= exit.depth; entry = entry.outer) {
      const known = entry.exits?.get(exit);
      if (known !== undefined) {
        next = known;
        break;
      }
      missing.push(entry);
    }
    const { current } = graph;
    for (const entry of missing.reverse()) {
      const start = graph.newBlock();
      graph.current = start;
      this.#discharge(entry);
      graph.goto(next);
      entry.exits ??= new Map();
      entry.exits.set(exit, start);
      next = start;
    }
    graph.current = current;
    return next;
  }

  #discharge({ local, duty, outer }: Entry): void {
    const { graph } = this;
    if (duty === "drop") graph.drop(local, this.#cleanupFrom(outer));
    else graph.push({ kind: "StorageDead", span: graph.span, local: local.local });
  }

  #cleanupFrom(innermost: Entry | null): number | null {
    const { graph } = this;
    const missing: Entry[] = [];
    let known = innermost;
    for (; known !== null && known.cleanup === undefined; known = known.outer) missing.push(known);
    let next = known?.cleanup ?? this.lastCleanup;
    for (const entry of missing.reverse()) {
      if (entry.duty === "drop") {
        const { span } = graph.locals[entry.local.local];
        const target = next ?? graph.blockWith({ kind: "Resume", span }, true);
        next = graph.blockWith({ kind: "Drop", span, place: entry.local, target, unwind: null }, true);
      }
      entry.cleanup = next;
    }
    return next;
  }
}
