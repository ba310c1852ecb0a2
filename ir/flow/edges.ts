/** The edges of a graph, in `Flow` or in any language that extends it. */

type Edges =
  | { readonly kind: "Goto"; readonly target: number }
  | { readonly kind: "Branch"; readonly whenTrue: number; readonly whenFalse: number }
  | { readonly kind: "Switch" | "SwitchVariant"; readonly targets: readonly number[]; readonly otherwise: number }
  | { readonly kind: "Call" | "Drop" | "Check"; readonly target: number | null; readonly unwind: number | null }
  | { readonly kind: "Yield"; readonly target: number; readonly abandon: number }
  | { readonly kind: "Return" | "Resume" | "Abort" | "Unreachable" | "Abandoned" };

/** The ordinary edges, then the `unwind` edge. A block may appear twice. */
export function successors(terminator: Edges): readonly number[] {
  switch (terminator.kind) {
    case "Goto":
      return [terminator.target];
    case "Branch":
      return [terminator.whenTrue, terminator.whenFalse];
    case "Switch":
    case "SwitchVariant":
      return [...terminator.targets, terminator.otherwise];
    case "Call":
    case "Drop":
    case "Check": {
      const { target, unwind } = terminator;
      if (target === null) return unwind === null ? [] : [unwind];
      return unwind === null ? [target] : [target, unwind];
    }
    case "Yield":
      return [terminator.target, terminator.abandon];
    default:
      return [];
  }
}

export function mapSuccessors<T extends Edges>(terminator: T, rename: (block: number) => number): T {
  const edges: Edges = terminator;
  switch (edges.kind) {
    case "Goto":
      return { ...terminator, target: rename(edges.target) };
    case "Branch":
      return { ...terminator, whenTrue: rename(edges.whenTrue), whenFalse: rename(edges.whenFalse) };
    case "Switch":
    case "SwitchVariant":
      return { ...terminator, targets: edges.targets.map(rename), otherwise: rename(edges.otherwise) };
    case "Call":
    case "Drop":
    case "Check": {
      const target = edges.target === null ? null : rename(edges.target);
      return { ...terminator, target, unwind: edges.unwind === null ? null : rename(edges.unwind) };
    }
    case "Yield":
      return { ...terminator, target: rename(edges.target), abandon: rename(edges.abandon) };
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
