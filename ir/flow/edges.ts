/** The edges of a graph. */

import type { Terminator } from "./flow.ts";

/** The ordinary edges, then the `unwind` edge. A block may appear twice. */
export function successors(terminator: Terminator): readonly number[] {
  switch (terminator.kind) {
    case "Goto":
      return [terminator.target];
    case "Branch":
      return [terminator.whenTrue, terminator.whenFalse];
    case "Switch":
    case "SwitchVariant":
      return [...terminator.targets, terminator.otherwise];
    case "Call":
    case "Drop": {
      const { target, unwind } = terminator;
      if (target === null) return unwind === null ? [] : [unwind];
      return unwind === null ? [target] : [target, unwind];
    }
    default:
      return [];
  }
}

export function mapSuccessors(terminator: Terminator, rename: (block: number) => number): Terminator {
  const optional = (block: number | null): number | null => (block === null ? null : rename(block));
  switch (terminator.kind) {
    case "Goto":
      return { ...terminator, target: rename(terminator.target) };
    case "Branch":
      return { ...terminator, whenTrue: rename(terminator.whenTrue), whenFalse: rename(terminator.whenFalse) };
    case "Switch":
    case "SwitchVariant":
      return { ...terminator, targets: terminator.targets.map(rename), otherwise: rename(terminator.otherwise) };
    case "Call":
      return { ...terminator, target: optional(terminator.target), unwind: optional(terminator.unwind) };
    case "Drop":
      return { ...terminator, target: rename(terminator.target), unwind: optional(terminator.unwind) };
    default:
      return terminator;
  }
}

/** The blocks that block 0 reaches, each before its successors except along the back edge of a loop. */
export function reversePostorder(count: number, successorsOf: (block: number) => readonly number[]): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(count);
  // A complemented entry stands for a block whose successors are all done.
  const pending = [0];
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    if (block < 0) order.push(~block);
    else if (seen[block] === 0) {
      seen[block] = 1;
      pending.push(~block);
      for (const next of successorsOf(block)) if (seen[next] === 0) pending.push(next);
    }
  }
  return order.reverse();
}
