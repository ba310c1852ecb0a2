/** What the fuzzer needs of a target. */

import type { Arbitrary } from "fast-check";
import type { Edition } from "../../ir/span.ts";

/** One generated input, and the property that it tests. */
export interface Probe {
  readonly source: Buffer;
  readonly edition: Edition;
  /** Says what is wrong, in words that stay the same as the source shrinks. Null if nothing is. */
  check(source: Buffer): Promise<string | null>;
  /** Whether `check` means something for any text, or only for the source that was generated. */
  readonly takesAnyText: boolean;
  /** The directives that make a test of the source, without their braces. */
  directives(source: Buffer): Promise<readonly string[]> | readonly string[];
}

export interface Surroundings {
  /** Files to mutate. */
  readonly corpus: readonly string[];
  /** The words that start each compiler. */
  readonly swarf: readonly string[];
  readonly rustc: readonly string[] | null;
}

export interface Target {
  /** How many inputs one seed gives. */
  readonly batch: number;
  probes(surroundings: Surroundings): Arbitrary<Probe> | Promise<Arbitrary<Probe>>;
}

/** Runs `check`, for which an exception is a finding like any other. */
export async function catching(check: () => string | null | Promise<string | null>): Promise<string | null> {
  try {
    return await check();
  } catch (error) {
    return `the compiler threw ${String(error)
      .split("\n")[0]
      .replace(/\b\d+\b/g, "N")}`;
  }
}
