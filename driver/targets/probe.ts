/**
 * Asks a C compiler for the values of constant expressions without running anything, so that it works for any target.
 * The expressions become one array of 64-bit words after a marker, which is then found in the object file's bytes.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UsageError } from "../options/settings.ts";
import { installCommand, type Platform } from "./platforms.ts";

/** A target, and the command of the C compiler for it. */
export interface Toolchain {
  readonly platform: Platform;
  readonly cc: readonly string[];
}

/** Not a palindrome, so that the way it is stored tells the byte order. */
const marker = Buffer.from("SwArF#1c", "latin1");

/** The value of each expression, as a signed 64-bit integer. */
export function evaluateInC(
  toolchain: Toolchain,
  preamble: string,
  expressions: readonly string[],
): ReadonlyMap<string, bigint> {
  const words = [`0x${marker.toString("hex")}`, ...expressions].map((expression) => `  (long long)(${expression}),\n`);
  const object = compile(toolchain, `${preamble}\nconst long long answers[] = {\n${words.join("")}};\n`);

  const bigEndian = object.includes(marker);
  const start = object.indexOf(bigEndian ? marker : Buffer.from(marker).reverse());
  if (start < 0) throw new Error(`the object file that \`${toolchain.cc.join(" ")}\` wrote holds no machine data`);
  const word = (index: number): bigint =>
    bigEndian ? object.readBigInt64BE(start + 8 * index) : object.readBigInt64LE(start + 8 * index);
  return new Map(expressions.map((expression, index) => [expression, word(index + 1)]));
}

function compile({ platform, cc: [program, ...options] }: Toolchain, source: string): Buffer {
  const folder = mkdtempSync(join(tmpdir(), "swarf-probe-"));
  try {
    const output = join(folder, "probe.o");
    const flags = [...options, ...platform.gccFlags, "-w", "-fno-lto", "-x", "c", "-c", "-", "-o", output];
    const result = spawnSync(program, flags, { input: source, encoding: "utf8" });
    if (result.status === 0) return readFileSync(output);
    const advice = `Install GCC and the C library for ${platform.triple} with \`${installCommand(platform)}\``;
    if (result.error) throw new UsageError(`cannot find \`${program}\`. ${advice}, or name yours with --cc=COMMAND`);
    throw new UsageError(`\`${program}\` does not work. ${advice}\n${result.stderr.trimEnd()}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
