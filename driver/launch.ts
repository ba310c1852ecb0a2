#!/usr/bin/env node
/** The `swarf` command. It runs the compiler on a stack that is deep enough. */

import { DEEP_COMMAND, DEEP_REQUEST, startDeepThread } from "./deep-stack.ts";
import { loadCompiler, tuneEngine } from "./load-bundle.ts";
import { Status } from "./status.ts";

const TOOLS = ["check-rust", "check-library", "fuzz", "reduce"];
/** These take the whole library through the passes, so they start on the deep stack and with a large nursery. */
const LONG_COMMANDS = ["setup", "check-bodies"];

/** A thread is too slow to start for every compilation, so this is a second try. */
async function runOnDeepStack(args: readonly string[]): Promise<number> {
  const worker = await startDeepThread(__filename, [DEEP_COMMAND, ...args]);
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}

async function answerRequest(): Promise<number> {
  const { parentPort, workerData }: typeof import("node:worker_threads") = require("node:worker_threads");
  parentPort?.postMessage(await loadCompiler().answerOnDeepStack(workerData));
  return Status.Success;
}

async function launch(args: readonly string[]): Promise<number> {
  const [command, ...rest] = args;
  if (command === DEEP_REQUEST) return answerRequest();
  if (command === DEEP_COMMAND) return (await loadCompiler().main(rest, true)) ?? Status.Fault;
  if (TOOLS.includes(command)) {
    const tools = await import("./tools.js");
    return tools.runTool(command, rest, [process.execPath, __filename]);
  }
  const own = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (!own.includes("--watch")) tuneEngine();
  // Standard input cannot be read a second time.
  const status = LONG_COMMANDS.includes(command) || own.includes("-") ? null : await loadCompiler().main(args, false);
  return status ?? runOnDeepStack(args);
}

launch(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error) => {
    const isOutOfMemory = error?.code === "ERR_WORKER_OUT_OF_MEMORY";
    if (isOutOfMemory) console.error("swarf: error: the program takes too much memory to compile");
    else console.error("swarf: internal compiler error:", error);
    process.exitCode = isOutOfMemory ? Status.Error : Status.Fault;
  },
);
