/** What became of each of the library's examples and tests, and the report that groups them by cause. */

import { hasCrashed } from "../compiler.ts";
import { describeEnd, type Outcome } from "../process.ts";
import type { CaseReport } from "../report/results.ts";

export interface Trouble {
  readonly verdict: "FAIL" | "UNSUPPORTED";
  /** Worded alike for cases that probably share a fix. */
  readonly cause: string;
  readonly detail: string;
}

export interface Finding {
  readonly name: string;
  /** Null for a pass. */
  readonly trouble: Trouble | null;
}

export const skipped = (cause: string): Trouble => ({ verdict: "UNSUPPORTED", cause, detail: "" });

const withoutNames = (message: string): string =>
  message
    .replace(/`[^`]*`|‘[^’]*’/g, "`_`")
    .replace(/(?<![\w])\d+/g, "N")
    .slice(0, 160);

/** Each error with its notes, or the whole report of a crash. */
export function buildTroubles(outcome: Outcome): Trouble[] {
  const text = outcome.output + outcome.errors;
  const failure = (cause: string, detail: string): Trouble => ({ verdict: "FAIL", cause, detail });
  if (outcome.timedOut) return [failure("the compiler timed out", text)];
  const [diagnostics, fault = ""] = text.split(/^(?=\S+ internal compiler error)/m);
  const troubles = diagnostics.split(/^(?=(?:\S+: )?(?:error|warning)\b)/m).flatMap((diagnostic) => {
    const message = /^(?:\S+: )?(error\b.*)/.exec(diagnostic)?.[1];
    return message === undefined || message.includes("aborting due to")
      ? []
      : [failure(withoutNames(message), diagnostic)];
  });
  if (hasCrashed(outcome)) {
    const [heading = "", frame = ""] = fault.split("\n");
    const message = withoutNames(heading.replace(/^\S+ /, "").replace(/, on .*?: /, ": "));
    troubles.push(
      failure(`${message || `the compiler ${describeEnd(outcome)}`} ${frame.trim()}`.trim(), fault || text),
    );
  }
  return troubles.length > 0 ? troubles : [failure(`the compiler ${describeEnd(outcome)}`, text)];
}

export function runTrouble(outcome: Outcome, shouldPanic: boolean): Trouble | null {
  if (!outcome.timedOut && (outcome.status !== 0) === shouldPanic && outcome.signal !== "SIGSEGV") return null;
  const panic = /panicked at .*:\n(.*)/.exec(outcome.output)?.[1];
  const cause = panic === undefined ? `the program ${describeEnd(outcome)}` : `panicked: ${withoutNames(panic)}`;
  return { verdict: "FAIL", cause: outcome.status === 0 ? "the program did not panic" : cause, detail: outcome.output };
}

export function asReport({ name, trouble }: Finding): CaseReport {
  const detail = trouble === null ? undefined : `${trouble.cause}\n${trouble.detail}`.trimEnd();
  const results = [{ verdict: trouble?.verdict ?? "PASS", title: name, detail } as const];
  return { name, results, commands: [], log: [], seconds: 0 };
}

/** The line that announces a failure while the run goes on. */
export const describeFailure = ({ name, trouble }: Finding): string[] =>
  trouble?.verdict === "FAIL" ? [`FAIL: ${name}: ${trouble.cause}`] : [];

const NAMES_SHOWN = 3;

function byCause(findings: readonly Finding[], verdict: Trouble["verdict"]): string[] {
  const groups = new Map<string, string[]>();
  for (const { name, trouble } of findings) {
    if (trouble?.verdict === verdict) groups.set(trouble.cause, [...(groups.get(trouble.cause) ?? []), name]);
  }
  return [...groups]
    .sort(([, left], [, right]) => right.length - left.length)
    .flatMap(([cause, names]) => [
      `${String(names.length).padStart(6)}  ${cause}`,
      ...(verdict === "FAIL" ? names.slice(0, NAMES_SHOWN).map((name) => `          ${name}`) : []),
    ]);
}

export function describeFindings(title: string, findings: readonly Finding[]): string {
  const tried = findings.filter(({ trouble }) => trouble?.verdict !== "UNSUPPORTED");
  const passes = tried.filter(({ trouble }) => trouble === null).length;
  const share = tried.length === 0 ? "" : ` (${(Math.floor((1000 * passes) / tried.length) / 10).toFixed(1)}%)`;
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines] : [];
  return [
    `\n${title}: ${passes} of ${tried.length} pass${share}`,
    ...section("  Failed:", byCause(findings, "FAIL")),
    ...section("  Not run:", byCause(findings, "UNSUPPORTED")),
  ].join("\n");
}
