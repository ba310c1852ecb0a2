/** `npm run bench`: Swarf beside rustc, then how its cost grows, then the time of every pass. */

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, parse, resolve } from "node:path";
import { parseArgs } from "node:util";
import { execaSync } from "execa";
import { withScratchFolder } from "../driver/files.ts";
import { packageRoot, swarfCommand } from "../driver/installation.ts";
import { compareCargoBuilds } from "./cargo.ts";
import { drawChart } from "./chart.ts";
import { type Comparison, compare, describeComparisons } from "./compare.ts";
import { largeCrate } from "./generated/large-crate.ts";
import { describeGrowth, type Growth, measureGrowth } from "./growth.ts";
import { describeTimings, type PassTiming, profile } from "./passes.ts";
import { findRustc } from "./peers.ts";

const USAGE = `Usage: npm run bench -- [PROGRAM…] [OPTIONS]
  PROGRAM            a .rs file, or the name of one in bench/; "large" is a generated crate; the default is all
  --only rustc       only compare with rustc (set RUSTC to choose which)
  --only cargo       only time a clean release build of a Cargo project
  --only growth      only measure how the cost of a build grows
  --only passes      only time the passes
  --runs N           repeat each measurement N times; the default is 3
  --with=OPTION      give Swarf an option, such as --with=-fplugin=mine.ts; may be repeated
  --edition YEAR     the default is 2021
  --save FILE        write the results as JSON
  --compare FILE     show each pass's change from saved results
  --chart FILE       draw the ratios to rustc, as SVG
  --trace FILE       write a Chrome trace`;

interface Results {
  readonly machine: string;
  readonly programs: readonly string[];
  readonly comparisons: Comparison[];
  growth: readonly Growth[];
  passes: readonly PassTiming[];
}

/** npm runs scripts in the package's folder, but paths are the caller's. */
const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

function programsNamed(names: readonly string[], large: string): string[] {
  const folder = join(packageRoot, "bench");
  const ours = readdirSync(folder)
    .filter((name) => name.endsWith(".rs"))
    .map((name) => join(folder, name))
    .concat(large);
  if (names.length === 0) return ours;
  return names.map((name) => {
    const file = ours.find((path) => parse(path).name === name) ?? userPath(name);
    if (!existsSync(file)) throw new Error(`there is no program ${name}`);
    return file;
  });
}

/** `folder` takes every file that is made along the way. */
async function main(folder: string): Promise<void> {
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
      chart: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (options.help) return console.log(USAGE);
  const runs = Number(options.runs);
  if (!Number.isInteger(runs) || runs < 1 || !["rustc", "cargo", "growth", "passes", undefined].includes(options.only))
    throw new Error(USAGE);
  const large = join(folder, "large.rs");
  writeFileSync(large, largeCrate());
  const files = programsNamed(positionals, large);
  const isWanted = (part: string): boolean => (options.only ?? part) === part;
  const saved: Results | null = options.compare ? JSON.parse(readFileSync(userPath(options.compare), "utf8")) : null;
  const programs = files.map((file) => parse(file).name);
  if (saved && `${saved.programs}` !== `${programs}`)
    throw new Error(`${options.compare} timed other programs: ${saved.programs}`);
  const swarf = [...swarfCommand, `--edition=${options.edition}`, ...options.with];
  const results: Results = {
    machine: `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`,
    programs,
    comparisons: [],
    growth: [],
    passes: [],
  };
  process.chdir(userPath("."));
  execaSync(swarf[0], [swarf[1], "setup"], { stdio: "inherit" });

  if (isWanted("rustc")) {
    const rustc = findRustc();
    const peer = rustc === null ? "no rustc was found" : execaSync(rustc, ["--version"]).stdout;
    console.log(`${results.machine}; ${peer}; medians of ${runs} runs\n`);
    const compilers = rustc === null ? [swarf] : [swarf, [rustc, `--edition=${options.edition}`]];
    for (const file of files) results.comparisons.push(await compare(file, compilers, runs, folder));
    if (options.chart) writeFileSync(options.chart, drawChart(results.comparisons));
    console.log(describeComparisons(results.comparisons));
  }
  if (options.only === "cargo" || (isWanted("cargo") && positionals.length === 0))
    console.log(compareCargoBuilds(findRustc(), folder));
  if (options.only === "growth" || (isWanted("growth") && positionals.length === 0)) {
    console.log(`Debug builds of programs that grow in one direction; medians of ${runs} runs\n`);
    results.growth = await measureGrowth(swarf, runs, folder);
    console.log(describeGrowth(results.growth));
  }
  if (isWanted("passes")) {
    console.log(`The passes of -O builds, summed over the programs; medians of ${runs} runs\n`);
    const { timings, traceEvents } = profile(files, [...swarf.toSpliced(swarfCommand.length, 0, "-O")], runs, folder);
    results.passes = timings;
    console.log(describeTimings(timings, saved?.passes ?? null));
    if (options.trace) writeFileSync(options.trace, JSON.stringify({ traceEvents }));
  }
  if (options.save) writeFileSync(options.save, `${JSON.stringify(results, null, 2)}\n`);
}

await withScratchFolder(main).catch((error: Error) => {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
});
