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

const LOOKALIKES: Readonly<Record<string, string>> = {
  '"': "“”„‟″＂«»",
  "'": "‘’‚‛′´`＇",
  "-": "‐‑‒–—−－",
  ";": "\u037e；",
  ",": "，、",
  ":": "：∶",
  ".": "．。·",
  "(": "（",
  ")": "）",
  "{": "｛",
  "}": "｝",
  "!": "！",
  "=": "＝",
  "*": "×∗",
  " ": "\u00a0\u2002\u2003\u2009\u200b\u202f\u3000\ufeff",
};

/** The ASCII character that a word processor or an input method may have turned into this one. */
export const lookalikeOf = (character: string): string | undefined =>
  Object.keys(LOOKALIKES).find((ascii) => LOOKALIKES[ascii].includes(character));
