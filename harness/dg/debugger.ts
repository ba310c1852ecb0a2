/** `dg-gdb` and `dg-gdb-stop`: one session of gdb on the program, with a verdict on the answer to each command. */

import { judge, type Result } from "../report/results.ts";
import type { Workspace } from "../workspace.ts";
import type { DebuggerStep } from "./plan.ts";

const SEPARATOR = "--- next step ---";
const GDB = ["gdb", "-nx", "-batch", "-iex", "set debuginfod enabled off", "-iex", "set width 0"];

/** `source` is the path that the compiler was given. */
export async function runDebugger(
  name: string,
  steps: readonly DebuggerStep[],
  { workspace, source, program, seconds }: { workspace: Workspace; source: string; program: string; seconds: number },
): Promise<Result[]> {
  const start = steps.findIndex(({ command }) => command === null || /^(run|start)\b/.test(command));
  const commands = steps.flatMap(({ command, line }, index) => [
    `echo \\n${SEPARATOR}\\n`,
    ...(command === null ? [`tbreak "${source}":${line}`, index === start ? "run" : "continue"] : [command]),
  ]);
  const words = [...GDB, ...commands.flatMap((command) => ["-ex", command]), `./${program}`];
  const { output } = await workspace.run({ words, seconds, environment: { LC_ALL: "C.UTF-8" }, mergesStreams: true });
  const answers = output.split(`\n${SEPARATOR}\n`).slice(1);
  return steps.flatMap(({ command, line, regex }, index) => {
    const answer = answers.at(index)?.trimEnd() ?? "";
    const title = `${name} gdb ${command ?? "stops"} (line ${line})`;
    return regex === null ? [] : [judge(title, answer.search(regex) >= 0, false, `gdb answered:\n${answer}`)];
  });
}
