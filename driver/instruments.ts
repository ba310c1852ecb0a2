/** What the options for work on passes attach to the runner: dumps, verification and timing. */

import { dumper, type Observer, Runner, Timer } from "../nanopass/index.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { allPasses, GIMPLE_PASS } from "./passes.ts";

export class Instruments {
  readonly runner: Runner;
  readonly timer: Timer | null;
  /** The pieces of the text for `--emit=gimple`. */
  readonly gimple: string[] = [];

  private constructor(settings: Settings, write: (text: string) => void, others: readonly Observer[]) {
    this.timer = settings.timeReport ? new Timer() : null;
    const observers: Observer[] = [...(this.timer ? [this.timer] : []), ...others];
    const after = settings.dumpAfter;
    if (after.size > 0) observers.push(dumper({ after, filter: settings.dumpFilter, write }));
    if (settings.emit.has("gimple")) {
      observers.push(dumper({ after: new Set([GIMPLE_PASS]), write: (text) => this.gimple.push(text) }));
    }
    this.runner = new Runner({ verify: settings.verify, disabled: settings.disabled, observers });
  }

  /** Dumps go to `write`. */
  static async create(
    settings: Settings,
    write: (text: string) => void,
    others: Observer[] = [],
  ): Promise<Instruments> {
    checkPassNames(settings);
    if (settings.verify || settings.dumpAfter.size > 0 || settings.emit.has("gimple")) await import("./printers.ts");
    return new Instruments(settings, write, others);
  }

  /** Times work that is not a pass. */
  measure<Result>(name: string, work: () => Result): Result {
    this.timer?.before({ name: `(${name})` });
    try {
      return work();
    } finally {
      this.timer?.after();
    }
  }

  async measureAsync<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    this.timer?.before({ name: `(${name})` });
    try {
      return await work();
    } finally {
      this.timer?.after();
    }
  }

  /** Empty unless a report was asked for. */
  timeReport(): string {
    if (this.timer === null) return "";
    const total = performance.now();
    const times = [...this.timer.times];
    const rest = total - times.reduce((sum, [, { milliseconds }]) => sum + milliseconds, 0);
    const row = (name: string, runs: number | string, time: string, share: string): string =>
      `${name.padEnd(34)}${String(runs).padStart(8)}${time.padStart(11)}${share.padStart(8)}\n`;
    const timed = (name: string, runs: number | string, time: number): string =>
      row(name, runs, time.toFixed(1), `${((100 * time) / total).toFixed(1)}%`);
    return [
      row("pass", "runs", "ms", "share"),
      ...times.map(([name, { runs, milliseconds }]) => timed(name, runs, milliseconds)),
      timed("(start-up and the rest)", "", rest),
      timed("total", "", total),
    ].join("");
  }
}

function checkPassNames({ dumpAfter, disabled }: Settings): void {
  for (const name of [...dumpAfter, ...disabled]) {
    if (name === "all" && !disabled.has(name)) continue;
    const pass = allPasses().find((pass) => pass.name === name);
    if (pass === undefined) throw new UsageError(`there is no pass named \`${name}\`; see \`swarf --print passes\``);
    if (disabled.has(name) && !pass.optional) throw new UsageError(`the pass \`${name}\` is not optional`);
  }
}
