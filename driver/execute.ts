/** Hands the terminal to another program. */

import { spawn } from "node:child_process";
import { constants } from "node:os";
import { UsageError } from "./options/settings.ts";
import { errorCode } from "./terminal.ts";

/** As in a shell, a program that a signal ends has the status 128 plus its number. */
export function execute(
  [command, ...args]: readonly string[],
  name: string,
  env = process.env,
  stop?: AbortSignal,
): Promise<number> {
  const child = spawn(command, args, { argv0: name, stdio: "inherit", env });
  const terminate = (): boolean => child.kill();
  process.prependOnceListener("SIGTERM", terminate);
  child.on("close", () => process.off("SIGTERM", terminate));
  stop?.addEventListener("abort", () => child.kill("SIGKILL"));
  return new Promise((resolve, reject) => {
    child.on("error", (error) => {
      const reason = errorCode(error) === "ENOENT" ? "it is not installed, or not on the path" : error.message;
      reject(new UsageError(`cannot run \`${name}\`: ${reason}`));
    });
    child.on("exit", (status, signal) => resolve(signal === null ? (status ?? 0) : 128 + constants.signals[signal]));
  });
}
