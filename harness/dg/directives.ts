/**
 * Finds the directives in a test's text. Like DejaGnu it goes by lines and knows nothing of Rust, so a directive may
 * stand in either kind of comment. Unlike DejaGnu, it reports what nearly is one instead of passing over it.
 */

import { DirectiveError, readClosedCommand, type Word } from "./tcl-words.ts";

export interface Directive {
  readonly name: string;
  readonly words: readonly Word[];
  readonly line: number;
  /** Where in its line it starts and ends, braces included. */
  readonly start: number;
  readonly end: number;
}

export interface Problem {
  readonly line: number;
  readonly message: string;
}

/** Runs `action`, and notes a `DirectiveError` as a problem at `line`. */
export function noting(problems: Problem[], line: number, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof DirectiveError)) throw error;
    problems.push({ line, message: error.message });
  }
}

function directivesOnLine(text: string, line: number): Directive[] {
  const directives: Directive[] = [];
  const opening = /\{(\s*)dg-[a-z]/g;
  for (let found = opening.exec(text); found !== null; found = opening.exec(text)) {
    if (found[1] === "") throw new DirectiveError("a space must follow the `{` of a directive");
    const { words, end } = readClosedCommand(text, found.index + 1);
    directives.push({ name: words[0].value, words: words.slice(1), line, start: found.index, end });
    opening.lastIndex = end;
  }
  if (directives.length === 0 && /\/[/*]\s*dg-[a-z-]+\s+["{]/.test(text)) {
    throw new DirectiveError("a directive must stand between `{ ` and ` }`");
  }
  return directives;
}

export function findDirectives(lines: readonly string[], problems: Problem[]): Directive[] {
  const directives: Directive[] = [];
  lines.forEach((text, index) => {
    if (text.includes("dg-")) noting(problems, index + 1, () => directives.push(...directivesOnLine(text, index + 1)));
  });
  return directives;
}
