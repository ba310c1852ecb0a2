/** A scratch folder in which one case's commands run, and the transcript of them. */

import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type Command, commandLine, describeEnd, type Outcome, run } from "./process.ts";
import type { CaseReport, Result } from "./report/results.ts";

const MOST_LOGGED_CHARACTERS = 20_000;

const abridged = (text: string): string =>
  text.length > MOST_LOGGED_CHARACTERS ? `${text.slice(0, MOST_LOGGED_CHARACTERS)}\n[cut short]\n` : text;

export class Workspace {
  readonly folder: string = mkdtempSync(join(tmpdir(), "swarf-test-"));
  readonly commands: string[] = [];
  readonly log: string[] = [];

  async run(command: Omit<Command, "folder">): Promise<Outcome> {
    const outcome = await run({ ...command, folder: this.folder });
    this.commands.push(commandLine(command));
    this.log.push(
      `Executing on host: ${commandLine(command)}    (timeout = ${command.seconds})`,
      `${abridged(outcome.output)}${abridged(outcome.errors)}It ${describeEnd(outcome)}.`,
    );
    return outcome;
  }

  path(name: string): string {
    return resolve(this.folder, name);
  }

  has(name: string): boolean {
    return statSync(this.path(name), { throwIfNoEntry: false })?.isFile() ?? false;
  }

  read(name: string): string | null {
    return this.has(name) ? readFileSync(this.path(name), "utf8") : null;
  }
}

/** Does `work` in a new workspace, which is removed afterwards, even if the run is interrupted. */
export async function withWorkspace<Value>(work: (workspace: Workspace) => Promise<Value>): Promise<Value> {
  const workspace = new Workspace();
  const remove = (): void => rmSync(workspace.folder, { recursive: true, force: true });
  process.setMaxListeners(0).once("exit", remove);
  try {
    return await work(workspace);
  } finally {
    process.off("exit", remove);
    remove();
  }
}

/** Runs one case in a workspace of its own. */
export function reportOn(
  name: string,
  work: (workspace: Workspace) => Promise<readonly Result[]>,
): Promise<CaseReport> {
  return withWorkspace(async (workspace) => {
    const start = performance.now();
    const results = await work(workspace);
    const { commands, log } = workspace;
    return { name, results, commands, log, seconds: (performance.now() - start) / 1000 };
  });
}
