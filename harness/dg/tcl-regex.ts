/**
 * Translates Tcl's regular expressions (the `re_syntax` manual page) into JavaScript's.
 *
 *     (?n)^\mfn [[:alpha:]]+.*   →   (?<![^\n])\b(?=\w)fn [\p{L}]+[^\n]*
 *
 * By default `.` matches a newline, and `^` and `$` match only at the ends of the whole text.
 */

import { DirectiveError } from "./tcl-words.ts";

const namedClasses: Readonly<Record<string, string>> = {
  alpha: "\\p{L}",
  upper: "\\p{Lu}",
  lower: "\\p{Ll}",
  digit: "\\d",
  xdigit: "\\da-fA-F",
  alnum: "\\p{L}\\d",
  space: "\\s",
  blank: " \\t",
  punct: "\\p{P}",
  cntrl: "\\p{Cc}",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  print: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}",
};

/** The escapes that mean something else, or nothing, to JavaScript. */
const differentEscapes: Readonly<Record<string, string>> = {
  a: "\\x07",
  b: "\\x08",
  B: "\\\\",
  e: "\\x1b",
  A: "^",
  Z: "$",
  m: "\\b(?=\\w)",
  M: "\\b(?<=\\w)",
  y: "\\b",
  Y: "\\B",
};

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|0[0-7]{0,2}|.)`;
const BRACKETS = String.raw`\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]`;
const BOUND = String.raw`\{\d+(?:,\d*)?\}`;
const pieces = new RegExp(`${ESCAPE}|${BRACKETS}|${BOUND}|.`, "gsu");
const piecesInBrackets = new RegExp(String.raw`${ESCAPE}|\[:\w+:\]|[[\]]`, "gsu");

const codePoint = (value: number): string => `\\u{${value.toString(16)}}`;

function translateEscape(body: string): string {
  if (/^[xuU]./.test(body)) return codePoint(Number.parseInt(body.slice(1), 16));
  if (body.startsWith("0")) return codePoint(Number.parseInt(body, 8));
  return /[a-z\d]/i.test(body) ? (differentEscapes[body] ?? `\\${body}`) : codePoint(body.codePointAt(0) ?? 0);
}

function translateBrackets(piece: string, stopsAtNewline: boolean): string {
  const isNegated = piece[1] === "^";
  const members = piece.slice(isNegated ? 2 : 1, -1).replace(piecesInBrackets, (member) => {
    if (member.length === 1) return `\\${member}`;
    if (member.startsWith("\\")) return translateEscape(member.slice(1));
    const name = member.slice(2, -2);
    if (!Object.hasOwn(namedClasses, name)) throw new DirectiveError(`there is no character class ${member}`);
    return namedClasses[name];
  });
  return isNegated ? `${stopsAtNewline ? "(?:(?!\\n)" : "(?:"}[^${members}])` : `[${members}]`;
}

/** A pattern, for Tcl or for JavaScript, that matches just this text. */
export const literalPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The result is global: use it with `match`, `search` and `replace`, which keep no state. */
export function tclRegex(pattern: string): RegExp {
  const [director = "", letters = ""] = /^(?:\*\*\*:)?(?:\(\?([a-z]+)\))?/.exec(pattern) ?? [];
  const flags = letters.includes("i") ? "gui" : "gu";
  const body = pattern.slice(director.length);
  if (pattern.startsWith("***=")) return new RegExp(literalPattern(pattern.slice(4)), flags);
  if (letters.includes("q")) return new RegExp(literalPattern(body), flags);
  if (/[^cimnpstwx]/.test(letters)) throw new DirectiveError(`the options ${director} are not supported`);

  const stopsAtNewline = /[mnp]/.test(letters);
  const anchorsAtLines = /[mnw]/.test(letters);
  const source = body.replace(pieces, (piece) => {
    if (piece.length > 1 && piece[0] === "\\") return translateEscape(piece.slice(1));
    if (piece.length > 1 && piece[0] === "[") return translateBrackets(piece, stopsAtNewline);
    if (piece === ".") return stopsAtNewline ? "[^\\n]" : "[^]";
    if (piece === "^" && anchorsAtLines) return "(?<![^\\n])";
    if (piece === "$" && anchorsAtLines) return "(?![^\\n])";
    if (piece === "{" || piece === "}" || piece === "]") return `\\${piece}`;
    return letters.includes("x") && /\s/.test(piece) ? "" : piece;
  });
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new DirectiveError(`\`${pattern}\` is not a regular expression: ${String(error).split(": ").at(-1)}`);
  }
}
