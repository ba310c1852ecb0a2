/** `rust.sum` and `rust.log`, in DejaGnu's format, so that GCC's scripts can read them. */

import { userInfo } from "node:os";
import { type CaseReport, hasUnexpected, type Result, reproduction, verdictLabels } from "./results.ts";

export interface Run {
  readonly triplet: string;
  /** `K/N`, for one share of the tests. */
  readonly shard?: string;
  /** For a run that is merged from shards: their logs. */
  readonly log?: string;
}

/** The counts, which start in the same column. */
export function summary(reports: readonly CaseReport[]): string {
  const verdicts = reports.flatMap(({ results }) => results.map(({ verdict }) => verdict));
  const lines = Object.entries(verdictLabels).flatMap(([verdict, label]) => {
    const count = verdicts.filter((other) => other === verdict).length;
    return count === 0 ? [] : [`# of ${label}${label.length < 19 ? "\t\t" : "\t"}${count}\n`];
  });
  return `\n\t\t=== rust Summary ===\n\n${lines.join("")}`;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return "unknown";
  }
}

function file(run: Run, reports: readonly CaseReport[], linesOf: (report: CaseReport) => string[]): string {
  const heading = [
    `Test run by ${userName()} on ${new Date().toUTCString()}`,
    `Native configuration is ${run.triplet}`,
    ...(run.shard === undefined ? [] : [`Shard ${run.shard}`]),
    "\n\t\t=== rust tests ===\n",
    "Schedule of variations:\n    unix\n",
    "Running target unix",
    "Running check-rust.exp ...",
  ];
  return [...heading, ...reports.flatMap(linesOf), summary(reports)].join("\n");
}

const resultLines = ({ verdict, title, error }: Result): string[] => [
  ...(error === undefined ? [] : [`ERROR: ${error}`]),
  `${verdict}: ${title}`,
];

export const sumFile = (run: Run, reports: readonly CaseReport[]): string =>
  file(run, reports, ({ results }) => results.flatMap(resultLines));

export const logFile = (run: Run, reports: readonly CaseReport[]): string =>
  run.log
    ? run.log + summary(reports)
    : file(run, reports, (report) => [
        ...report.log,
        ...report.results.flatMap((result) => [...resultLines(result), ...(result.detail ? [result.detail] : [])]),
        ...(hasUnexpected(report) ? reproduction(report) : []),
      ]);
