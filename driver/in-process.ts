/** Compiles without starting a process. */

import { resolve } from "node:path";
import { Compilation, readSource } from "./compilation.ts";
import { DEEP_REQUEST, startDeepThread } from "./deep-stack.ts";
import { renderDiagnostics } from "./diagnostics/report.ts";
import { isStackOverflow, messageOf, rootCause } from "./fault.ts";
import { keptFor } from "./incremental/kept.ts";
import { swarfCommand } from "./installation.ts";
import { Instruments } from "./instruments.ts";
import { parseArguments } from "./options/parse.ts";
import { UsageError } from "./options/settings.ts";
import { isForUsers, writeOutputs } from "./outputs.ts";
import type { Plugin } from "./plugins/plugin.ts";
import { mendingCache, tooDeep } from "./second-tries.ts";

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
export async function compile(request: CompileRequest): Promise<CompileResult> {
  // A plugin that is given as an object cannot go to another thread.
  const canMove = (request.plugins ?? []).length === 0;
  try {
    return await mendingCache(() => compileHere(request, canMove));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
  const { file, text, options } = request;
  const worker = await startDeepThread(swarfCommand[1], [DEEP_REQUEST], { file, text, options });
  const answer = await new Promise<Answer>((resolve, reject) => worker.on("message", resolve).on("error", reject));
  if ("result" in answer) return answer.result;
  throw answer.isUsageError ? new UsageError(answer.message) : new Error(answer.message);
}

type Answer = { readonly result: CompileResult } | { readonly isUsageError: boolean; readonly message: string };

export const answerOnDeepStack = (request: CompileRequest): Promise<Answer> =>
  mendingCache(() => compileHere(request, false)).then(
    (result) => ({ result }),
    (error) => ({ isUsageError: error instanceof UsageError, message: messageOf(error) }),
  );

/** With `canMove`, an overflow of the stack is thrown. Without, it is an error in the program. */
async function compileHere(
  { file, text, options = [], plugins = [] }: CompileRequest,
  canMove: boolean,
): Promise<CompileResult> {
  const settings = parseArguments(["--color=never", ...options]);
  const writes = settings.output !== null || settings.emit.size > 0;
  if (!writes) settings.emit.set("metadata", null);
  const pieces: string[] = [];
  const instruments = await Instruments.create(settings, (piece) => pieces.push(piece), plugins);
  const source = text === undefined ? readSource(file) : { path: file, bytes: Buffer.from(text) };
  const compilation = new Compilation(source, settings, instruments, { kept: keptFor(resolve(file)) });
  try {
    compilation.analyse(writes && isForUsers(settings));
    if (writes && !compilation.hasErrors && settings.reaches("end")) await writeOutputs(compilation);
  } catch (error) {
    if (canMove || !isStackOverflow(error)) throw rootCause(error) instanceof UsageError ? rootCause(error) : error;
    const help =
      plugins.length > 0 ? "name the plugins with `-fplugin=`, so that a deeper stack can be used" : undefined;
    compilation.session.diagnostics.report(tooDeep(error, help));
  }
  compilation.writeReports();
  const messages = compilation.diagnostics.map((diagnostic): Message => {
    const { severity, code, message, span } = diagnostic;
    const location = span && { file: span.file.path, ...span.file.positionOf(span.start) };
    return { severity, code, message, location, rendered: renderDiagnostics([diagnostic], settings) };
  });
  return { succeeded: !compilation.hasErrors, messages, dump: pieces.join("") };
}
