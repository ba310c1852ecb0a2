/** Has libgccjit compile the trees that `emit-generic` built. */

import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bug } from "../ir/assert.ts";
import type { GenericTrees } from "../ir/low/program.ts";
import {
  ASSEMBLY_OUTPUT,
  type JitContext,
  type Libgccjit,
  loadKoffi,
  loadLibgccjit,
  Switch,
} from "../passes/emit/gccjit/library.ts";
import { type Settings, UsageError } from "./options/settings.ts";

const GENERIC_DUMP = "-fdump-tree-original";

export const hasLibgccjit = (): boolean => typeof loadLibgccjit() !== "string";

export class Jit {
  readonly library: Libgccjit;
  readonly context: JitContext;

  /** `folder` takes every file that is made. */
  constructor(
    private readonly trees: GenericTrees,
    private readonly settings: Settings,
    private readonly folder: string,
  ) {
    const library = loadLibgccjit();
    this.library = typeof library === "string" ? bug(library) : library;
    // A child sees all that its parent holds, and has options of its own.
    this.context = this.library.childOf(trees.context);
  }

  /** Runs `compile` under the options that the settings and `flags` give. GCC's messages become the error. */
  run<Result>(flags: readonly string[], compile: () => Result): Result {
    const { library, context, folder } = this;
    const { optimization, debugInfo, gccFlags } = this.settings;
    const wantsGeneric = gccFlags.includes(GENERIC_DUMP);
    library.setSwitch(context, Switch.DebugInfo, Number(debugInfo));
    library.setSwitch(context, Switch.DumpInitialTree, Number(wantsGeneric));
    // Any other dump would be written in libgccjit's own folder, which it removes.
    const placed = (flag: string, index: number): string =>
      /^-fdump-(tree|ipa|rtl)-[^=]+$/.test(flag) ? `${flag}=${join(folder, `trees.${100 + index}t.dump`)}` : flag;
    const given = gccFlags.filter((flag) => flag !== GENERIC_DUMP).map(placed);
    for (const flag of [`-O${optimization}`, ...given, ...this.trees.flags, ...flags])
      library.addCompilerOption(context, flag);
    // The trees are printed among the messages, and are then shown as any other dump is.
    const log = join(folder, wantsGeneric ? "trees.000t.original" : "messages");
    const result = withErrorsIn(log, compile);
    const error = library.firstError(context);
    if (error === null) return result;
    const messages = wantsGeneric ? "" : readFileSync(log, "utf8").trimEnd();
    throw new UsageError(`libgccjit failed:\n${messages || error}`);
  }

  /** This is the end of the context. */
  assembly(flags: readonly string[]): string {
    const path = join(this.folder, "trees.s");
    try {
      this.run(flags, () => this.library.compileToFile(this.context, ASSEMBLY_OUTPUT, path));
    } finally {
      this.library.release(this.context);
    }
    // The name of the file that libgccjit pretends to compile is new each time.
    return readFileSync(path, "utf8").replace(/"[^"\n]*\/libgccjit-\w+\/fake\.c/g, '"<built-in>');
  }
}

/** Puts link names in place of their stand-ins, which then need no aliases. Strings are left as they are. */
export function restoreNames(assembly: string, standIns: ReadonlyMap<string, string>): string {
  return assembly
    .replace(/^\s*\.(?:string|ascii|base64)\s.*|\bswarf_\w+/gm, (word) => standIns.get(word) ?? word)
    .replace(/^\s*\.set (.+), \1\n/gm, "");
}

/** libgccjit writes to the process's own standard error. */
function withErrorsIn<Result>(path: string, work: () => Result): Result {
  const libc = loadKoffi().load(null);
  const [duplicate, redirect] = [libc.func("int dup(int)"), libc.func("int dup2(int, int)")];
  const [original, file]: number[] = [duplicate(2), openSync(path, "w")];
  redirect(file, 2);
  try {
    return work();
  } finally {
    redirect(original, 2);
    libc.func("int close(int)")(original);
    closeSync(file);
  }
}
