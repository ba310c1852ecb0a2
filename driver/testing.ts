/** For unit tests: compiles a string in this process. A crate that is not `#![no_core]` needs `npm run build` first. */

import type { Diagnostic } from "../ir/diagnostic.ts";
import type { Context } from "../sema/context.ts";
import { Compilation } from "./compilation.ts";
import { Instruments } from "./instruments.ts";
import { parseArguments } from "./options/parse.ts";

export { parseText } from "../passes/syntax/parse-text.ts";

export interface Compiled {
  /** For asking queries about `cx.crate`. */
  readonly cx: Context;
  readonly diagnostics: readonly Diagnostic[];
  /** What `-fdump-after=` printed. */
  readonly dump: string;
  /** Null unless the compilation went all the way. */
  readonly c: string | null;
}

/** `options` are those of the command line. The edition is 2021 unless they say otherwise. Every pass is verified. */
export async function compileText(text: string, ...options: readonly string[]): Promise<Compiled> {
  const settings = parseArguments(["--edition=2021", "-fverify-ir", ...options]);
  const pieces: string[] = [];
  const instruments = await Instruments.create(settings, (piece) => pieces.push(piece));
  const compilation = new Compilation({ path: "test.rs", bytes: Buffer.from(text) }, settings, instruments);
  compilation.analyse();
  const generates = settings.reaches("end") && !settings.emit.has("metadata") && !compilation.hasErrors;
  const c = generates ? (compilation.generate(1)?.units[0] ?? null) : null;
  return { cx: compilation.session, diagnostics: compilation.diagnostics, dump: pieces.join(""), c };
}

const describe = ({ span, code, message }: Diagnostic): string =>
  `${span?.file.positionOf(span.start).line ?? 0}: ${code === null ? "" : `${code} `}${message}`;

/** Each as `LINE: CODE message`. The crate is a library, and no code is generated. */
export async function diagnosticsOf(text: string, ...options: readonly string[]): Promise<string[]> {
  return (await compileText(text, "--crate-type=lib", "--emit=metadata", ...options)).diagnostics.map(describe);
}

/** The units whose name contains `unit` after a pass, without their headings. Throws if the crate has errors. */
export async function dumpAfter(pass: string, text: string, unit = "", ...options: readonly string[]): Promise<string> {
  const { dump, diagnostics } = await compileText(text, `-fdump-after=${pass}`, `-fdump-filter=${unit}`, ...options);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(describe).join("\n"));
  return dump.replace(/^\/\/ after .*\n/gm, "").trim();
}
