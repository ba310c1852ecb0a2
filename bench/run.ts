/** `npm run bench`: Swarf beside rustc, then the time of every pass. */

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, parse, resolve } from "node:path";
import { parseArgs } from "node:util";
import { execaSync } from "execa";
import { withScratchFolder } from "../driver/files.ts";
import { packageRoot, swarfCommand } from "../driver/installation.ts";
import { type Comparison, compare, describeComparisons, findRustc } from "./compare.ts";
import { describeTimings, type PassTiming, profile } from "./passes.ts";

const USAGE = `Usage: npm run bench -- [PROGRAM…] [OPTIONS]
  PROGRAM            a .rs file, or the name of one in bench/; the default is all of those
  --only rustc       only compare with rustc (set RUSTC to choose which)
  --only passes      only time the passes
  --runs N           repeat each measurement N times; the default is 3
  --with=OPTION      give Swarf an option, such as --with=-fplugin=mine.ts; may be repeated
  --edition YEAR     the default is 2021
  --save FILE        write the results as JSON
  --compare FILE     show each pass's change from saved results
  --trace FILE       write a Chrome trace`;

interface Results {
  readonly machine: string;
  readonly programs: readonly string[];
  comparisons: readonly Comparison[];
  passes: readonly PassTiming[];
}

/** npm runs scripts in the package's folder, but paths are the caller's. */
const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

function programsNamed(names: readonly string[]): string[] {
  const folder = join(packageRoot, "bench");
  const ours = readdirSync(folder)
    .filter((name) => name.endsWith(".rs"))
    .map((name) => join(folder, name));
  if (names.length === 0) return ours;
  return names.map((name) => {
    const file = ours.find((path) => parse(path).name === name) ?? userPath(name);
    if (!existsSync(file)) throw new Error(`there is no program ${name}`);
    return file;
  });
}

async function main(): Promise<void> {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string" },
      runs: { type: "string", default: "3" },
      with: { type: "string", multiple: true, default: [] },
      edition: { type: "string", default: "2021" },
      save: { type: "string" },
      compare: { type: "string" },
      trace: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (options.help) return console.log(USAGE);
  const runs = Number(options.runs);
  if (!Number.isInteger(runs) || runs < 1 || !["rustc", "passes", undefined].includes(options.only))
    throw new Error(USAGE);
  const files = programsNamed(positionals);
  const saved: Results | null = options.compare ? JSON.parse(readFileSync(userPath(options.compare), "utf8")) : null;
  const programs = files.map((file) => parse(file).name);
  if (saved && `${saved.programs}` !== `${programs}`)
    throw new Error(`${options.compare} timed other programs: ${saved.programs}`);
  const swarf = [...swarfCommand, `--edition=${options.edition}`, ...options.with];
  const results: Results = {
    machine: `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`,
    programs,
    comparisons: [],
    passes: [],
  };
  process.chdir(userPath("."));
  execaSync(swarf[0], [swarf[1], "setup"], { stdio: "inherit" });

  await withScratchFolder(async (folder) => {
    if (options.only !== "passes") {
      const rustc = findRustc();
      const peer = rustc === null ? "no rustc was found" : execaSync(rustc, ["--version"]).stdout;
      console.log(`${results.machine}; ${peer}; medians of ${runs} runs\n`);
      const compilers = rustc === null ? [swarf] : [swarf, [rustc, `--edition=${options.edition}`]];
      results.comparisons = files.map((file) => compare(file, compilers, runs, folder));
      console.log(describeComparisons(results.comparisons));
    }
    if (options.only !== "rustc") {
      console.log(`The passes of -O builds, summed over the programs; medians of ${runs} runs\n`);
      const { timings, traceEvents } = profile(files, [...swarf.toSpliced(swarfCommand.length, 0, "-O")], runs, folder);
      results.passes = timings;
      console.log(describeTimings(timings, saved?.passes ?? null));
      if (options.trace) writeFileSync(options.trace, JSON.stringify({ traceEvents }));
    }
  });
  if (options.save) writeFileSync(options.save, `${JSON.stringify(results, null, 2)}\n`);
}

await main().catch((error: Error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
});
