/** The command that builds one crate, and perhaps runs it. */

import { Compilation, type Source, stemOf } from "./compilation.ts";
import { renderDiagnostics } from "./diagnostics/report.ts";
import { execute } from "./execute.ts";
import { isStackOverflow, rootCause } from "./fault.ts";
import { keptFor } from "./incremental/kept.ts";
import { Instruments } from "./instruments.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { isForUsers, withLinked, writeOutputs } from "./outputs.ts";
import { tooDeep } from "./second-tries.ts";
import { Status } from "./status.ts";
import { DamagedFile } from "./store/record-file.ts";
import { runnerOf } from "./targets/emulator.ts";
import { writeError, writeOutput } from "./terminal.ts";
import type { Round } from "./watch.ts";

export interface Job {
  readonly settings: Settings;
  readonly runs: boolean;
  readonly hasDeepStack: boolean;
  /** Under `--watch`. A program that is run is then not waited for. */
  readonly round?: Round;
}

export async function build(source: Source, { settings, runs, hasDeepStack, round }: Job): Promise<number> {
  const instruments = await Instruments.create(settings, writeOutput);
  const rebuilding = round && { kept: keptFor(source.path), beforeReading: round.beforeReading };
  const compilation = new Compilation(source, settings, instruments, rebuilding);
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
    compilation.analyse(isForUsers(settings));
    if (compilation.hasErrors || !settings.reaches("end")) return report();
    if (!runs) {
      await writeOutputs(compilation);
      return report();
    }
    if (settings.crateType !== "bin") throw new UsageError(`${source.path} is a library, so it cannot be run`);
    const runner = runnerOf(settings);
    const program = compilation.generate(compilation.unitCount);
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
    return await new Promise((finish, fail) => {
      withLinked(compilation, program, (executable) => {
        report();
        if (round) finish(Status.Success);
        return execute(
          [...runner, executable, ...settings.programArguments],
          stemOf(source.path),
          process.env,
          round?.isStale,
        );
      }).then(finish, fail);
    });
  } catch (error) {
    if (isStackOverflow(error) && hasDeepStack) {
      compilation.session.diagnostics.report(tooDeep(error));
      return report();
    }
    const willRetry = isStackOverflow(error) || rootCause(error) instanceof DamagedFile;
    if (!willRetry) report();
    throw error;
  } finally {
    for (const path of compilation.finder.inputs) round?.beforeReading(path);
  }
}
