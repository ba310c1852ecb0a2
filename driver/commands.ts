/**
 * Runs commands such as GCC. Node starts a process by forking, which takes time in proportion to its heap, and then
 * makes the next write to each page of that heap fault. So commands are handed to small shells, which are kept.
 */

import { type ChildProcessByStdio, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { Socket } from "node:net";
import { resolve } from "node:path";
import type { Readable, Writable } from "node:stream";

export interface Outcome {
  readonly succeeded: boolean;
  /** Its standard error. */
  readonly messages: string;
}

/** A request is lines: a count, a folder, then that many words. They are only ever data, so none needs quoting. */
const SERVER = `mark=$1
while read -r count && IFS= read -r folder; do
  set --
  while [ $# -lt "$count" ] && IFS= read -r word; do set -- "$@" "$word"; done
  (cd -P "$folder" || exit 127; exec "$@") 2>&1 >/dev/null </dev/null
  echo "$mark$?"
done`;

/** How a shell says that it could not start a command. */
const NOT_STARTED = [126, 127];

class Shell {
  readonly #mark = randomUUID();
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  #output = "";
  #finish: (outcome: Outcome | null) => void = () => {};
  isAlive = true;

  /** It ends when its input does, and so with this process at the latest. */
  constructor(readonly environment: string) {
    this.#child = spawn("/bin/sh", ["-c", SERVER, "sh", this.#mark], { cwd: "/", stdio: ["pipe", "pipe", "ignore"] });
    const die = (): void => {
      this.isAlive = false;
      this.#finish(null);
    };
    this.#child.on("error", die).on("exit", die);
    this.#child.stdin.on("error", die);
    this.#child.stdout.setEncoding("utf8").on("data", (text: string) => this.#receive(text));
  }

  #receive(text: string): void {
    this.#output += text;
    const [messages, status] = this.#output.split(this.#mark);
    if (!status?.endsWith("\n")) return;
    this.#output = "";
    this.#keepProcessAlive(false);
    this.#finish(NOT_STARTED.includes(Number(status)) ? null : { succeeded: Number(status) === 0, messages });
  }

  #keepProcessAlive(keeps: boolean): void {
    const { stdin, stdout } = this.#child;
    for (const handle of [this.#child, ...[stdin, stdout].filter((stream) => stream instanceof Socket)])
      if (keeps) handle.ref();
      else handle.unref();
  }

  /** Null if the shell could not run it. */
  run(words: readonly string[], folder: string): Promise<Outcome | null> {
    this.#keepProcessAlive(true);
    return new Promise((finish) => {
      this.#finish = finish;
      this.#child.stdin.write(`${[words.length, folder, ...words].join("\n")}\n`);
    });
  }

  close(): void {
    this.#child.stdin.end();
  }
}

const idle: Shell[] = [];

function takeShell(): Shell {
  const environment = JSON.stringify(process.env);
  for (let shell = idle.pop(); shell !== undefined; shell = idle.pop()) {
    if (shell.isAlive && shell.environment === environment) return shell;
    shell.close();
  }
  return new Shell(environment);
}

function runDirectly([command, ...args]: readonly string[], cwd: string): Promise<Outcome> {
  return new Promise((finish, fail) => {
    const child = spawn(command, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
    let messages = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      messages += text;
    });
    child.on("close", (status) => finish({ succeeded: status === 0, messages })).on("error", fail);
  });
}

/** Rejects with the system's error if the command cannot be started. */
export async function runCommand(words: readonly string[], cwd = "."): Promise<Outcome> {
  const folder = resolve(cwd);
  if ([folder, ...words].some((word) => /[\n\0]/.test(word))) return runDirectly(words, folder);
  const shell = takeShell();
  const outcome = await shell.run(words, folder);
  idle.push(shell);
  return outcome ?? runDirectly(words, folder);
}
