/** Building and running the library's cases. Only rustc's spellings are used, so rustc can stand in for Swarf. */

import type { Compiler } from "../compiler.ts";
import type { Outcome } from "../process.ts";
import type { Workspace } from "../workspace.ts";
import { buildTroubles, type Trouble } from "./findings.ts";

export interface LibrarySettings {
  readonly compiler: Compiler;
  /** The words that go before an executable's path. */
  readonly runner: readonly string[];
  /** The folder that holds `core/`, `alloc/` and `std/`. */
  readonly source: string;
  /** The limit for each run. A build may take ten times as long. */
  readonly seconds: number;
}

const EXECUTABLE = "./cases.exe";

/** Gives what went wrong, which is nothing if the executable was made. */
export async function build(
  workspace: Workspace,
  { compiler, seconds }: LibrarySettings,
  options: readonly string[],
): Promise<Trouble[]> {
  const common = ["--error-format=short", "--cap-lints=allow", ...compiler.flags, "-o", EXECUTABLE];
  const outcome = await workspace.run({ words: [...compiler.command, ...options, ...common], seconds: 10 * seconds });
  return outcome.status === 0 ? [] : buildTroubles(outcome);
}

export const execute = (
  workspace: Workspace,
  { seconds, runner }: LibrarySettings,
  args: readonly string[],
  environment: Readonly<Record<string, string>> = {},
): Promise<Outcome> =>
  workspace.run({ words: [...runner, EXECUTABLE, ...args], seconds, environment, mergesStreams: true });
