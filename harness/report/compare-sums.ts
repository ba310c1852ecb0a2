/** What changed between two `.sum` files, ours or DejaGnu's. */

import { isUnexpected } from "./results.ts";

/** The verdict for each title. Titles need not be unique, so a repeat is numbered. */
export function readSum(text: string): Map<string, string> {
  const verdicts = new Map<string, string>();
  const repeats = new Map<string, number>();
  for (const [, verdict, words] of text.matchAll(/^([XK]?PASS|[XK]?FAIL|UNRESOLVED|UNSUPPORTED|UNTESTED): (.*)$/gm)) {
    const title = words.trim().replace(/\s+/g, " ");
    const count = (repeats.get(title) ?? 0) + 1;
    repeats.set(title, count);
    verdicts.set(count === 1 ? title : `${title} #${count}`, verdict);
  }
  return verdicts;
}

const headings = {
  regressed: "Tests that now fail, but did not before",
  newFailure: "New tests that fail",
  fixed: "Tests that failed before, but do not now",
  changed: "Other changes of verdict",
  added: "New tests",
  removed: "Tests that are gone",
};

function classify(before: string | undefined, after: string | undefined): keyof typeof headings {
  if (after === undefined) return "removed";
  if (before === undefined) return isUnexpected(after) ? "newFailure" : "added";
  if (isUnexpected(before) === isUnexpected(after)) return "changed";
  return isUnexpected(after) ? "regressed" : "fixed";
}

export function compareSums(
  before: ReadonlyMap<string, string>,
  after: ReadonlyMap<string, string>,
): { text: string; isWorse: boolean } {
  const changes = [...new Set([...before.keys(), ...after.keys()])]
    .map((title) => ({ title, old: before.get(title), now: after.get(title) }))
    .filter(({ old, now }) => old !== now)
    .map(({ title, old, now }) => ({
      kind: classify(old, now),
      line: `  ${[old, now].filter((verdict) => verdict).join(" -> ")}: ${title}\n`,
    }));
  const sections = Object.entries(headings).flatMap(([kind, heading]) => {
    const lines = changes.filter((change) => change.kind === kind).map(({ line }) => line);
    return lines.length === 0 ? [] : [`${heading} (${lines.length}):\n${lines.join("")}`];
  });
  return {
    text: sections.join("\n") || "No verdict changed.\n",
    isWorse: changes.some(({ kind }) => kind === "regressed" || kind === "newFailure"),
  };
}
