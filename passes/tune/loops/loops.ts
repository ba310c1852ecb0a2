/** Finds the loops of a graph whose blocks are in reverse postorder. */

import type { Block } from "../../../ir/low/low.ts";
import { predecessorsOf, successorsOf } from "../../ssa/graph.ts";

export interface Loop {
  readonly header: number;
  /** In order, starting with the header. */
  readonly blocks: readonly number[];
}

/** Each loop that can be entered only at its header. With `most`, only those of no more blocks. */
export function loopsOf(blocks: readonly Block[], most = Infinity): Loop[] {
  const headers = new Set(
    blocks.flatMap(({ terminator }, index) => successorsOf(terminator).filter((next) => next <= index)),
  );
  if (headers.size === 0) return [];
  const predecessors = predecessorsOf(blocks);
  return [...headers].flatMap((header) => {
    const members = new Set([header, ...predecessors[header].filter((latch) => latch >= header)]);
    for (const member of members) {
      if (member < header || members.size > most) return [];
      if (member !== header) for (const earlier of predecessors[member]) members.add(earlier);
    }
    return [{ header, blocks: [...members].sort((a, b) => a - b) }];
  });
}
