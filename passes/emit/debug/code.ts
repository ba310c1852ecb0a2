/** The code in GCC's assembly, in which `.loc` directives say which line each run of instructions comes from. */

import type { LineRange } from "../../../ir/low/source-variable.ts";
import { END_OF_PROLOGUE } from "../names.ts";
import { type Encoded, forms } from "./dwarf.ts";
import { type GccEntry, operandOf } from "./read.ts";

/** It lasts until the next one starts. */
export interface Run {
  readonly label: string;
  readonly line: number;
}

const isPosition = (text: string): boolean => text.startsWith("\t.loc ");

const lineOf = (position: string): number => Number(position.split(" ")[2]);

export class Code {
  /** The lists of ranges that have been asked for. */
  readonly #ranges: string[] = [];
  readonly #labels = new Map<string, number>();

  /** `lines` is changed in place, and keeps its length. */
  constructor(
    private readonly lines: string[],
    private readonly pointerSize: number,
  ) {
    lines.forEach((text, index) => {
      if (/^\W+LF[BE]\d+:$/.test(text)) this.#labels.set(text.slice(0, -1), index);
    });
  }

  /** Labels the runs of a function, and its end. There are none if GCC has cut the function in parts. */
  runsOf({ attributes }: GccEntry): Run[] {
    const { lines } = this;
    const [first, last] = ["low_pc", "high_pc"].map(
      (name) => operandOf(attributes.get(name)?.directives[0] ?? "").split("-")[0],
    );
    const [start, end] = [this.#labels.get(first), this.#labels.get(last)];
    if (start === undefined || end === undefined) return [];
    this.#mergePrologue(start, end);
    this.#placeEpilogue(start, end);
    const runs: Run[] = [];
    for (let index = start; index < end; index++) {
      if (!isPosition(lines[index])) continue;
      const line = lineOf(lines[index]);
      if (line === runs.at(-1)?.line) continue;
      runs.push({ label: `.Lrun${index}`, line });
      lines[index] = `.Lrun${index}:\n${lines[index]}`;
    }
    return [...runs, { label: last, line: 0 }];
  }

  /** A debugger takes a function's second position for the start of its body, so the prologue must have only one. */
  #mergePrologue(start: number, end: number): void {
    const { lines } = this;
    const positions: number[] = [];
    for (let index = start; index < end; index++) {
      if (isPosition(lines[index])) positions.push(index);
      if (!lines[index].includes(END_OF_PROLOGUE)) continue;
      lines[index] = `${lines[positions[positions.length - 1]].split(" ", 4).join(" ")} prologue_end`;
      for (const position of positions.slice(1)) lines[position] = "";
      return;
    }
  }

  /** libgccjit puts the epilogue at the function's start. It belongs on the last line. */
  #placeEpilogue(start: number, end: number): void {
    const { lines } = this;
    const [first, ...rest] = lines
      .slice(start, end)
      .flatMap((text, index) => (isPosition(text) ? [start + index] : []));
    const final = rest.pop();
    if (final === undefined || rest.length === 0 || lines[final] !== lines[first]) return;
    lines[final] = lines[
      rest.reduce((latest, index) => (lineOf(lines[index]) > lineOf(lines[latest]) ? index : latest))
    ]
      .split(" ", 4)
      .join(" ");
  }

  /** The addresses of the code for some lines. Null if there is none. */
  rangesOf(runs: readonly Run[], [first, last]: LineRange): Encoded | null {
    const isInside = (run: Run | undefined): boolean => run !== undefined && first <= run.line && run.line <= last;
    const bounds = runs.filter((run, index) => isInside(run) !== isInside(runs[index - 1])).map(({ label }) => label);
    if (bounds.length === 0) return null;
    const label = `.Lscope${this.#ranges.length}`;
    // The first pair makes the addresses absolute, and the last ends the list.
    this.#ranges.push(`${label}:\n\t.${this.pointerSize}byte -1, 0, ${bounds.join(", ")}, 0, 0`);
    return { form: forms.sec_offset, directives: [`\t.4byte ${label}`] };
  }

  finish(): string[] {
    return [...this.lines, '\t.section .debug_ranges,""', ...this.#ranges];
  }
}
