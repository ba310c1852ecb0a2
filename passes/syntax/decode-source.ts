/** Turns a file's bytes into text. `EF BB BF 66 6E 0D 0A` becomes `fn\n`: no byte-order mark, and plain line ends. */

import { isUtf8 } from "node:buffer";
import type { Diagnostics } from "../../ir/diagnostic.ts";
import { type Edition, SourceFile, Span } from "../../ir/span.ts";
import { Bytes, Text } from "../../ir/syntax/source.ts";
import { definePass } from "../pass.ts";

export const decodeSource = definePass({
  name: "decode-source",
  summary: "Read a file's bytes as UTF-8, and normalise its line ends",
  from: Bytes,
  to: Text,
  run: ({ path, bytes, edition }, cx) => ({
    kind: "SourceText",
    file: decodeFile(path, bytes, edition, cx.diagnostics),
  }),
});

/** The text that spans index. */
export function sourceText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}

export function decodeFile(path: string, bytes: Uint8Array, edition: Edition, diagnostics: Diagnostics): SourceFile {
  const wide = wideEncodingOf(bytes);
  if (wide !== null) {
    const span = new Span(new SourceFile(path, "", edition), 0, 0, null);
    diagnostics.fatal(span, null, `this file is in ${wide.slice(0, 6)}, but Rust source must be UTF-8`, {
      help: `save it as UTF-8, or convert it with \`iconv -f ${wide} -t UTF-8\``,
    });
  }
  const file = new SourceFile(path, sourceText(bytes), edition);
  if (isUtf8(bytes)) return file;
  const offset = firstInvalidByte(bytes);
  const at = sourceText(bytes.subarray(0, offset)).length;
  const byte = bytes[offset].toString(16).toUpperCase();
  return diagnostics.fatal(
    new Span(file, at, at + 1, null),
    null,
    `this file is not valid UTF-8: found byte 0x${byte}`,
    {
      help: "if it is in Latin-1, convert it with `iconv -f LATIN1 -t UTF-8`",
    },
  );
}

const WIDE_ENCODINGS = new Map(
  Object.entries({ x0x0: "UTF-16LE", "0x0x": "UTF-16BE", x000: "UTF-32LE", "000x": "UTF-32BE" }),
);

/** The name that `iconv` knows. Without a byte-order mark, the zeros in the first ASCII characters tell. */
function wideEncodingOf(bytes: Uint8Array): string | null {
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (start === "fffe0000" || start === "0000feff") return "UTF-32";
  if (start.startsWith("fffe") || start.startsWith("feff")) return "UTF-16";
  const zeros = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? "0" : "x")).join("");
  return WIDE_ENCODINGS.get(zeros) ?? null;
}

function firstInvalidByte(bytes: Uint8Array): number {
  for (let offset = 0; ; ) {
    const lead = bytes[offset];
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length > 1 && !isUtf8(bytes.subarray(offset, offset + length))) return offset;
    offset += length;
  }
}
