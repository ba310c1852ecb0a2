/**
 * Cuts what does not compile out of a file of tests, so that the rest can still be run. It relies on the layout that
 * rustfmt gives: an item ends at the first later line that closes at the item's own indentation. Lines keep their numbers.
 *
 *     fn broken() {            fn broken() { panic!("not built: 0") }
 *         missing();      →
 *     }
 */

export interface Excision {
  readonly lines: readonly string[];
  /** What was taken out. */
  readonly removed: string;
  /** False if a whole item went, so that no test is left to report the failure. */
  readonly leavesPanic: boolean;
}

export const NOT_BUILT = "not built: ";

const FUNCTION = /^\s*(pub(\(\w+\))? )?(const )?(unsafe )?fn /;

/** The index of the last line of the item that starts at `start`. */
function endOfItem(lines: readonly string[], start: number): number {
  if (/[;}]\s*(\/\/.*)?$/.test(lines[start])) return start;
  const closing = new RegExp(`^${/^\s*/.exec(lines[start])?.[0]}(\\}[);]*|[)\\]]+;)\\s*(//.*)?$`);
  const end = lines.findIndex((line, index) => index > start && closing.test(line));
  return end < 0 ? start : end;
}

/** The first line that `starts` accepts and whose item holds the line `at`. */
const outermost = (lines: readonly string[], at: number, starts: RegExp): number =>
  lines.findIndex((line, index) => index <= at && starts.test(line) && endOfItem(lines, index) >= at);

function replaceLines(lines: readonly string[], start: number, end: number, first: string): string[] {
  return lines.map((line, index) => (index === start ? first : index > start && index <= end ? "" : line));
}

/** Makes the function round line `at` (from 0) panic with `number`. Failing that, removes the item round it. */
export function excise(lines: readonly string[], at: number, number: number): Excision | null {
  const start = outermost(lines, at, FUNCTION);
  const end = start < 0 ? start : endOfItem(lines, start);
  const opening = lines.findIndex((line, index) => index >= start && index <= end && line.endsWith("{"));
  if (opening >= 0) {
    const stub = `${lines[opening]} panic!("${NOT_BUILT}${number}") }`;
    const removed = lines.slice(start, end + 1).join("\n");
    return { lines: replaceLines(lines, opening, end, stub), removed, leavesPanic: true };
  }

  let first = start >= 0 ? start : outermost(lines, at, /^\s*(?!(pub )?mod \w+ \{|where\b)\w/);
  if (first < 0) return null;
  const last = endOfItem(lines, first);
  while (first > 0 && /^\s*(#\[|\/\/\/)/.test(lines[first - 1])) first--;
  const removed = lines.slice(first, last + 1).join("\n");
  return { lines: replaceLines(lines, first, last, ""), removed, leavesPanic: false };
}
