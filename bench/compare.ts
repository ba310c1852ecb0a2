/** Builds and runs each program with Swarf and with rustc, in turn, and reports Swarf's times as ratios to rustc's. */

import { existsSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { execaSync } from "execa";
import { geometricMean, median, table } from "./statistics.ts";

export type Command = readonly string[];

/** Medians, in seconds. There is no second figure without rustc. */
type Times = readonly [swarf: number, rustc?: number];

export interface Comparison {
  readonly program: string;
  readonly debugBuild: Times;
  readonly optimisedBuild: Times;
  /** Only for a program whose expected output lies beside it, in a `.stdout` file. */
  readonly run: Times | null;
}

/** The real binary: rustup's proxy would add its own start-up to every build. */
export function findRustc(): string | null {
  const { failed, stdout } = execaSync(process.env.RUSTC ?? "rustc", ["--print", "sysroot"], { reject: false });
  return failed ? null : (process.env.RUSTC ?? join(stdout, "bin", "rustc"));
}

function time([command, ...args]: Command, expected: string | null): number {
  const { durationMs, stdout } = execaSync(command, args, { stripFinalNewline: false });
  if (expected !== null && stdout !== expected) throw new Error(`${command} printed the wrong output:\n${stdout}`);
  return durationMs / 1000;
}

/** The commands alternate, so that a change in the machine's load falls on both. */
function timeInTurn(commands: readonly Command[], runs: number, expected: string | null = null): Times {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => time(command, expected)));
  const [swarf, rustc] = commands.map((_, index) => median(rounds.map((round) => round[index])));
  return [swarf, rustc];
}

/** `compilers` is Swarf, then rustc if there is one. */
export function compare(file: string, compilers: readonly Command[], runs: number, folder: string): Comparison {
  const { dir, name } = parse(file);
  const executables = compilers.map((_, index) => join(folder, `${name}-${index === 0 ? "swarf" : "rustc"}`));
  const build = (...flags: string[]): Times =>
    timeInTurn(
      compilers.map((compiler, index) => [...compiler, file, ...flags, "-o", executables[index]]),
      runs,
    );
  const [debugBuild, optimisedBuild] = [build(), build("-O")];
  const expected = join(dir, `${name}.stdout`);
  const programs = executables.map((executable) => [executable]);
  const run = existsSync(expected) ? timeInTurn(programs, runs, readFileSync(expected, "utf8")) : null;
  return { program: name, debugBuild, optimisedBuild, run };
}

const columns = ["debugBuild", "optimisedBuild", "run"] as const;

const ratioOf = (times: Times | null): number | null => (times?.[1] ? times[0] / times[1] : null);

/** The means are over the programs that are run, if there are any. */
export function describeComparisons(comparisons: readonly Comparison[]): string {
  const cells = (times: Times | null): string[] =>
    [times?.[0], times?.[1], ratioOf(times)].map((value) => value?.toFixed(2) ?? "-");
  const row = (comparison: Comparison): string[] => [
    comparison.program,
    ...columns.flatMap((column) => cells(comparison[column])),
  ];
  const averaged = comparisons.some(({ run }) => run) ? comparisons.filter(({ run }) => run) : comparisons;
  const mean = (column: (typeof columns)[number]): string[] => {
    const ratios = averaged.flatMap((comparison) => ratioOf(comparison[column]) ?? []);
    return ["", "", ratios.length === 0 ? "-" : geometricMean(ratios).toFixed(2)];
  };
  return table([
    ["seconds", ...["debug build", "-O build", "-O run"].flatMap((title) => [title, "rustc", "ratio"])],
    ...averaged.map(row),
    ["geometric mean", ...columns.flatMap(mean)],
    ...comparisons.filter((comparison) => !averaged.includes(comparison)).map(row),
  ]);
}
