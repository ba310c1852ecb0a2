/** Which locals of an `async` block must outlast a suspension. */

import type { ScopedBody } from "../../../ir/flow/built.ts";
import { reversePostorder, successors } from "../../../ir/flow/edges.ts";
import { forEachAccess, isIndirect, rootOf } from "../../../ir/flow/places.ts";

const bitOf = (local: number): bigint => (local < 0 ? 0n : 1n << BigInt(local));

/** Those that are used afterwards. One that has been borrowed may be used through a pointer until its storage ends. */
export function localsAcrossYields({ locals, blocks }: ScopedBody): number[] {
  const order = reversePostorder(blocks.length, (block) => successors(blocks[block].terminator));
  const borrowed = borrowedAtEnds(blocks, order);
  const everBorrowed = borrowed.reduce((all, some) => all | some, 0n);
  const [direct, indirect] = [0n, everBorrowed].map((pointedTo) => liveAtEnds(blocks, order, pointedTo));
  let across = 0n;
  for (const block of order) {
    if (blocks[block].terminator.kind === "Yield") across |= direct[block] | (indirect[block] & borrowed[block]);
  }
  return [...locals.keys()].filter((local) => (across & bitOf(local)) !== 0n);
}

type Blocks = ScopedBody["blocks"];

/** For each block, the locals that may have been borrowed since their storage began. */
function borrowedAtEnds(blocks: Blocks, order: readonly number[]): bigint[] {
  const effects = order.map((block) => {
    let [borrowed, renewed] = [0n, 0n];
    const { statements, terminator } = blocks[block];
    for (const instruction of [...statements, terminator]) {
      if (instruction.kind === "StorageLive" || instruction.kind === "StorageDead") {
        renewed |= bitOf(instruction.local);
        borrowed &= ~bitOf(instruction.local);
      }
      forEachAccess(instruction, (place, access) => {
        if (access.startsWith("borrow") && !isIndirect(place)) borrowed |= bitOf(rootOf(place));
      });
    }
    return { block, borrowed, renewed, next: successors(terminator) };
  });

  const [atStart, atEnd] = [blocks.map(() => 0n), blocks.map(() => 0n)];
  for (let changed = true; changed; ) {
    changed = false;
    for (const { block, borrowed, renewed, next } of effects) {
      const after = borrowed | (atStart[block] & ~renewed);
      changed ||= after !== atEnd[block];
      atEnd[block] = after;
      for (const successor of next) atStart[successor] |= after;
    }
  }
  return atEnd;
}

/** For each block, the locals that may be used later. Those in `pointedTo` are in use as long as they have storage. */
function liveAtEnds(blocks: Blocks, order: readonly number[], pointedTo: bigint): bigint[] {
  const effects = order.toReversed().map((block) => {
    let [used, defined] = [0n, 0n];
    const { statements, terminator } = blocks[block];
    for (const instruction of [...statements, terminator]) {
      if (instruction.kind === "StorageLive") defined |= bitOf(instruction.local);
      else if (instruction.kind === "StorageDead") used |= bitOf(instruction.local) & pointedTo & ~defined;
      else if (instruction.kind === "Return") used |= bitOf(0) & ~defined;
      forEachAccess(instruction, (place, access) => {
        const bit = bitOf(rootOf(place));
        if (place.kind === "Local" && (access === "write" || access === "result")) defined |= bit & ~pointedTo;
        else used |= bit & ~defined;
      });
    }
    return { block, used, defined, next: successors(terminator) };
  });

  const [atStart, atEnd] = [blocks.map(() => 0n), blocks.map(() => 0n)];
  for (let changed = true; changed; ) {
    changed = false;
    for (const { block, used, defined, next } of effects) {
      atEnd[block] = next.reduce((live, successor) => live | atStart[successor], 0n);
      const live = used | (atEnd[block] & ~defined);
      changed ||= live !== atStart[block];
      atStart[block] = live;
    }
  }
  return atEnd;
}
