/** The table of `-ftime-report`: the passes in their order, then the work that is no pass. */

import type { Pass, Timer } from "../nanopass/index.ts";

export function timeReport(timer: Timer, passes: readonly Pass[]): string {
  const total = performance.now();
  const names = new Set([...passes.map(({ name }) => name), ...timer.times.keys()]);
  const rest = [...timer.times.values()].reduce((left, { milliseconds }) => left - milliseconds, total);
  const row = (name: string, runs: number | string, time: string, share: string): string =>
    `${name.padEnd(34)}${String(runs).padStart(8)}${time.padStart(11)}${share.padStart(8)}\n`;
  const timed = (name: string, runs: number | string, time: number): string =>
    row(name, runs, time.toFixed(1), `${((100 * time) / total).toFixed(1)}%`);
  const rows = [...names].flatMap((name) => {
    const time = timer.times.get(name);
    return time === undefined ? [] : [timed(name, time.runs, time.milliseconds)];
  });
  const ending = [timed("(start-up and the rest)", "", rest), timed("total", "", total)];
  return [row("pass", "runs", "ms", "share"), ...rows, ...ending].join("");
}
