/** Shortens edges, joins blocks, and puts those that can be reached in order. */

import { mapSuccessors, reversePostorder, successors } from "../../../ir/flow/edges.ts";
import type { Block, Statement, Terminator } from "../../../ir/flow/flow.ts";

export function mergeBlocks(blocks: readonly Block[]): Block[] {
  const terminators: Terminator[] = [];
  const shortcuts = new Shortcuts(blocks);
  const predecessors = new Uint32Array(blocks.length);
  const order = reversePostorder(blocks.length, (block) => {
    terminators[block] = shortcuts.shorten(blocks[block].terminator);
    const next = successors(terminators[block]);
    for (const successor of next) predecessors[successor]++;
    return next;
  });

  const absorbed = -1;
  const positions = new Int32Array(blocks.length);
  const merged: { kind: "Block"; isCleanup: boolean; statements: Statement[]; terminator: Terminator }[] = [];
  for (const first of order) {
    if (positions[first] === absorbed) continue;
    positions[first] = merged.length;
    const statements = blocks[first].statements.slice();
    let terminator = terminators[first];
    while (terminator.kind === "Goto" && predecessors[terminator.target] === 1) {
      positions[terminator.target] = absorbed;
      for (const statement of blocks[terminator.target].statements) statements.push(statement);
      terminator = terminators[terminator.target];
    }
    merged.push({ kind: "Block", isCleanup: blocks[first].isCleanup, statements, terminator });
  }
  const positionOf = (block: number): number => positions[block];
  for (const block of merged) block.terminator = mapSuccessors(block.terminator, positionOf);
  return merged;
}

class Shortcuts {
  /** Where each block leads once empty blocks are skipped, or 0 until that is known: no edge leads to the entry. */
  readonly #ends: Uint32Array;

  constructor(readonly blocks: readonly Block[]) {
    this.#ends = new Uint32Array(blocks.length);
  }

  shorten(original: Terminator): Terminator {
    const terminator = mapSuccessors(original, this.#endOf);
    const { span } = terminator;
    switch (terminator.kind) {
      case "Call":
      case "Drop":
        return terminator.unwind !== null && this.#isOnly("Resume", terminator.unwind)
          ? { ...terminator, unwind: null }
          : terminator;
      case "Branch":
        return terminator.whenTrue === terminator.whenFalse
          ? { kind: "Goto", span, target: terminator.whenTrue }
          : terminator;
      case "Switch":
      case "SwitchVariant": {
        const isPossible = (target: number): boolean => !this.#isOnly("Unreachable", target);
        const { targets } = terminator;
        const otherwise = [...targets, terminator.otherwise].findLast(isPossible) ?? terminator.otherwise;
        const matters = (_: unknown, index: number): boolean =>
          targets[index] !== otherwise && isPossible(targets[index]);
        const edges = { targets: targets.filter(matters), otherwise };
        if (edges.targets.length === 0) return { kind: "Goto", span, target: otherwise };
        return terminator.kind === "Switch"
          ? { ...terminator, ...edges, values: terminator.values.filter(matters) }
          : { ...terminator, ...edges, variants: terminator.variants.filter(matters) };
      }
      default:
        return terminator;
    }
  }

  #isOnly(kind: Terminator["kind"], block: number): boolean {
    const { statements, terminator } = this.blocks[block];
    return terminator.kind === kind && statements.length === 0;
  }

  readonly #endOf = (start: number): number => {
    const ends = this.#ends;
    const skipped: number[] = [];
    let block = start;
    while (ends[block] === 0) {
      // Marking a block first is what ends the search in an empty loop.
      ends[block] = block;
      const { statements, terminator } = this.blocks[block];
      if (statements.length > 0 || terminator.kind !== "Goto") break;
      skipped.push(block);
      block = terminator.target;
    }
    const end = ends[block];
    for (const empty of skipped) ends[empty] = end;
    return end;
  };
}
