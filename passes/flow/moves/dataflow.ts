/** Forward dataflow over sets of facts that may hold. A set is the bits of an integer, and sets meet by union. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { reversePostorder, successors } from "../../../ir/flow/edges.ts";

/** Given the facts at the start of a block, calls `send` with the facts along each edge that can be taken. */
export type Transfer = (block: number, facts: bigint, send: (target: number, facts: bigint) => void) => void;

/** The facts at the start of each block, or undefined for one that is never reached. */
export function solveForward({ blocks }: BuiltBody, initial: bigint, transfer: Transfer): (bigint | undefined)[] {
  const order = reversePostorder(blocks.length, (block) => successors(blocks[block].terminator));
  const starts = new Array<bigint | undefined>(blocks.length).fill(undefined);
  const stale = new Set<number>();
  const send = (target: number, facts: bigint): void => {
    const known = starts[target];
    const joined = known === undefined ? facts : known | facts;
    if (joined === known) return;
    starts[target] = joined;
    stale.add(target);
  };
  send(0, initial);
  while (stale.size > 0) {
    for (const block of order) if (stale.delete(block)) transfer(block, starts[block] ?? 0n, send);
  }
  return starts;
}
