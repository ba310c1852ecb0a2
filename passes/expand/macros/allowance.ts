/** What is left of the work that may go into one macro call of the source, with all the calls that it leads to. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import { EXPANSION_LIMIT } from "../../../ir/limits.ts";
import type { Span } from "../../../ir/span.ts";

/** In tokens of code. A token that a macro only hands on to another costs far less time and memory. */
const COSTS = { call: 8, parsed: 1, written: 1 / 4 } as const;

const TOKENS_PER_CHARACTER = 16;

export class Allowance {
  #left = EXPANSION_LIMIT;

  constructor(
    readonly call: Span,
    readonly diagnostics: Diagnostics,
  ) {
    this.grantFor(call.end - call.start);
  }

  /** The limit is on what macros multiply, so a large table in the source raises it. */
  grantFor(characters: number): void {
    this.#left += TOKENS_PER_CHARACTER * characters;
  }

  get isSpent(): boolean {
    return this.#left < 0;
  }

  spend(work: keyof typeof COSTS, count = 1): void {
    this.#left -= COSTS[work] * count;
    if (!this.isSpent) return;
    this.diagnostics.fatal(
      this.call,
      null,
      `this macro call expands to too much: the limit is ${EXPANSION_LIMIT} tokens`,
      {
        help: "look for a rule that makes its input larger, or that calls itself more than once",
      },
    );
  }
}
