/**
 * A list of numbers, read as the decisions of a generator that needs context, such as the variables in scope.
 * fast-check shrinks the list. When it runs out every decision is the first, which must be the simplest.
 */

import * as fc from "fast-check";

export class Choices {
  #next = 0;

  constructor(private readonly numbers: readonly number[]) {}

  below(limit: number): number {
    return (this.numbers[this.#next++] ?? 0) % limit;
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[this.below(options.length)];
  }

  /** Calls one of the functions. */
  any<Result>(...options: readonly (() => Result)[]): Result {
    return this.pick(options)();
  }

  several<Element>(least: number, most: number, make: (index: number) => Element): Element[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

export const decisions = (most: number): fc.Arbitrary<number[]> =>
  fc.noBias(fc.array(fc.nat(1 << 20), { maxLength: most, size: "max" }));
