/** Classes of characters, by UTF-16 code unit where ASCII is enough. */

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAsciiLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90);

/** Unicode's `Pattern_White_Space`. */
export function isWhitespace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

export const characterAt = (text: string, at: number): string => String.fromCodePoint(text.codePointAt(at) ?? 0);

export function startsName(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 128 ? /\p{XID_Start}/u.test(characterAt(text, at)) : code === 95 || isAsciiLetter(code);
}

/** Where the run of characters that may continue a name ends. */
export function endOfName(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isAsciiLetter(code) || code === 95 || isDigit(code)) at++;
    else if (code >= 128 && /\p{XID_Continue}/u.test(characterAt(text, at))) at += characterAt(text, at).length;
    else break;
  }
  return at;
}

const LOOKALIKES: readonly (readonly [ascii: string, noun: string, characters: string])[] = [
  ['"', "a curly quote", "“”„‟″＂«»"],
  ["'", "a curly quote", "‘’‚‛′´＇"],
  ["'", "a backtick", "`"],
  ["-", "a dash", "‐‑‒–—−－"],
  [";", "a Greek question mark", "\u037e"],
  ["*", "a multiplication sign", "×∗"],
  [".", "a dot", "。·"],
  [",", "an ideographic comma", "、"],
  [":", "a ratio sign", "∶"],
  ["<=", "a mathematical sign", "≤"],
  [">=", "a mathematical sign", "≥"],
  ["!=", "a mathematical sign", "≠"],
  ["..", "an ellipsis", "…"],
  [" ", "a no-break space", "\u00a0\u2007\u202f"],
  [" ", "a typographic space", "\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u205f\u3000"],
  [" ", "a zero-width space", "\u200b\u2060"],
  [" ", "a byte-order mark", "\ufeff"],
];

export interface Lookalike {
  readonly ascii: string;
  readonly noun: string;
}

const FULL_WIDTH = { first: 0xff01, last: 0xff5e, offset: 0xfee0 };

/** The ASCII that a word processor or an input method may have turned into this character. */
export function lookalikeOf(character: string): Lookalike | null {
  const [ascii, noun] = LOOKALIKES.find(([, , characters]) => characters.includes(character)) ?? [];
  if (ascii !== undefined && noun !== undefined) return { ascii, noun };
  const code = character.charCodeAt(0);
  if (code < FULL_WIDTH.first || code > FULL_WIDTH.last) return null;
  return { ascii: String.fromCharCode(code - FULL_WIDTH.offset), noun: "a full-width sign" };
}
