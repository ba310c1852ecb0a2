/** Runs other programs: compilers and the executables that they make. */

import { execa } from "execa";

export interface Command {
  readonly words: readonly string[];
  readonly folder: string;
  readonly seconds: number;
  readonly environment?: Readonly<Record<string, string>>;
  /** Sends standard error down standard output's pipe, which keeps the two in order. */
  readonly mergesStreams?: boolean;
}

export interface Outcome {
  /** Null if a signal ended the process. */
  readonly status: number | null;
  readonly signal: string | null;
  readonly timedOut: boolean;
  readonly output: string;
  readonly errors: string;
}

const MOST_OUTPUT_BYTES = 32 << 20;

/** Each command leads a process group, so that a time-out also ends what it started. */
const runningGroups = new Set<number>();

function endGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // The group has ended by itself.
  }
}

/** The groups do not hear the terminal's interrupt, so they are ended from here. */
export function endCommandsOnInterrupt(): void {
  process.once("exit", () => runningGroups.forEach(endGroup));
  process.once("SIGINT", () => process.exit(130));
  process.once("SIGTERM", () => process.exit(143));
}

export async function run({ words, folder, seconds, environment, mergesStreams }: Command): Promise<Outcome> {
  const script = `ulimit -c 0; exec "$@"${mergesStreams ? " 2>&1" : ""}`;
  const child = execa("/bin/sh", ["-c", script, "sh", ...words], {
    cwd: folder,
    // The caller's wish for backtraces would change what tests print.
    env: { RUST_BACKTRACE: undefined, ...environment },
    stdin: "ignore",
    detached: true,
    reject: false,
    stripFinalNewline: false,
    maxBuffer: MOST_OUTPUT_BYTES,
  });
  const leader = child.pid;
  if (leader === undefined) throw await child;
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    endGroup(leader);
  }, seconds * 1000);
  runningGroups.add(leader);
  const result = await child;
  runningGroups.delete(leader);
  clearTimeout(timer);
  const { exitCode = null, signal = null, stdout: output, stderr: errors } = result;
  return { status: exitCode, signal, timedOut, output, errors };
}

export const describeEnd = ({ status, signal, timedOut }: Outcome): string =>
  timedOut ? "timed out" : signal !== null ? `was ended by ${signal}` : `exited with status ${status}`;

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The command as one would type it to a shell. */
export function commandLine({ words, environment = {} }: Pick<Command, "words" | "environment">): string {
  const assignments = Object.entries(environment).map(([name, value]) => `${name}=${quoted(value)}`);
  return [...assignments, ...words.map(quoted)].join(" ");
}

/** Does at most `jobs` at a time. The results are in the order of the items. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  jobs: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, worker));
  return results;
}
