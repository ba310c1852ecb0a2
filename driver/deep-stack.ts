/** Node cannot enlarge the stack of its main thread, so work that overflows it is done again on another thread. */

import type { Worker } from "node:worker_threads";

/** The first argument of the `swarf` command on such a thread: it runs a command line, or a request of the API. */
export const DEEP_COMMAND = "--on-deep-stack";
export const DEEP_REQUEST = "--request-on-deep-stack";

const resourceLimits = { stackSizeMb: 256, maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 4096 };

/** `command` is the file of the `swarf` command. */
export async function startDeepThread(command: string, argv: readonly string[], workerData?: unknown): Promise<Worker> {
  // Loading the module costs every compilation a millisecond, and few need it.
  const threads = await import("node:worker_threads");
  return new threads.Worker(command, { argv: [...argv], workerData, resourceLimits, execArgv: [] });
}
