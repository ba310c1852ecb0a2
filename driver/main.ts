/** The commands of the compiler, and what becomes of each kind of failure. */

import { runCargo } from "./cargo/command.ts";
import { Compilation, readSource, type Source, stemOf } from "./compilation.ts";
import { renderDiagnostics } from "./diagnostics/report.ts";
import { execute } from "./execute.ts";
import { describeFault, isStackOverflow, rootCause } from "./fault.ts";
import { answer } from "./information.ts";
import { Instruments } from "./instruments.ts";
import { checkBodies } from "./library/check-bodies.ts";
import { SetUpFailed } from "./library/library.ts";
import { setUp } from "./library/set-up.ts";
import { parseArguments } from "./options/parse.ts";
import { Settings, UsageError } from "./options/settings.ts";
import { withLinked, writeOutputs } from "./outputs.ts";
import { mendingCache, tooDeep } from "./second-tries.ts";
import { Status } from "./status.ts";
import { DamagedFile } from "./store/record-file.ts";
import { runnerOf } from "./targets/emulator.ts";
import { writeError, writeOutput } from "./terminal.ts";

export { answerOnDeepStack } from "./in-process.ts";

const STACK_FRAMES = 30;

/** The package's two modules are cut from this bundle, so that they share its languages and classes. */
export const loadApi = (): Promise<object> => import("./api.ts");
export const loadNanopass = (): Promise<object> => import("../nanopass/index.ts");

/** Gives the exit status, or null if the work must be done again on a deeper stack. */
export async function main(args: readonly string[], hasDeepStack: boolean): Promise<number | null> {
  Error.stackTraceLimit = STACK_FRAMES;
  let settings = new Settings();
  try {
    if (args[0] === "cargo") return await runCargo(args.slice(1));
    settings = parseArguments(args);
    for (const request of settings.requests) writeOutput(await answer(request, settings));
    if (settings.requests.length > 0) return Status.Success;
    const command = commandFor(settings, hasDeepStack);
    return await mendingCache(command);
  } catch (error) {
    const cause = rootCause(error);
    if (isStackOverflow(error) && !hasDeepStack) return null;
    if (cause instanceof SetUpFailed) return cause.status;
    if (cause instanceof UsageError || cause instanceof DamagedFile) {
      const message = cause instanceof DamagedFile ? `${cause.message}; rebuild it` : cause.message;
      writeError(renderDiagnostics([{ severity: "error", code: null, span: null, message }], settings));
      return Status.Error;
    }
    writeError(describeFault(error, args));
    return Status.Fault;
  }
}

function commandFor(settings: Settings, hasDeepStack: boolean): () => Promise<number> {
  const [first, ...rest] = settings.operands;
  if (first === "setup") return () => setUp(rest, settings);
  if (first === "check-bodies") return () => checkBodies(rest, settings);
  const files = first === "run" ? rest : settings.operands;
  if (files.length === 0) throw new UsageError("no input file; try `swarf FILE.rs`, or `swarf --help`");
  if (files.length > 1) throw new UsageError(`a crate has one root file, but ${files.join(" and ")} were given`);
  if (first !== "run" && settings.programArguments.length > 0) throw new UsageError("only `swarf run` takes `--`");
  if (first === "run" && (settings.crateType !== "bin" || settings.emit.size > 0 || settings.output !== null)) {
    throw new UsageError("`swarf run` builds a program and keeps no file, so it takes no -o, --emit or --crate-type");
  }
  if (settings.products.length > 1 && settings.products.some((type) => type === "bin" || type === "proc-macro"))
    throw new UsageError("a program or a `proc-macro` crate cannot have a second --crate-type");
  const source = readSource(files[0]);
  return () => compile(source, settings, first === "run", hasDeepStack);
}

async function compile(source: Source, settings: Settings, runs: boolean, hasDeepStack: boolean): Promise<number> {
  const instruments = await Instruments.create(settings, writeOutput);
  const compilation = new Compilation(source, settings, instruments);
  let isReported = false;
  const report = (): number => {
    if (!isReported) {
      isReported = true;
      writeError(renderDiagnostics(compilation.diagnostics, settings) + instruments.timeReport());
      compilation.writeReports();
    }
    return compilation.hasErrors ? Status.Error : Status.Success;
  };
  try {
    compilation.analyse();
    if (compilation.hasErrors || !settings.reaches("end")) return report();
    if (!runs) {
      await writeOutputs(compilation);
      return report();
    }
    if (settings.crateType !== "bin") throw new UsageError(`${source.path} is a library, so it cannot be run`);
    const runner = runnerOf(settings);
    const program = compilation.generate(settings.unitCount);
    if (program === null || compilation.hasErrors) return report();
    if (program.trees && compilation.session.options.runsInMemory) {
      const { loadInMemory } = await import("./in-memory.ts");
      const start = await loadInMemory(compilation, program, program.trees, [
        stemOf(source.path),
        ...settings.programArguments,
      ]);
      report();
      return start();
    }
    return await withLinked(compilation, program, (executable) => {
      report();
      return execute([...runner, executable, ...settings.programArguments], stemOf(source.path));
    });
  } catch (error) {
    if (isStackOverflow(error) && hasDeepStack) {
      compilation.session.diagnostics.report(tooDeep(error));
      return report();
    }
    const willRetry = isStackOverflow(error) || rootCause(error) instanceof DamagedFile;
    if (!willRetry) report();
    throw error;
  }
}
