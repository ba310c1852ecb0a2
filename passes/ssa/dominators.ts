/** Dominance, after Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm". Blocks are in reverse postorder. */

export class Dominators {
  /** The blocks that each block dominates immediately. */
  readonly children: number[][];
  /** The joins where each block's dominance ends. */
  readonly frontiers: number[][];
  readonly #parents: Int32Array;
  /** Each block's position in a preorder walk of the tree, and the size of its subtree. */
  readonly #positions: Int32Array;
  readonly #sizes: Int32Array;

  constructor(predecessors: readonly (readonly number[])[]) {
    const count = predecessors.length;
    this.#parents = immediateDominators(predecessors);
    this.children = predecessors.map(() => []);
    this.frontiers = predecessors.map(() => []);
    this.#positions = new Int32Array(count);
    this.#sizes = new Int32Array(count).fill(1);
    for (let block = count - 1; block > 0; block--) {
      const parent = this.#parents[block];
      this.children[parent].push(block);
      this.#positions[block] = this.#sizes[parent];
      this.#sizes[parent] += this.#sizes[block];
    }
    for (let block = 1; block < count; block++) {
      this.#positions[block] += this.#positions[this.#parents[block]];
      for (const predecessor of predecessors[block]) this.#addToFrontiers(block, predecessor);
    }
  }

  #addToFrontiers(join: number, predecessor: number): void {
    for (let block = predecessor; block !== this.#parents[join]; block = this.#parents[block]) {
      if (this.frontiers[block].at(-1) === join) return;
      this.frontiers[block].push(join);
    }
  }

  strictlyDominates(above: number, below: number): boolean {
    const distance = this.#positions[below] - this.#positions[above];
    return distance > 0 && distance < this.#sizes[above];
  }
}

function immediateDominators(predecessors: readonly (readonly number[])[]): Int32Array {
  const parents = new Int32Array(predecessors.length).fill(-1);
  parents[0] = 0;
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (let block = 1; block < predecessors.length; block++) {
      let common = -1;
      // From the last to the first, so that the search climbs a chain of predecessors only once.
      for (let index = predecessors[block].length - 1; index >= 0; index--) {
        let other = predecessors[block][index];
        if (parents[other] < 0) continue;
        if (common < 0) common = other;
        while (common !== other) {
          if (common > other) common = parents[common];
          else other = parents[other];
        }
      }
      hasChanged ||= parents[block] !== common;
      parents[block] = common;
    }
  }
  return parents;
}
