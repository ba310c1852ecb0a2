/** The syntax of format strings, which `asm!` shares: text, and placeholders such as `{name:>+#08.3x}`. */

import type { FormatPlaceholder } from "../../../ir/syntax/surface.ts";

/** An index or a name. */
export type Reference = number | string;
export type WrittenCount = { readonly literal: number } | { readonly reference: Reference };

export interface WrittenPlaceholder extends Omit<FormatPlaceholder, "argument" | "width" | "precision"> {
  readonly argument: Reference;
  readonly width: WrittenCount | null;
  readonly precision: WrittenCount | null;
}

const NAME = String.raw`[_\p{XID_Start}]\p{XID_Continue}*`;
const COUNT = String.raw`\d+\$?|${NAME}\$`;
const placeholderSyntax = (name: string, count: string): string =>
  String.raw`\{\s*(?<argument>\d+|${name})?\s*(?::(?:(?<fill>.)?(?<alignment>[<^>]))?\s*(?<sign>[+-])?(?<alternate>#)?(?<zero>0(?!\$))?` +
  String.raw`(?<width>${count})?(?:\.(?<precision>\*|${count})?)?(?<trait>[xX]?\?|${name})?)?\s*\}`;

const toAscii = (source: string): string =>
  source.replace(String.raw`\p{XID_Start}`, "a-zA-Z").replace(String.raw`\p{XID_Continue}`, String.raw`\w`);

/** Unicode classes take milliseconds to compile, so they are a second resort. */
const ASCII_PLACEHOLDER = new RegExp(placeholderSyntax(toAscii(NAME), toAscii(COUNT)), "suy");
let unicodePlaceholder: RegExp | undefined;

function matchPlaceholder(text: string, at: number): RegExpExecArray | null {
  ASCII_PLACEHOLDER.lastIndex = at;
  const match = ASCII_PLACEHOLDER.exec(text);
  if (match !== null) return match;
  unicodePlaceholder ??= new RegExp(placeholderSyntax(NAME, COUNT), "suy");
  unicodePlaceholder.lastIndex = at;
  return unicodePlaceholder.exec(text);
}

const referenceOf = (written: string): Reference => (/^\d/.test(written) ? Number(written) : written.normalize("NFC"));

/** Adjacent text is joined, and the arguments that placeholders leave out are numbered. */
export function parseFormatString(text: string, fail: (problem: string) => never): (string | WrittenPlaceholder)[] {
  const pieces: (string | WrittenPlaceholder)[] = [];
  let pending = "";
  let nextArgument = 0;
  const countOf = (written: string | undefined): WrittenCount | null => {
    if (written === undefined) return null;
    if (written === "*") return { reference: nextArgument++ };
    if (written.endsWith("$")) return { reference: referenceOf(written.slice(0, -1)) };
    return Number.isSafeInteger(Number(written))
      ? { literal: Number(written) }
      : fail(`the count ${written} is too large`);
  };

  for (let at = 0; at < text.length; ) {
    const character = text[at];
    const isBrace = character === "{" || character === "}";
    if (!isBrace || text[at + 1] === character) {
      pending += character;
      at += isBrace ? 2 : 1;
      continue;
    }
    if (character === "}") fail("unmatched `}`; write `}}` for a brace");
    const match =
      matchPlaceholder(text, at) ?? fail("expected `}` to close a well-formed placeholder; write `{{` for a brace");
    const parts: Partial<Record<string, string>> = match.groups ?? {};
    if (parts.argument === "_") fail("`_` is not an argument's name");
    if (pending !== "") pieces.push(pending);
    pending = "";
    at += match[0].length;
    const precision = countOf(parts.precision);
    const { alignment, sign, trait = "" } = parts;
    pieces.push({
      argument: parts.argument === undefined ? nextArgument++ : referenceOf(parts.argument),
      trait: trait.endsWith("?") ? "?" : trait,
      fill: parts.fill ?? null,
      alignment: alignment === "<" || alignment === "^" || alignment === ">" ? alignment : null,
      sign: sign === "+" || sign === "-" ? sign : null,
      alternate: parts.alternate !== undefined,
      zeroPad: parts.zero !== undefined,
      debugHex: trait === "x?" ? "x" : trait === "X?" ? "X" : null,
      width: countOf(parts.width),
      precision,
    });
  }
  return pending === "" ? pieces : [...pieces, pending];
}
