/** Loads the compiler's bundle through V8's code cache. This module is bundled as CommonJS, beside it. */

import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type * as Compiler from "./main.ts";

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Compiles every function, not only those that have run, so that one cache serves every kind of job. */
function compileAndCache(source: string, filename: string, cache: string): Script {
  setFlagsFromString("--no-lazy");
  // Changing the last character keeps V8 from reusing a lazy compilation of the same text.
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

/**
 * A compilation is short, so most functions that V8 would optimise never repay it, and a small nursery is collected too
 * often. This is for the command alone: a program that imports the package keeps its own flags.
 */
export function tuneEngine(): void {
  // Other versions name these flags differently, and complain of those that they do not know.
  if (!process.version.startsWith("v20.")) return;
  // Node's own modules are cached under the default flags.
  for (const name of ["node:child_process", "node:crypto", "node:os"]) require(name);
  setFlagsFromString("--interrupt-budget=1000000");
  setFlagsFromString("--semi-space-growth-factor=16");
}

let loaded: typeof Compiler | undefined;

export function loadCompiler(): typeof Compiler {
  loaded ??= evaluateBundle();
  return loaded;
}

function evaluateBundle(): typeof Compiler {
  const filename = join(__dirname, "compiler.cjs");
  // The bundle is one function, in ASCII, and then a comment that holds its identity.
  const source = readFileSync(filename).toString("latin1");
  const cache = join(__dirname, `${source.slice(-16)}-${cachedDataVersionTag()}.v8`);
  const cachedData = readIfPresent(cache);
  let script = cachedData && new Script(source, { filename, cachedData });
  if (script === undefined || script.cachedDataRejected) script = compileAndCache(source, filename, cache);
  return script.runInThisContext()(require, filename, {});
}
