/** Characters that start no token. Most come from a word processor or a web page, and it is plain what they were. */

import type { Diagnostics } from "../../ir/diagnostic.ts";
import { type SourceFile, Span } from "../../ir/span.ts";
import type { Token } from "../../ir/syntax/tokens.ts";
import { characterAt, lookalikeOf } from "./characters.ts";

/** What the text up to `end` was meant to be. A space is no token. */
export interface Reading {
  readonly token: Pick<Token, "kind" | "text"> | null;
  readonly end: number;
}

/** Reports the character. Gives up on the file unless there is a likely reading. */
export function readStray(file: SourceFile, start: number, diagnostics: Diagnostics): Reading {
  const character = characterAt(file.text, start);
  const number = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /[\p{C}\p{Z}]/u.test(character) ? number : `\`${character}\` (${number})`;
  const spanTo = (end: number): Span => new Span(file, start, end, null);
  const next = start + character.length;
  const lookalike = lookalikeOf(character);
  if (lookalike === null) {
    const help = character === "\0" ? "this may be a binary file, or text in UTF-16" : undefined;
    return diagnostics.fatal(spanTo(next), null, `unknown start of token: ${shown}`, { help });
  }
  const { ascii, noun } = lookalike;
  const message = `unknown start of token: ${shown}, ${noun}`;
  const help = `write ${ascii === " " ? "an ordinary space" : `\`${ascii}\``} instead`;
  const reading = readAs(ascii, file.text, next) ?? diagnostics.fatal(spanTo(next), null, message, { help });
  const replacement = reading.token?.text ?? " ";
  diagnostics.error(spanTo(next), null, message, {
    suggestions: [{ span: spanTo(reading.end), replacement, message: help }],
  });
  return reading;
}

function readAs(ascii: string, text: string, next: number): Reading | null {
  let end = next;
  const isAlike = (): boolean => lookalikeOf(text[end])?.ascii === ascii || text[end] === ascii;
  if (ascii === " ") {
    while (end < text.length && isAlike()) end++;
    return { token: null, end };
  }
  if (ascii !== '"' && ascii !== "'")
    return /^[\\`]$/.test(ascii) ? null : { token: { kind: "Punctuation", text: ascii }, end };
  while (end < text.length && text[end] !== "\n" && !isAlike()) end++;
  if (end === text.length || text[end] === "\n") return null;
  const contents = text.slice(next, end);
  const isCharacter = ascii === "'" && /^[^\\]$/u.test(contents);
  return { token: { kind: "Literal", text: isCharacter ? `'${contents}'` : `"${contents}"` }, end: end + 1 };
}
