/** Shows a run as it goes, and writes its files when it ends. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { logFile, type Run, sumFile, summary } from "./dejagnu-files.ts";
import { junitFile } from "./junit.ts";
import { type CaseReport, hasUnexpected, isUnexpected, reproduction } from "./results.ts";

const MOST_DETAIL_LINES = 12;

/** A count that is redrawn in place on a terminal. Elsewhere it is printed every half minute. */
export class Progress {
  private done = 0;
  private lastPrinted = performance.now();

  constructor(private readonly total: number) {}

  /** Counts `steps` more as done, and prints `lines` above the count. */
  advance(steps: number, note: string, lines: readonly string[] = []): void {
    this.done += steps;
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    for (const line of lines) console.log(line);
    if (this.done >= this.total) return;
    const text = `[${this.done}/${this.total}] ${note}`;
    if (process.stderr.isTTY) {
      process.stderr.write(text.slice(0, (process.stderr.columns || 80) - 1));
    } else if (performance.now() - this.lastPrinted > 30_000) {
      this.lastPrinted = performance.now();
      console.error(text);
    }
  }
}

function excerpt(detail = ""): string[] {
  const lines = detail === "" ? [] : detail.trimEnd().split("\n");
  const shown = lines.slice(0, MOST_DETAIL_LINES).map((line) => `    ${line.slice(0, 400)}`);
  return lines.length > MOST_DETAIL_LINES ? [...shown, "    (the rest is in rust.log)"] : shown;
}

/** What is printed for a case: what went wrong and how to see it again, or with `showsAll` every verdict. */
export function describeCase(report: CaseReport, showsAll: boolean): string[] {
  const lines = report.results.flatMap(({ verdict, title, detail }) => {
    if (isUnexpected(verdict)) return [`${verdict}: ${title}`, ...excerpt(detail)];
    return showsAll ? [`${verdict}: ${title}`] : [];
  });
  return hasUnexpected(report) ? [...lines, ...reproduction(report).map((line) => `    ${line}`)] : lines;
}

/** Prints the summary, and gives the exit status. */
export function finishRun(reports: readonly CaseReport[], run: Run, folder: string): number {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "rust.sum"), sumFile(run, reports));
  writeFileSync(join(folder, "rust.log"), logFile(run, reports));
  writeFileSync(join(folder, "rust.xml"), junitFile(reports));
  process.stdout.write(summary(reports));
  return reports.some(hasUnexpected) ? 1 : 0;
}
