/** Names and literals as Rust source. */

import { isPathKeyword, isReserved } from "../keywords.ts";
import type { Identifier, Literal } from "../tokens.ts";

export function showName({ name, span }: Identifier): string {
  if (name[0] === "'")
    return name !== "'static" && name !== "'_" && isReserved(name.slice(1), span.edition)
      ? `'r#${name.slice(1)}`
      : name;
  return name !== "_" && !isPathKeyword(name) && isReserved(name, span.edition) ? `r#${name}` : name;
}

const ESCAPES: Readonly<Record<string, string | undefined>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\0": "\\0",
  "\\": "\\\\",
};

function quoted(text: string, quote: '"' | "'", isBytes: boolean): string {
  const escaped = text.replace(/[^ -~]|["'\\]/gu, (character) => {
    if (character === '"' || character === "'") return character === quote ? `\\${quote}` : character;
    const code = (character.codePointAt(0) ?? 0).toString(16);
    if (isBytes) return ESCAPES[character] ?? `\\x${code.padStart(2, "0")}`;
    return ESCAPES[character] ?? (/[\p{C}\p{Z}]/u.test(character) ? `\\u{${code}}` : character);
  });
  return `${quote}${escaped}${quote}`;
}

export const quoteString = (text: string): string => quoted(text, '"', false);

export function showLiteral(literal: Literal): string {
  switch (literal.kind) {
    case "Boolean":
      return String(literal.value);
    case "Integer":
      return `${literal.value}${literal.suffix}`;
    case "Float":
      return `${literal.digits}${literal.suffix}`;
    case "Character":
      return quoted(String.fromCodePoint(literal.value), "'", false);
    case "Byte":
      return `b${quoted(String.fromCharCode(literal.value), "'", true)}`;
    case "String":
      return quoteString(literal.value);
    case "ByteString":
    case "CString":
      return `${literal.kind === "CString" ? "c" : "b"}${quoted(Buffer.from(literal.bytes).toString("latin1"), '"', true)}`;
  }
}
