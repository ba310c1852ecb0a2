/**
 * Draws lines of source as GCC does, with a caret under the primary range and labels hung below.
 *
 *         3 |     let x: i32 = "one";
 *           |            ~~~   ^~~~~
 *           |            |     |
 *           |            |     this is a `&str`
 *           |            expected because of this
 */

import { eastAsianWidth } from "get-east-asian-width";
import type { Label, Suggestion } from "../../ir/diagnostic.ts";
import { type SourceFile, Span } from "../../ir/span.ts";

export type Paint = (text: string) => string;

export interface Mark extends Label {
  readonly isPrimary: boolean;
  readonly paint: Paint;
}

/** In cells of the terminal. */
interface PlacedMark extends Mark {
  readonly from: number;
  readonly to: number;
}

const TAB = "    ";
const GUTTER = 5;
/** A longer line is cut down to the part around its first mark. */
const LONGEST_LINE = 200;

/** Control characters and changes of direction could disguise the line, or drive the terminal. */
export const printable = (text: string): string =>
  text.replaceAll("\t", TAB).replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, "\ufffd");

export function displayWidth(text: string): number {
  let width = 0;
  for (const character of printable(text)) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

export function lineText(file: SourceFile, line: number): string {
  return file.text.slice(file.lineStarts[line - 1], file.lineStarts[line]).replace(/\r?\n$/, "");
}

/** All the marks lie in `file`. One that spans several lines is drawn on its first. */
export function drawSnippet(file: SourceFile, marks: readonly Mark[]): string[] {
  const lineOf = (mark: Mark): number => file.positionOf(mark.span.start).line;
  const lines = [...new Set(marks.map(lineOf))].sort((a, b) => a - b);
  const gutter = Math.max(GUTTER, String(lines.at(-1)).length);
  return lines.flatMap((line, index) => {
    const onLine = marks.filter((mark) => lineOf(mark) === line);
    const [source, ...below] = drawLine(lineText(file, line), file.lineStarts[line - 1], onLine);
    return [
      ...(index > 0 && line > lines[index - 1] + 1 ? [".".repeat(gutter + 1)] : []),
      `${String(line).padStart(gutter)} | ${source}`.trimEnd(),
      ...below.map((row) => `${" ".repeat(gutter)} | ${row}`),
    ];
  });
}

/** The line as a suggestion would leave it, with the new text marked. Nothing, for a change that spans lines. */
export function drawChange({ span, replacement }: Suggestion, paint: Paint): string[] {
  const { file, start, end } = span;
  const { line } = file.positionOf(start);
  const [lineStart, before] = [file.lineStarts[line - 1], lineText(file, line)];
  const after = before.slice(0, start - lineStart) + replacement + before.slice(end - lineStart);
  if (end > lineStart + before.length || after.includes("\n") || after.trim() === "") return [];
  const mark = { span: new Span(file, start, start + replacement.length, null), message: "", isPrimary: false, paint };
  const [source, marks] = drawLine(after, lineStart, [mark]);
  const number = String(line).padStart(GUTTER);
  return [`${number} | ${source}`, ...(replacement === "" ? [] : [`${" ".repeat(number.length)} | ${marks}`])];
}

function drawLine(whole: string, lineStart: number, marks: readonly Mark[]): string[] {
  const skipped = whole.length > LONGEST_LINE ? Math.max(0, marks[0].span.start - lineStart - LONGEST_LINE / 2) : 0;
  const text = whole.slice(skipped, skipped + LONGEST_LINE);
  const cellOf = (offset: number): number => displayWidth(text.slice(0, Math.max(0, offset - lineStart - skipped)));
  const placed = marks.map((mark): PlacedMark => {
    const from = cellOf(mark.span.start);
    return { ...mark, from, to: Math.max(from + 1, cellOf(mark.span.end)) };
  });
  return [printable(text), underline(placed), ...hangLabels(placed)];
}

function underline(marks: readonly PlacedMark[]): string {
  const owners: (PlacedMark | undefined)[] = [];
  for (const mark of marks.toSorted((a, b) => Number(a.isPrimary) - Number(b.isPrimary))) {
    for (let cell = mark.from; cell < mark.to; cell++) owners[cell] = mark;
  }
  let row = "";
  for (let start = 0, end = 1; start < owners.length; start = end++) {
    const owner = owners[start];
    while (end < owners.length && owners[end] === owner) end++;
    row += owner ? owner.paint((owner.isPrimary ? "^" : "").padEnd(end - start, "~")) : " ".repeat(end - start);
  }
  return row;
}

/** The rightmost label comes first, so that no label crosses the stem of another. */
function hangLabels(marks: readonly PlacedMark[]): string[] {
  const labelled = marks.filter((mark) => mark.message !== "").sort((a, b) => a.from - b.from);
  const rowEndingIn = (last: PlacedMark, text: string): string => {
    let [row, cell] = ["", 0];
    for (const { from, paint } of labelled) {
      if (from < cell || from >= last.from) continue;
      row += " ".repeat(from - cell) + paint("|");
      cell = from + 1;
    }
    return row + " ".repeat(last.from - cell) + last.paint(text);
  };
  const rows = labelled.toReversed().map((mark) => rowEndingIn(mark, printable(mark.message)));
  return rows.length === 0 ? [] : [rowEndingIn(labelled[labelled.length - 1], "|"), ...rows];
}
