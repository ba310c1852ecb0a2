/**
 * The bundled plugin `literals`.
 *
 *     fourcc!("FOO ")     →    0x464F4F20u32
 *     hex!("00 aa ff")    →    [0u8, 170u8, 255u8]
 *     utf16!("é😀")       →    [233u16, 55357u16, 56832u16]
 */

import type { Span } from "../../ir/span.ts";
import { definePlugin, type MacroCall } from "./plugin.ts";

/** The first argument, in a call that may have up to `most`. */
function stringOf(call: MacroCall, most: number): { readonly value: string; readonly span: Span } {
  if (call.args.length > most) call.fail(call.args[most][0]?.span ?? call.span, "too many arguments");
  const literal = call.literal(0);
  return literal.kind === "String" ? literal : call.fail(literal.span, "expected a string literal");
}

const arrayOf = (numbers: readonly number[], type: string): string =>
  numbers.length === 0 ? `[0${type}; 0]` : `[${numbers.map((number) => number + type).join(", ")}]`;

function fourcc(call: MacroCall): string {
  const { value, span } = stringOf(call, 2);
  const codes = [...value].map((character) => character.codePointAt(0) ?? 0);
  if (codes.length !== 4) call.fail(span, `a four-character code needs 4 characters, but this has ${codes.length}`);
  if (codes.some((code) => code > 0xff)) call.fail(span, "a four-character code takes only code points up to 255");
  const order = call.args[1]?.map(({ text }) => text).join(" ") ?? "big";
  if (!["big", "little", "target"].includes(order)) {
    call.fail(call.args[1][0]?.span ?? call.span, "the byte order must be `big`, `little` or `target`");
  }
  const isBig = order === "target" ? call.cx.target.isBigEndian : order === "big";
  return `0x${Buffer.from(isBig ? codes : codes.reverse()).toString("hex")}u32`;
}

function hex(call: MacroCall): string {
  const { value, span } = stringOf(call, 1);
  const stray = /[^\s0-9a-f]/iu.exec(value);
  if (stray) call.fail(span, `\`${stray[0]}\` is not a hexadecimal digit`);
  const groups = value.split(/\s+/);
  if (groups.some((group) => group.length % 2 === 1)) call.fail(span, "each byte needs two digits, side by side");
  return arrayOf([...Buffer.from(groups.join(""), "hex")], "u8");
}

function utf16(call: MacroCall): string {
  const { value } = stringOf(call, 1);
  return arrayOf(
    Array.from({ length: value.length }, (_, index) => value.charCodeAt(index)),
    "u16",
  );
}

export const literals = definePlugin({ name: "literals", macros: { fourcc, hex, utf16 } });
