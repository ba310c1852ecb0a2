/** Compiles without starting a process. */

import { Compilation, readSource } from "./compilation.ts";
import { renderDiagnostics } from "./diagnostics/report.ts";
import { rootCause } from "./fault.ts";
import { Instruments } from "./instruments.ts";
import { parseArguments } from "./options/parse.ts";
import { UsageError } from "./options/settings.ts";
import { writeOutputs } from "./outputs.ts";
import type { Plugin } from "./plugins/plugin.ts";

export interface CompileRequest {
  /** The crate's root file. */
  readonly file: string;
  /** Stands for the file's contents, which then need not exist. */
  readonly text?: string;
  /** As on the command line. With neither `-o` nor `--emit`, the crate is checked and nothing is written. */
  readonly options?: readonly string[];
  readonly plugins?: readonly Plugin[];
}

export interface Message {
  readonly severity: "error" | "warning";
  readonly code: string | null;
  readonly message: string;
  readonly location: { readonly file: string; readonly line: number; readonly column: number } | null;
  /** As the command prints it. */
  readonly rendered: string;
}

export interface CompileResult {
  readonly succeeded: boolean;
  readonly messages: readonly Message[];
  /** What `-fdump-after=` printed. */
  readonly dump: string;
}

/** Errors in the program are in the result. A wrong option, a failing plugin or a missing tool is thrown. */
export async function compile({ file, text, options = [], plugins }: CompileRequest): Promise<CompileResult> {
  const settings = parseArguments(["--color=never", ...options]);
  const writes = settings.output !== null || settings.emit.size > 0;
  if (!writes) settings.emit.set("metadata", null);
  const pieces: string[] = [];
  const instruments = await Instruments.create(settings, (piece) => pieces.push(piece), plugins);
  const source = text === undefined ? readSource(file) : { path: file, bytes: Buffer.from(text) };
  const compilation = new Compilation(source, settings, instruments);
  try {
    compilation.analyse();
    if (writes && !compilation.hasErrors && settings.reaches("end")) await writeOutputs(compilation);
  } catch (error) {
    throw rootCause(error) instanceof UsageError ? rootCause(error) : error;
  }
  compilation.writeReports();
  const messages = compilation.diagnostics.map((diagnostic): Message => {
    const { severity, code, message, span } = diagnostic;
    const location = span && { file: span.file.path, ...span.file.positionOf(span.start) };
    return { severity, code, message, location, rendered: renderDiagnostics([diagnostic], settings) };
  });
  return { succeeded: !compilation.hasErrors, messages, dump: pieces.join("") };
}
