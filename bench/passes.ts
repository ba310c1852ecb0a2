/** The time of each pass, summed over the programs, from the traces of repeated builds. */

import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { execaSync } from "execa";
import type { TraceEvent } from "../driver/trace.ts";
import type { Command } from "./peers.ts";
import { median, spread, sum, table } from "./statistics.ts";

export interface PassTiming {
  readonly pass: string;
  /** The median over the runs, and half their range. */
  readonly milliseconds: number;
  readonly spread: number;
  readonly nodesIn: number;
  readonly nodesOut: number;
}

export interface Profile {
  readonly timings: readonly PassTiming[];
  /** The last run, with a process for each program. */
  readonly traceEvents: readonly object[];
}

function trace([command, ...args]: Command, file: string, folder: string): TraceEvent[] {
  const path = join(folder, "trace.json");
  execaSync(command, [...args, file, "-o", join(folder, "program"), `-ftime-trace=${path}`]);
  return JSON.parse(readFileSync(path, "utf8")).traceEvents;
}

export function profile(files: readonly string[], swarf: Command, runs: number, folder: string): Profile {
  const rounds = Array.from({ length: runs }, () => files.map((file) => trace(swarf, file, folder)));
  const totals = rounds.map((round) => totalsByPass(round.flat()));
  const timings = [...totals[0]].map(([pass, { nodesIn, nodesOut }]) => {
    const samples = totals.map((round) => (round.get(pass)?.self ?? 0) / 1000);
    return { pass, milliseconds: median(samples), spread: spread(samples), nodesIn, nodesOut };
  });
  const traceEvents = rounds[runs - 1].flatMap((events, pid) => [
    { name: "process_name", ph: "M", pid, args: { name: parse(files[pid]).name } },
    ...events.map((event) => ({ ...event, pid })),
  ]);
  return { timings, traceEvents };
}

function totalsByPass(events: readonly TraceEvent[]): Map<string, Record<"self" | "nodesIn" | "nodesOut", number>> {
  const totals = new Map<string, Record<"self" | "nodesIn" | "nodesOut", number>>();
  for (const { name, args } of events) {
    const total = totals.get(name) ?? { self: 0, nodesIn: 0, nodesOut: 0 };
    totals.set(name, total);
    for (const figure of ["self", "nodesIn", "nodesOut"] as const) total[figure] += args[figure] ?? 0;
  }
  return totals;
}

/** A change from `saved` that lies within the two spreads is marked `~`. */
export function describeTimings(timings: readonly PassTiming[], saved: readonly PassTiming[] | null): string {
  const total = sum(timings.map(({ milliseconds }) => milliseconds));
  const change = (timing: PassTiming): string[] => {
    const before = saved?.find(({ pass }) => pass === timing.pass);
    if (before === undefined) return saved ? ["-", "new"] : [];
    const difference = timing.milliseconds - before.milliseconds;
    const percent = `${difference > 0 ? "+" : ""}${((100 * difference) / before.milliseconds).toFixed(0)}%`;
    return [before.milliseconds.toFixed(1), Math.abs(difference) <= timing.spread + before.spread ? "~" : percent];
  };
  const row = (timing: PassTiming): string[] => [
    timing.pass,
    timing.milliseconds.toFixed(1),
    timing.spread.toFixed(1),
    `${((100 * timing.milliseconds) / total).toFixed(1)}%`,
    ...[timing.nodesIn, timing.nodesOut].map((count) => (timing.nodesIn === 0 ? "" : String(count))),
    ...change(timing),
  ];
  const savedTotal = saved ? [sum(saved.map(({ milliseconds }) => milliseconds)).toFixed(1)] : [];
  return table([
    ["pass", "ms", "±", "share", "nodes in", "nodes out", ...(saved ? ["saved ms", "change"] : [])],
    ...timings.map(row),
    ["total", total.toFixed(1), "", "", "", "", ...savedTotal],
  ]);
}
