/** Where a piece of the program came from: a range of a file, and the macro expansions that carried it. */

import type { Def } from "./def.ts";

export type Edition = 2015 | 2018 | 2021 | 2024;

export interface Position {
  /** Both count from 1. The column counts code points. */
  readonly line: number;
  readonly column: number;
}

const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

export class SourceFile {
  #text: string | (() => string);
  #lineStarts: number[] | null = null;

  /** The text of a library's file is read only if a position in it is asked for. */
  constructor(
    readonly path: string,
    text: string | (() => string),
    readonly edition: Edition,
  ) {
    this.#text = text;
  }

  get text(): string {
    if (typeof this.#text !== "string") this.#text = this.#text();
    return this.#text;
  }

  get lineStarts(): readonly number[] {
    if (this.#lineStarts === null) {
      const { text } = this;
      this.#lineStarts = [0];
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#lineStarts.push(at + 1);
    }
    return this.#lineStarts;
  }

  positionOf(offset: number): Position {
    const starts = this.lineStarts;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const before = this.text.slice(starts[low], offset);
    return { line: low + 1, column: before.length - (before.match(SURROGATE_PAIRS)?.length ?? 0) + 1 };
  }
}

/** Which names an expansion hides from its caller: none, locals and labels (`macro_rules!`), or all (`macro`). */
export type Transparency = "transparent" | "semi-transparent" | "opaque";

/** One use of one macro. Compared by identity. */
export class Expansion {
  constructor(
    readonly macro: Def,
    readonly callSite: Span,
    readonly transparency: Transparency,
  ) {}
}

/** The expansions that a token went through, the latest first. Compared by identity. */
export class SyntaxContext {
  /** A token that a procedural macro has made points into the caller's text, but has the macro's edition. */
  readonly edition: Edition | null;

  constructor(
    readonly expansion: Expansion,
    readonly parent: SyntaxContext | null,
  ) {
    const { crate } = expansion.macro;
    this.edition = parent !== null ? parent.edition : crate.isProcedural ? crate.edition : null;
  }
}

export class Span {
  /** `start` and `end` index `file.text`. */
  constructor(
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
    readonly context: SyntaxContext | null,
  ) {}

  /** The edition whose rules apply here: that of the text, which for a macro's body is the macro's crate's. */
  get edition(): Edition {
    return this.context?.edition ?? this.file.edition;
  }

  /** From here to the end of `last`, when both lie in one piece of text. */
  to(last: Span): Span {
    if (last.file !== this.file || last.context !== this.context || last.end <= this.end) return this;
    return new Span(this.file, this.start, last.end, this.context);
  }

  /** The outermost macro call that led here, or this span if it was written by hand. */
  get callSite(): Span {
    return this.context === null ? this : this.context.expansion.callSite.callSite;
  }

  toString(): string {
    const { line, column } = this.file.positionOf(this.start);
    return `${this.file.path}:${line}:${column}`;
  }
}

export const textOf = ({ file, start, end }: Span): string => file.text.slice(start, end);

export const noSpan: Span = new Span(new SourceFile("<built-in>", "", 2021), 0, 0, null);
