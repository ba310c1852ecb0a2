/** A graph as numbered points, one for each statement and terminator. The ways of a panic are left out. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import { reversePostorder, successors } from "../../../ir/flow/edges.ts";
import type { Instruction } from "../../../ir/flow/places.ts";

export interface Point {
  readonly instruction: Instruction;
  readonly next: readonly number[];
}

/** In reverse postorder. Only those that can be reached. */
export function pointsOf({ blocks }: BuiltBody): Point[] {
  const ordinary = (block: number): number[] =>
    successors(blocks[block].terminator).filter((next) => !blocks[next].isCleanup);
  const order = reversePostorder(blocks.length, ordinary);
  const starts: number[] = [];
  let count = 0;
  for (const block of order) {
    starts[block] = count;
    count += blocks[block].statements.length + 1;
  }
  return order.flatMap((block) => [
    ...blocks[block].statements.map((instruction, index) => ({ instruction, next: [starts[block] + index + 1] })),
    { instruction: blocks[block].terminator, next: ordinary(block).map((next) => starts[next]) },
  ]);
}
