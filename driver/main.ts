/** The commands of the compiler, and what becomes of each kind of failure. */

import { build } from "./build.ts";
import { runCargo } from "./cargo/command.ts";
import { RUN_FOLDER, runDocTests } from "./cargo/doc-tests.ts";
import { readSource } from "./compilation.ts";
import { renderDiagnostics } from "./diagnostics/report.ts";
import { describeFault, isDiskFailure, isStackOverflow, rootCause } from "./fault.ts";
import { answer } from "./information.ts";
import { checkBodies } from "./library/check-bodies.ts";
import { SetUpFailed } from "./library/library.ts";
import { setUp } from "./library/set-up.ts";
import { parseArguments } from "./options/parse.ts";
import { Settings, UsageError } from "./options/settings.ts";
import { mendingCache } from "./second-tries.ts";
import { Status } from "./status.ts";
import { DamagedFile } from "./store/record-file.ts";
import { writeError, writeOutput } from "./terminal.ts";
import { type Round, watchAndBuild } from "./watch.ts";

export { answerOnDeepStack } from "./in-process.ts";

const STACK_FRAMES = 30;

/** The package's two modules are cut from this bundle, so that they share its languages and classes. */
export const loadApi = (): Promise<object> => import("./api.ts");
export const loadNanopass = (): Promise<object> => import("../nanopass/index.ts");

/** Gives the exit status, or null if the work must be done again on a deeper stack. */
export function main(args: readonly string[], hasDeepStack: boolean): Promise<number | null> {
  Error.stackTraceLimit = STACK_FRAMES;
  let settings = new Settings();
  const guarded: Guard = (work) => work().catch((error) => reportFailure(error, settings, args, hasDeepStack));
  return guarded(async () => {
    if (args[0] === "cargo") return runCargo(args.slice(1));
    if (args.includes(RUN_FOLDER)) return await runDocTests(args);
    settings = parseArguments(args);
    for (const request of settings.requests) writeOutput(await answer(request, settings));
    return settings.requests.length > 0 ? Status.Success : runCommand(settings, hasDeepStack, guarded);
  });
}

/** Does some work, and turns whatever it throws into a message and a status. */
type Guard = (work: () => Promise<number | null>) => Promise<number | null>;

function reportFailure(
  error: unknown,
  settings: Settings,
  args: readonly string[],
  hasDeepStack: boolean,
): number | null {
  const cause = rootCause(error);
  if (isStackOverflow(error) && !hasDeepStack) return null;
  if (cause instanceof SetUpFailed) return cause.status;
  if (cause instanceof UsageError || cause instanceof DamagedFile || isDiskFailure(cause)) {
    const message = cause instanceof DamagedFile ? `${cause.message}; rebuild it` : cause.message;
    writeError(renderDiagnostics([{ severity: "error", code: null, span: null, message }], settings));
    return Status.Error;
  }
  writeError(describeFault(error, args));
  return Status.Fault;
}

function runCommand(settings: Settings, hasDeepStack: boolean, guarded: Guard): Promise<number | null> {
  const [first, ...rest] = settings.operands;
  if (first === "setup") return mendingCache(() => setUp(rest, settings));
  if (first === "check-bodies") return mendingCache(() => checkBodies(rest, settings));
  const files = first === "run" ? rest : settings.operands;
  if (files.length === 0) throw new UsageError("no input file; try `swarf FILE.rs`, or `swarf --help`");
  if (files.length > 1) throw new UsageError(`a crate has one root file, but ${files.join(" and ")} were given`);
  if (first !== "run" && settings.programArguments.length > 0) throw new UsageError("only `swarf run` takes `--`");
  if (first === "run" && (settings.crateType !== "bin" || settings.emit.size > 0 || settings.output !== null)) {
    throw new UsageError("`swarf run` builds a program and keeps no file, so it takes no -o, --emit or --crate-type");
  }
  if (settings.products.length > 1 && settings.products.some((type) => type === "bin" || type === "proc-macro"))
    throw new UsageError("a program or a `proc-macro` crate cannot have a second --crate-type");
  const [path] = files;
  const buildOnce = async (round?: Round): Promise<number> => {
    round?.beforeReading(path);
    const source = readSource(path);
    return mendingCache(() => build(source, { settings, runs: first === "run", hasDeepStack, round }));
  };
  if (settings.watch && path === "-") throw new UsageError("--watch needs a file, not standard input");
  return settings.watch ? watchAndBuild((round) => guarded(() => buildOnce(round))) : buildOnce();
}
