/** Running the two compilers, and measuring what they take. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa, execaSync } from "execa";
import { ifPossible } from "../driver/if-possible.ts";
import { median } from "./statistics.ts";

export type Command = readonly string[];

/** Swarf's figure, and rustc's if there is a rustc. */
export type Pair = readonly [swarf: number, rustc?: number];

export const ratioOf = (pair: Pair | null | undefined): number | null => (pair?.[1] ? pair[0] / pair[1] : null);

/** The real binary: rustup's proxy would add its own start-up to every build. */
export function findRustc(): string | null {
  const { failed, stdout } = execaSync(process.env.RUSTC ?? "rustc", ["--print", "sysroot"], { reject: false });
  return failed ? null : (process.env.RUSTC ?? join(stdout, "bin", "rustc"));
}

export function secondsOf([command, ...args]: Command, expected: string | null = null): number {
  const { durationMs, stdout } = execaSync(command, args, { stripFinalNewline: false });
  if (expected !== null && stdout !== expected) throw new Error(`${command} printed the wrong output:\n${stdout}`);
  return durationMs / 1000;
}

/** The measurements alternate, so that a change in the machine's load falls on all. Gives the median of each. */
export async function inTurn(runs: number, measures: readonly (() => number | Promise<number>)[]): Promise<number[]> {
  const figures = measures.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, measure] of measures.entries()) figures[index].push(await measure());
  }
  return figures.map(median);
}

const SAMPLE_MILLISECONDS = 4;

/** Of a process and all that it has started. One that has just ended counts for nothing. */
function residentMegabytes(pid: number): number {
  const read = (name: string): string => ifPossible(() => readFileSync(`/proc/${pid}/${name}`, "latin1")) ?? "";
  const own = Number(/VmRSS:\s*(\d+)/.exec(read("status"))?.[1] ?? 0) / 1024;
  const threads = ifPossible(() => readdirSync(`/proc/${pid}/task`)) ?? [];
  const children = threads.flatMap((thread) => read(`task/${thread}/children`).match(/\d+/g) ?? []);
  return children.reduce((total, child) => total + residentMegabytes(Number(child)), own);
}

/** The most that a command and its children held at once. Sampling slows the command, so this run is not timed. */
export async function peakMegabytesOf([command, ...args]: Command): Promise<number> {
  const child = execa(command, args);
  let peak = 0;
  const sampler = setInterval(() => {
    peak = Math.max(peak, residentMegabytes(child.pid ?? 0));
  }, SAMPLE_MILLISECONDS);
  await child.finally(() => clearInterval(sampler));
  return peak;
}
