/** Writing files so that a failure or an interruption leaves nothing half made. */

import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { reasonOf } from "../ir/system-error.ts";
import { UsageError } from "./options/settings.ts";
import { writeOutput } from "./terminal.ts";

export { reasonOf };

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
  readonly isExecutable?: boolean;
}

/** Every file is written beside its place before any is moved into it. A device such as `/dev/null` is just written. */
export function writeFiles(files: readonly OutputFile[]): void {
  const drafts = new Map<string, string>();
  let current = "";
  try {
    for (const { path, content, isExecutable } of files) {
      current = path;
      if (path === "-") writeOutput(content);
      else if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(path, content);
      else {
        const draft = join(dirname(path), `.${basename(path).slice(0, 60)}.${process.pid}.${drafts.size}`);
        drafts.set(draft, path);
        writeFileSync(draft, content, { mode: isExecutable ? 0o777 : 0o666 });
      }
    }
    for (const [draft, path] of drafts) {
      current = path;
      renameSync(draft, path);
    }
  } catch (error) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    throw new UsageError(`cannot write ${current}: ${reasonOf(error)}`);
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new UsageError(`cannot make the folder ${path}: ${reasonOf(error)}`);
  }
}

/** The same for two names of one file, and null for a file that does not exist. */
function fileIdentity(path: string): string | null {
  try {
    const status = statSync(path, { bigint: true });
    return status.isFile() ? `${status.dev}:${status.ino}` : null;
  } catch {
    return null;
  }
}

export function refuseOverwriting(paths: Iterable<string>, inputs: readonly string[]): void {
  const identities = new Set(inputs.map(fileIdentity));
  for (const path of paths) {
    const identity = fileIdentity(path);
    if (identity !== null && identities.has(identity)) {
      throw new UsageError(`the output ${path} would overwrite an input; choose another with -o`);
    }
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The folder is removed afterwards, even on an interruption. */
export async function withScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), "swarf-"));
  } catch (error) {
    throw new UsageError(`cannot make a folder in ${tmpdir()}: ${reasonOf(error)}; set TMPDIR to another place`);
  }
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    rmSync(folder, { recursive: true, force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(folder);
  } finally {
    cleanUp();
  }
}
