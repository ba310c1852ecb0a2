/** `swarf check-rust`: runs tests that are annotated as for GCC's test suite. `docs/testing.md` is its manual. */

import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { compareWithRustc } from "./against-rustc.ts";
import { asCommand, jobCount, joinValues, positiveInteger, shellWords, takeShard, UsageError } from "./arguments.ts";
import { needsLibrary, setUpLibrary } from "./compiler.ts";
import { bless } from "./dg/bless.ts";
import { casesOf, findPrograms, shownPath, type TestCase } from "./dg/discover.ts";
import { type Observation, type RunSettings, runCase } from "./dg/run-case.ts";
import { namesTarget, targetFor } from "./dg/target.ts";
import { inParallel, run } from "./process.ts";
import { compareSums, readSum } from "./report/compare-sums.ts";
import { mergeShards } from "./report/merge-shards.ts";
import { describeCase, finishRun, Progress } from "./report/reporter.ts";
import { type CaseReport, hasUnexpected } from "./report/results.ts";

const usage = `Usage: swarf check-rust [PATH…] [OPTION…]
       swarf check-rust --compare OLD.sum NEW.sum
       swarf check-rust --merge SHARD… [--outdir FOLDER]

Runs the annotated .rs files under each PATH, or under testsuite/.

  --outdir FOLDER    where to write rust.sum, rust.log and rust.xml (default: here)
  -j N               how many tests to run at once (default: one for each core)
  --shard K/N        run only the Kth of N shares
  --flags OPTIONS    add these options to every compilation
  --torture          run every test at -O0, -O1, -O2, -O3 and -Os
  --timeout SECONDS  the limit for each command (default: 300)
  --valgrind         run the programs under valgrind
  --bless            rewrite the annotations of failing tests to say what happened
  --against-rustc    compare each program's run with that of rustc's build
  --rustc COMMAND    the rustc to compare with (default: rustc)
  -v, --verbose      print every verdict, not only the unexpected
`;

const options = {
  outdir: { type: "string", default: "." },
  jobs: { type: "string", short: "j" },
  shard: { type: "string" },
  flags: { type: "string", multiple: true },
  torture: { type: "boolean", default: false },
  timeout: { type: "string", default: "300" },
  valgrind: { type: "boolean", default: false },
  bless: { type: "boolean", default: false },
  "against-rustc": { type: "boolean", default: false },
  rustc: { type: "string", default: "rustc" },
  compare: { type: "boolean", default: false },
  merge: { type: "boolean", default: false },
  verbose: { type: "boolean", short: "v", default: false },
  help: { type: "boolean", short: "h", default: false },
} as const;

function compare(paths: readonly string[]): number {
  if (paths.length !== 2) throw new UsageError("--compare takes two .sum files, the old and the new");
  const [before, after] = paths.map((path) => {
    const verdicts = readSum(readFileSync(path, "utf8"));
    if (verdicts.size === 0) throw new UsageError(`\`${path}\` holds no verdicts`);
    return verdicts;
  });
  const { text, isWorse } = compareSums(before, after);
  process.stdout.write(text);
  return isWorse ? 1 : 0;
}

async function requireProgram(command: readonly string[], advice: string): Promise<void> {
  const { status } = await run({ words: [...command, "--version"], folder: ".", seconds: 60 });
  if (status !== 0) throw new UsageError(`cannot run \`${command.join(" ")}\`; ${advice}`);
}

/** Rewrites the files of a failing case from what it printed. */
async function blessCase(test: TestCase, settings: RunSettings): Promise<void> {
  const observations: Observation[] = [];
  const report = await runCase(test, { ...settings, observe: (observation) => observations.push(observation) });
  for (const observation of hasUnexpected(report) ? observations : []) {
    const source = readFileSync(observation.path, "utf8");
    const blessed = bless(source, observation);
    if (blessed === source) continue;
    writeFileSync(observation.path, blessed);
    console.log(`Blessed ${shownPath(observation.path)}`);
  }
}

/** `swarf` is the command line that starts the compiler. Gives the exit status. */
export function checkRust(args: readonly string[], swarf: readonly string[]): Promise<number> {
  return asCommand("check-rust", async () => {
    const { values, positionals } = parseArgs({ args: joinValues(args, "--flags"), options, allowPositionals: true });
    if (values.help) process.stdout.write(usage);
    if (values.help) return 0;
    if (values.compare) return compare(positionals);
    if (values.merge) {
      const { reports, triplet, log } = mergeShards(positionals);
      for (const report of reports) for (const line of describeCase(report, values.verbose)) console.log(line);
      return finishRun(reports, { triplet, log }, values.outdir);
    }

    const flags = (values.flags ?? []).flatMap(shellWords);
    const settings: RunSettings = {
      compiler: { command: swarf, flags },
      target: targetFor(flags),
      seconds: positiveInteger("--timeout", values.timeout),
      valgrind: values.valgrind,
    };
    const jobs = jobCount(values.jobs);
    const rustc = shellWords(values.rustc);
    const paths = takeShard(findPrograms(positionals.length > 0 ? positionals : ["testsuite"]), values.shard);
    const casesByFile = paths.map((path) =>
      casesOf(path, values.torture, namesTarget(flags) || values["against-rustc"] || values.valgrind),
    );

    if (values.valgrind) await requireProgram(["valgrind"], "on Debian: apt-get install valgrind");
    if (values["against-rustc"]) await requireProgram(rustc, "name another with --rustc");
    const sources = paths.map((path) => readFileSync(path, "utf8")).filter(needsLibrary);
    if (sources.length > 0) await setUpLibrary(settings.compiler, sources);
    if (values.bless) await inParallel(casesByFile, jobs, ([first]) => blessCase(first, settings));

    const cases = casesByFile.flat();
    const progress = new Progress(cases.length);
    const reports = await inParallel(cases, jobs, async (test): Promise<CaseReport> => {
      const report = await (values["against-rustc"]
        ? compareWithRustc(test, settings, rustc)
        : runCase(test, settings));
      progress.advance(1, report.name, describeCase(report, values.verbose));
      return report;
    });
    return finishRun(reports, { triplet: settings.target.triplet, shard: values.shard }, values.outdir);
  });
}
