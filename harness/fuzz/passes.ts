/** The target `passes`: every pass's output verifies, and a program prints the same at -O0, at -O2 and under rustc. */

import { hasCrashed, setUpLibrary } from "../compiler.ts";
import { literalPattern } from "../dg/tcl-regex.ts";
import { quoteWord } from "../dg/tcl-words.ts";
import { describeEnd, type Outcome } from "../process.ts";
import { inScratch, type Run } from "../reduce/scratch.ts";
import { signatureOf } from "../reduce/signature.ts";
import { Choices, decisions } from "./choices.ts";
import { generateProgram } from "./programs.ts";
import type { Probe, Surroundings, Target } from "./target.ts";

const FILE = "fuzz.rs";
const BUILD_SECONDS = 300;
const LEVELS = ["-O0", "-O2"];

const build = (run: Run, ...words: string[]): Promise<Outcome> =>
  run(...words, "--edition=2021", FILE, "-o", "program");
/** Shrinking can leave a loop that never ends. */
const start = (run: Run): Promise<Outcome> => run("sh", "-c", "ulimit -t 5; exec ./program");

/** What the program should print. Null if it is not a valid program that runs to its end. */
async function referenceOutput(run: Run, { swarf, rustc }: Surroundings): Promise<string | null> {
  if ((await build(run, ...(rustc ?? swarf))).status !== 0) return null;
  const { status, output } = await start(run);
  return status === 0 ? output : null;
}

async function problemWith(run: Run, surroundings: Surroundings, isGenerated: boolean): Promise<string | null> {
  const { swarf, rustc } = surroundings;
  const expected = await referenceOutput(run, surroundings);
  if (expected === null && rustc !== null)
    return isGenerated ? "rustc does not build and run a generated program" : null;
  for (const level of LEVELS) {
    const built = await build(run, ...swarf, level, "-fverify-ir", "-fdiagnostics-plain-output");
    if (built.status !== 0)
      return rustc !== null || isGenerated || hasCrashed(built)
        ? `at ${level} the compiler ${signatureOf(built)}`
        : null;
    const ran = await start(run);
    if (ran.status !== 0)
      return expected !== null || isGenerated ? `at ${level} the program ${describeEnd(ran)}` : null;
    if (ran.output !== expected)
      return `at ${level} the program prints other than ${rustc === null ? "at -O0" : "under rustc"}`;
  }
  return null;
}

function programProbe(generated: Buffer, surroundings: Surroundings): Probe {
  return {
    source: generated,
    edition: 2021,
    takesAnyText: true,
    check: (source) =>
      inScratch(FILE, source, BUILD_SECONDS, (run) => problemWith(run, surroundings, source === generated)),
    directives: async (source) => {
      const output = await inScratch(FILE, source, BUILD_SECONDS, (run) => referenceOutput(run, surroundings));
      const expectation = output === null ? [] : [`dg-output ${quoteWord(`^${literalPattern(output)}$`)}`];
      return ["dg-do run", 'dg-options "--edition 2021 -fverify-ir"', ...expectation];
    },
  };
}

export const passesTarget: Target = {
  batch: 1,
  probes: async (surroundings) => {
    await setUpLibrary({ command: surroundings.swarf, flags: [] });
    return decisions(3000).map((numbers) =>
      programProbe(Buffer.from(generateProgram(new Choices(numbers))), surroundings),
    );
  },
};
