/** Builds and runs each program with Swarf and with rustc, in turn, and reports Swarf's figures as ratios to rustc's. */

import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, parse } from "node:path";
import { timeRebuilds } from "./edits.ts";
import { type Command, inTurn, type Pair, peakMegabytesOf, ratioOf, secondsOf } from "./peers.ts";
import { geometricMean, table } from "./statistics.ts";

export const measures = {
  run: "-O run",
  optimisedBuild: "-O build",
  debugBuild: "debug build",
  check: "check",
  rebuild: "rebuild",
  recheck: "recheck",
  memory: "memory",
} as const;

export type Measure = keyof typeof measures;

/** In seconds, and memory in megabytes. Only a program with its expected output in a `.stdout` file is run. */
export type Comparison = { readonly program: string } & { readonly [Key in Measure]?: Pair | null };

/** A check or a run is so short that one moment of a busy machine would decide its ratio. */
const FEWEST_SHORT_RUNS = 5;

/** `compilers` is Swarf, then rustc if there is one. */
export async function compare(
  file: string,
  compilers: readonly Command[],
  runs: number,
  folder: string,
): Promise<Comparison> {
  const { dir, name } = parse(file);
  const outputs = compilers.map((_, index) => join(folder, `${name}-${index === 0 ? "swarf" : "rustc"}`));
  const measure = async (count: number, take: (index: number) => number | Promise<number>): Promise<Pair> => {
    const [swarf, rustc] = await inTurn(
      count,
      compilers.map((_, index) => () => take(index)),
    );
    return [swarf, rustc];
  };
  // No build may profit from the instances that an earlier one has lowered.
  const instances = join(folder, "instances");
  process.env.SWARF_INSTANCES = instances;
  const unseen = (index: number, ...flags: string[]): Command => {
    rmSync(instances, { recursive: true, force: true });
    return [...compilers[index], file, ...flags, "-o", outputs[index]];
  };

  const shortRuns = Math.max(runs, FEWEST_SHORT_RUNS);
  const check = await measure(shortRuns, (index) => secondsOf(unseen(index, "--emit=metadata")));
  const memory = await measure(1, (index) => peakMegabytesOf(unseen(index, "-O")));
  const debugBuild = await measure(runs, (index) => secondsOf(unseen(index)));
  const optimisedBuild = await measure(runs, (index) => secondsOf(unseen(index, "-O")));
  const expected = join(dir, `${name}.stdout`);
  const output = existsSync(expected) ? readFileSync(expected, "utf8") : null;
  const run = output === null ? null : await measure(shortRuns, (index) => secondsOf([outputs[index]], output));
  const rebuild = await timeRebuilds(file, compilers, [], runs, join(folder, `${name}_edited`));
  const recheck = await timeRebuilds(file, compilers, ["--emit=metadata"], runs, join(folder, `${name}_checked`));
  return { program: name, run, optimisedBuild, debugBuild, check, rebuild, recheck, memory };
}

const keys = Object.keys(measures) as Measure[];

/** `hello` shows the least that a build costs. It would flatter a mean, so it is in none unless it stands alone. */
const isAveraged = ({ program }: Comparison, _: number, all: readonly Comparison[]): boolean =>
  program !== "hello" || all.length === 1;

export const ratiosOf = (comparisons: readonly Comparison[], key: Measure): number[] =>
  comparisons.filter(isAveraged).flatMap((comparison) => ratioOf(comparison[key]) ?? []);

/** A table of both compilers' figures, then one of their ratios. */
export function describeComparisons(comparisons: readonly Comparison[]): string {
  const figures = (pair: Pair | null | undefined, key: Measure): string =>
    pair?.flatMap((value) => value?.toFixed(key === "memory" ? 0 : 2) ?? []).join(" / ") ?? "-";
  const ratios = (comparison: Comparison): string[] => [
    comparison.program,
    ...keys.map((key) => ratioOf(comparison[key])?.toFixed(2) ?? "-"),
  ];
  const means = keys
    .map((key) => ratiosOf(comparisons, key))
    .map((all) => (all.length ? geometricMean(all).toFixed(2) : "-"));
  const averaged = comparisons.filter(isAveraged);
  return [
    table([
      ["Swarf / rustc, in s and MB", ...Object.values(measures)],
      ...comparisons.map((comparison) => [comparison.program, ...keys.map((key) => figures(comparison[key], key))]),
    ]),
    table([
      ["ratio", ...Object.values(measures)],
      ...averaged.map(ratios),
      ["geometric mean", ...means],
      ...comparisons.filter((comparison) => !averaged.includes(comparison)).map(ratios),
    ]),
  ].join("\n");
}
