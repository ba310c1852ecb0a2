/** The values of literal tokens: `0xff_u8` is 255 with the suffix `u8`, and `"\u{41}"` is `A`. */

import type { Diagnostics } from "../../ir/diagnostic.ts";
import { Span } from "../../ir/span.ts";
import type { Literal, TokenTree } from "../../ir/syntax/tokens.ts";
import { Stop } from "../../nanopass/index.ts";
import { characterAt, isDigit } from "./characters.ts";

type Fail = (message: string, code?: string) => never;

export function literalOf({ text, span }: TokenTree, diagnostics: Diagnostics): Literal {
  return isDigit(text.charCodeAt(0))
    ? numberOf(text, (message, code) => diagnostics.fatal(span, code ?? null, message))
    : quotedOf(text, span, diagnostics);
}

/** Null after an error. */
export function literalOrNull(token: TokenTree, diagnostics: Diagnostics): Literal | null {
  try {
    return literalOf(token, diagnostics);
  } catch (error) {
    if (error instanceof Stop) return null;
    throw error;
  }
}

const NUMBER_PARTS = /^(0x[\da-fA-F_]*|0[ob][\d_]*|[\d_]+(\.[\d_]*)?([eE](?:[+-][\d_]*|_*\d[\d_]*))?)(.*)$/;
const INTEGER_SUFFIX = /^(?:[iu](?:8|16|32|64|128|size))?$/;
const FLOAT_SUFFIX = /^(?:f(?:16|32|64|128))?$/;

function numberOf(text: string, fail: Fail): Literal {
  const [, written, fraction, exponent, suffix] = NUMBER_PARTS.exec(text) ?? fail("invalid number");
  const digits = written.replaceAll("_", "");
  const hasRadix = /^0[xob]/.test(written);
  if (fraction !== undefined || exponent !== undefined || (suffix !== "" && FLOAT_SUFFIX.test(suffix))) {
    if (hasRadix) fail("a float literal must be decimal");
    if (exponent !== undefined && !/\d/.test(exponent)) fail("expected at least one digit in the exponent");
    if (!FLOAT_SUFFIX.test(suffix)) fail(`invalid suffix \`${suffix}\` for a float literal`);
    return { kind: "Float", digits, suffix };
  }
  if (!INTEGER_SUFFIX.test(suffix)) fail(`invalid suffix \`${suffix}\` for a number literal`);
  if (hasRadix && digits.length === 2) fail("no valid digits found for this number", "E0768");
  if (/^0b.*[2-9]|^0o.*[89]/.test(digits)) fail(`invalid digit for a base ${digits[1] === "b" ? 2 : 8} literal`);
  const value = BigInt(digits);
  if (value >> 128n !== 0n) fail("this integer literal is too large");
  return { kind: "Integer", value, suffix };
}

const SIMPLE_ESCAPES: Readonly<Record<string, string | undefined>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  0: "\0",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

/** Bytes are held as the characters of a string, one each, until the end. */
type Encoding = "text" | "ascii" | "utf8";

function quotedOf(text: string, span: Span, diagnostics: Diagnostics): Literal {
  const fail = (message: string, help?: string): never => diagnostics.fatal(span, null, message, { help });
  const open = text.search(/["']/);
  const close = text.lastIndexOf(text[open]);
  const prefix = text.slice(0, open);
  const suffix = text.slice(close + 1).replace(/^#+/, "");
  if (suffix !== "") fail(`invalid suffix \`${suffix}\`: only numbers take one`);
  const encoding: Encoding = prefix[0] === "b" ? "ascii" : prefix[0] === "c" ? "utf8" : "text";
  const written = text.slice(open + 1, close);
  if (written.includes("\r")) fail("a bare carriage return is not allowed in a literal", "write `\\r`");
  if (encoding === "ascii" && /[\u0080-\uffff]/.test(written))
    fail("non-ASCII character in a byte literal", "use `\\xHH`");
  const value = prefix.includes("r")
    ? encode(written, encoding)
    : unescape(written, encoding, (message, at) => {
        const isVerbatim = span.end - span.start === text.length;
        const start = span.start + open + 1 + at;
        return diagnostics.fatal(
          isVerbatim ? new Span(span.file, start, start + 2, span.context) : span,
          null,
          message,
        );
      });

  if (text[open] === "'") {
    if (/^['\t\n]$/.test(written)) fail("this character must be escaped");
    if (value === "") fail("empty character literal");
    if (characterAt(value, 0) !== value)
      fail("a character literal holds one code point", "a string takes double quotes");
    return { kind: encoding === "text" ? "Character" : "Byte", value: value.codePointAt(0) ?? 0 };
  }
  if (encoding === "text") return { kind: "String", value };
  if (encoding === "utf8" && value.includes("\0")) fail("a C string cannot contain a NUL");
  return { kind: encoding === "utf8" ? "CString" : "ByteString", bytes: new Uint8Array(Buffer.from(value, "latin1")) };
}

const encode = (text: string, encoding: Encoding): string =>
  encoding === "utf8" ? Buffer.from(text).toString("latin1") : text;

function unescape(written: string, encoding: Encoding, fail: (message: string, at: number) => never): string {
  if (!written.includes("\\")) return encode(written, encoding);
  return written.replace(
    /[^\\]+|\\(?:\n[ \t\n]*|x[\da-fA-F]{2}|u\{[\da-fA-F][\da-fA-F_]*\}|.)/gsu,
    (part, at: number) => {
      if (part[0] !== "\\") return encode(part, encoding);
      const letter = part[1];
      if (letter === "\n") return "";
      if (letter === "x") {
        if (part.length === 2) fail("a `\\x` escape takes two hexadecimal digits", at);
        const code = Number.parseInt(part.slice(2), 16);
        if (code > 0x7f && encoding === "text") fail("out of range hex escape: at most `\\x7f` is allowed here", at);
        return String.fromCharCode(code);
      }
      if (letter === "u") {
        if (encoding === "ascii") fail("a byte literal cannot hold a unicode escape", at);
        const digits = part.slice(3, -1).replaceAll("_", "");
        if (digits.length === 0 || digits.length > 6)
          fail("a unicode escape is `\\u{…}` with one to six hex digits", at);
        const code = Number.parseInt(digits, 16);
        if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) fail("invalid unicode character escape", at);
        return encode(String.fromCodePoint(code), encoding);
      }
      return SIMPLE_ESCAPES[letter] ?? fail(`unknown character escape \`${part}\``, at);
    },
  );
}
