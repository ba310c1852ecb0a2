#!/usr/bin/env node
/** The `swarf` command. It loads the compiler's bundle through V8's code cache, on a stack that is deep enough. */

import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Compiler from "./main.ts";
import { Status } from "./status.ts";

const TOOLS = ["check-rust", "check-library", "fuzz", "reduce"];
/** These take the whole library through the passes, so they start on the deep stack and with a large nursery. */
const LONG_COMMANDS = ["setup", "check-bodies"];
const DEEP_THREAD = { stackSizeMb: 256, maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 4096 };

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Compiles every function, not only those that have run, so that one cache serves every kind of job. */
function compileAndCache(source: string, filename: string, cache: string): Script {
  const { setFlagsFromString }: typeof import("node:v8") = require("node:v8");
  setFlagsFromString("--no-lazy");
  // The newline keeps V8 from reusing a lazy compilation of the same text.
  const script = new Script(`${source.slice(0, -1)}\n`, { filename });
  setFlagsFromString("--lazy");
  const draft = `${cache}.${process.pid}`;
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, cache);
  } catch {
    // A read-only installation works without the cache.
    rmSync(draft, { force: true });
  }
  return script;
}

function loadCompiler(): typeof Compiler {
  const filename = join(__dirname, "compiler.cjs");
  const text = readFileSync(filename, "utf8");
  // The bundle ends with its identity.
  const cache = join(__dirname, `${text.slice(-16)}-${process.version}.v8`);
  const source = `(function (module, require, __filename) {${text}\n}) `;
  const cachedData = readIfPresent(cache);
  let script = cachedData && new Script(source, { filename, cachedData });
  if (script === undefined || script.cachedDataRejected) script = compileAndCache(source, filename, cache);
  const module: { exports?: typeof Compiler } = {};
  script.runInThisContext()(module, require, filename);
  return module.exports as typeof Compiler;
}

/** Node cannot enlarge the stack of its main thread, and a thread is too slow to start for every compilation. */
function runOnDeepStack(args: readonly string[]): Promise<number> {
  const { Worker }: typeof import("node:worker_threads") = require("node:worker_threads");
  const worker = new Worker(__filename, { argv: [DEEP, ...args], resourceLimits: DEEP_THREAD });
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}

const DEEP = "--on-deep-stack";

async function launch(args: readonly string[]): Promise<number> {
  const [command, ...rest] = args;
  if (command === DEEP) return (await loadCompiler().main(rest, true)) ?? Status.Fault;
  if (TOOLS.includes(command)) {
    const tools = await import("./tools.js");
    return tools.runTool(command, rest, [process.execPath, __filename]);
  }
  // Standard input cannot be read a second time.
  const status = LONG_COMMANDS.includes(command) || args.includes("-") ? null : await loadCompiler().main(args, false);
  return status ?? runOnDeepStack(args);
}

launch(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error) => {
    console.error("swarf: internal compiler error:", error);
    process.exitCode = Status.Fault;
  },
);
