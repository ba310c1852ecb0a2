/**
 * Chooses the calls that a round expands: the newest, and only so many. When deep calls keep multiplying it takes ever
 * fewer, so a macro that calls itself twice reaches the recursion limit long before it fills the memory.
 */

const LARGEST_BATCH = 400;
const SUSPICIOUS_DEPTH = 24;

interface Call {
  readonly hole: { readonly place: { readonly depth: number } };
}

export class Pace {
  #size = LARGEST_BATCH;
  #taken = 0;
  #left = 0;

  /** Removes the batch from `calls`, to which the last batch's expansions have been added. */
  nextBatch<Pending extends Call>(calls: Pending[]): Pending[] {
    const isDeep = (calls.at(-1)?.hole.place.depth ?? 0) > SUSPICIOUS_DEPTH;
    const isMultiplying = isDeep && calls.length - this.#left > 1.5 * this.#taken;
    this.#size = isMultiplying ? Math.ceil(this.#size / 2) : Math.min(2 * this.#size, LARGEST_BATCH);
    const batch = calls.splice(-this.#size);
    this.#taken = batch.length;
    this.#left = calls.length;
    return batch;
  }
}
