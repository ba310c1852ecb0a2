/** Verdicts, under DejaGnu's names. */

/** Each verdict with the words that count it in a summary, in the summary's order. */
export const verdictLabels = {
  PASS: "expected passes",
  FAIL: "unexpected failures",
  XPASS: "unexpected successes",
  XFAIL: "expected failures",
  UNRESOLVED: "unresolved testcases",
  UNSUPPORTED: "unsupported tests",
} as const;

export type Verdict = keyof typeof verdictLabels;

export interface Result {
  readonly verdict: Verdict;
  /** The test's name, then what was checked. */
  readonly title: string;
  /** What was seen instead, for the log. */
  readonly detail?: string;
  /** A mistake in the test itself, which DejaGnu shows on an `ERROR:` line. */
  readonly error?: string;
}

export interface CaseReport {
  readonly name: string;
  readonly results: readonly Result[];
  /** What was run, as shell commands that can be run again in any empty folder. */
  readonly commands: readonly string[];
  readonly log: readonly string[];
  readonly seconds: number;
}

export function judge(title: string, passes: boolean, expectsFailure: boolean, detail?: string): Result {
  if (passes) return { verdict: expectsFailure ? "XPASS" : "PASS", title };
  return { verdict: expectsFailure ? "XFAIL" : "FAIL", title, detail };
}

export const isUnexpected = (verdict: string): boolean => ["FAIL", "XPASS", "UNRESOLVED", "ERROR"].includes(verdict);

export const hasUnexpected = ({ results }: CaseReport): boolean => results.some(({ verdict }) => isUnexpected(verdict));

export const reproduction = ({ commands }: CaseReport): string[] =>
  commands.length === 0 ? [] : [`To reproduce: ${commands.join(" && ")}`];
