/**
 * Builds a program with both Swarf and rustc, runs both, and compares how they end and what they print.
 * It needs no annotations, though it obeys `dg-options`. What rustc cannot build or finish is UNSUPPORTED.
 */

import { readFileSync } from "node:fs";
import { hasCrashed } from "./compiler.ts";
import { caseName, type TestCase } from "./dg/discover.ts";
import { readPlan } from "./dg/read-plan.ts";
import type { RunSettings } from "./dg/run-case.ts";
import { describeEnd, type Outcome } from "./process.ts";
import { type CaseReport, judge, type Result } from "./report/results.ts";
import { reportOn } from "./workspace.ts";

/** The same options in rustc's spelling. Those that only Swarf has are left out. */
export function rustcOptions(options: readonly string[]): string[] {
  const spellings: readonly (readonly [RegExp, string])[] = [
    [/^-O([0-3s])$/, "-Copt-level=$1"],
    [/^-frust-(edition|cfg|crate-type)=/, "--$1="],
    [/^-frust-crate=/, "--crate-name="],
    [/^-frust-(panic=|overflow-checks)/, "-C$1"],
    [/^-w$/, "-Awarnings"],
    [/^(-f|--(cc|backend|library-source)=).*/, ""],
  ];
  const respelt = (option: string): string => spellings.reduce((text, [from, to]) => text.replace(from, to), option);
  return options.map(respelt).filter((option) => option !== "");
}

function firstDifference(ours: string, theirs: string): string {
  const [ourLines, theirLines] = [ours.split("\n"), theirs.split("\n")];
  let index = 0;
  while (index < ourLines.length && ourLines[index] === theirLines[index]) index++;
  const shown = (line: string | undefined): string => (line === undefined ? "(nothing)" : JSON.stringify(line));
  return `Line ${index + 1} of standard output:\nSwarf: ${shown(ourLines[index])}\nrustc: ${shown(theirLines[index])}`;
}

export function compareWithRustc(test: TestCase, settings: RunSettings, rustc: readonly string[]): Promise<CaseReport> {
  const name = caseName(test);
  const { compiler, target, seconds } = settings;
  const given = [...test.options, ...compiler.flags];
  const { plan } = readPlan(readFileSync(test.path, "utf8"), { target, options: given });
  const options = [...given, ...plan.options];
  const unsupported = (reason: string): Result[] => [{ verdict: "UNSUPPORTED", title: `${name}: ${reason}` }];

  return reportOn(name, async (workspace) => {
    const run = (...words: string[]): Promise<Outcome> =>
      workspace.run({ words, seconds, environment: plan.environment });
    if ((await run(...rustc, test.path, ...rustcOptions(options), "-o", "rustc.exe")).status !== 0) {
      return unsupported("rustc does not build it");
    }
    const theirs = await run(...target.runner, "./rustc.exe");
    if (theirs.timedOut) return unsupported("rustc's build timed out");

    const built = await run(
      ...compiler.command,
      test.path,
      "-fdiagnostics-plain-output",
      ...options,
      "-o",
      "swarf.exe",
    );
    const title = `${name} ${hasCrashed(built) ? "(internal compiler error)" : "builds"}`;
    const builds = judge(title, built.status === 0, false, `The compiler ${describeEnd(built)}.\n${built.errors}`);
    if (built.status !== 0) return [builds];

    const ours = await run(...target.runner, "./swarf.exe");
    const ends = `Swarf's build ${describeEnd(ours)}; rustc's ${describeEnd(theirs)}.\n${ours.errors}`;
    const results = [
      builds,
      judge(`${name} ends as with rustc`, describeEnd(ours) === describeEnd(theirs), false, ends),
    ];
    const isSame = ours.output === theirs.output;
    if (!isSame && (await run(...target.runner, "./rustc.exe")).output !== theirs.output) {
      return [...results, ...unsupported("its output differs from run to run")];
    }
    return [
      ...results,
      judge(`${name} prints as with rustc`, isSame, false, firstDifference(ours.output, theirs.output)),
    ];
  });
}
