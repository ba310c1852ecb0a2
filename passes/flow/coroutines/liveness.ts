/** Which locals of an `async` block must outlast a suspension. */

import type { ScopedBody } from "../../../ir/flow/built.ts";
import { reversePostorder, successors } from "../../../ir/flow/edges.ts";
import { forEachAccess, forEachAccessOfBlock, isIndirect, rootOf } from "../../../ir/flow/places.ts";

const bitOf = (local: number): bigint => (local < 0 ? 0n : 1n << BigInt(local));

/** Those that are used afterwards. One that is borrowed may be used through a pointer until its storage ends. */
export function localsAcrossYields({ locals, blocks }: ScopedBody): number[] {
  const order = reversePostorder(blocks.length, (block) => successors(blocks[block].terminator)).reverse();
  let borrowed = 0n;
  for (const block of order) {
    forEachAccessOfBlock(blocks[block], (place, access) => {
      if (access.startsWith("borrow") && !isIndirect(place)) borrowed |= bitOf(rootOf(place));
    });
  }

  const effects = order.map((block) => {
    let [used, defined] = [0n, 0n];
    const { statements, terminator } = blocks[block];
    for (const instruction of [...statements, terminator]) {
      if (instruction.kind === "StorageLive") defined |= bitOf(instruction.local);
      else if (instruction.kind === "StorageDead") used |= bitOf(instruction.local) & borrowed & ~defined;
      else if (instruction.kind === "Return") used |= bitOf(0) & ~defined;
      forEachAccess(instruction, (place, access) => {
        const bit = bitOf(rootOf(place));
        if (place.kind === "Local" && (access === "write" || access === "result")) defined |= bit & ~borrowed;
        else used |= bit & ~defined;
      });
    }
    return { block, used, defined, next: successors(terminator) };
  });

  const liveAtStart = blocks.map(() => 0n);
  let across = 0n;
  for (let changed = true; changed; ) {
    changed = false;
    for (const { block, used, defined, next } of effects) {
      const liveAtEnd = next.reduce((live, successor) => live | liveAtStart[successor], 0n);
      if (blocks[block].terminator.kind === "Yield") across |= liveAtEnd;
      const live = used | (liveAtEnd & ~defined);
      changed ||= live !== liveAtStart[block];
      liveAtStart[block] = live;
    }
  }
  return [...locals.keys()].filter((local) => (across & bitOf(local)) !== 0n);
}
