/** Which locals of an `async` block have storage at the same time, and so cannot share room in its future. */

import { present } from "../../../ir/assert.ts";
import type { ScopedBody } from "../../../ir/flow/built.ts";
import { successors } from "../../../ir/flow/edges.ts";
import type { Rivals } from "../../../ir/flow/flow.ts";

/** For each of `locals`. A panic only drops what has storage where it starts, so its paths show nothing new. */
export function rivalsAmong({ blocks }: ScopedBody, locals: readonly number[]): Rivals[] {
  const positions = new Map(locals.map((local, position) => [local, position]));
  const rivals = new Map<number, Set<number>>();
  const rivalsOf = (position: number): Set<number> =>
    rivals.get(position) ?? present(rivals.set(position, new Set()).get(position));

  const atStart = new Map([[0, new Set<number>()]]);
  const pending = new Set([0]);
  for (const block of pending) {
    pending.delete(block);
    const stored = new Set(atStart.get(block));
    for (const statement of blocks[block].statements) {
      const position = "local" in statement ? positions.get(statement.local) : undefined;
      if (position === undefined) continue;
      stored.delete(position);
      if (statement.kind === "StorageDead") continue;
      const own = rivalsOf(position);
      for (const other of stored) {
        own.add(other);
        rivalsOf(other).add(position);
      }
      stored.add(position);
    }
    for (const next of successors(blocks[block].terminator)) {
      const joined = new Set([...(atStart.get(next) ?? []), ...stored]);
      if (!blocks[next].isCleanup && joined.size !== atStart.get(next)?.size) pending.add(next);
      atStart.set(next, joined);
    }
  }
  return locals.map((_, position) => (rivals.has(position) ? [...rivalsOf(position)] : null));
}
