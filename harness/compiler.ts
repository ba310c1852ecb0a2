/** What the harness knows of the compiler under test, beyond its options. */

import { execa } from "execa";
import type { Outcome } from "./process.ts";

export interface Compiler {
  /** The words that start it. */
  readonly command: readonly string[];
  /** Added to every compilation. */
  readonly flags: readonly string[];
}

/** Status 1 is an error in the program. Any other failure is the compiler's own. */
export const hasCrashed = ({ status, timedOut, output, errors }: Outcome): boolean =>
  !timedOut && ((status !== 0 && status !== 1) || /^\S+ internal compiler error/m.test(output + errors));

export const needsLibrary = (source: string): boolean => !/^\s*#!\[no_core\]/m.test(source);

/** The parts of the library that are built only on demand, each with what shows that a test will demand it. */
const ANNEXES: ReadonlyMap<string, RegExp> = new Map([
  ["test", /--test\b/],
  ["proc_macro_server", /proc-macro/],
]);

/**
 * Builds the library's cache, so that neither its time nor its progress display is charged to some test. `sources` are
 * the texts of the tests.
 */
export async function setUpLibrary(
  { command: [program, ...words], flags }: Compiler,
  sources: readonly string[] = [],
): Promise<void> {
  const annexes = [...ANNEXES].filter(([, sign]) => [...flags, ...sources].some((text) => sign.test(text)));
  for (const operands of [[], ...annexes.map(([name]) => [name])]) {
    const result = await execa(program, [...words, "setup", ...operands, ...flags], {
      stdio: ["ignore", 2, 2],
      reject: false,
    });
    if (result.failed) return console.error("The library could not be set up, so the tests that need it will fail.");
  }
}
