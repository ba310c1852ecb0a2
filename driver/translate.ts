/** Takes what either back end made of a program to objects or to assembly. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describingFlags } from "../passes/emit/describe-in-rust.ts";
import { type CProgram, Gcc } from "./gcc.ts";
import { type ObjectStore, Reuse } from "./objects.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import { hostPlatform } from "./targets/platforms.ts";
import { writeOutput } from "./terminal.ts";

/** Refuses what libgccjit cannot do for any program. */
export function checkBackEnd({ backend, platform, emit, gccFlags }: Settings): void {
  const refuse = (reason: string): never => {
    throw new UsageError(`--backend=gccjit ${reason}; use --backend=c`);
  };
  if (backend !== "gccjit") return;
  if (platform !== hostPlatform) refuse(`compiles only for this machine, not for ${platform.triple}`);
  // There a callee may pop its caller's stack, which a call that the unwinder ends would not do.
  if (platform.architecture === "x86") refuse("does not support 32-bit x86");
  if (emit.has("c")) refuse("writes no C");
  if (optimizesAtLinkTime(gccFlags)) refuse("cannot optimise at link time");
}

const optimizesAtLinkTime = (flags: readonly string[]): boolean => flags.some((flag) => /^-flto(=|$)/.test(flag));

/** Gives the files, which lie in `folder`. What `store` holds is not made again. */
export async function translate(
  settings: Settings,
  folder: string,
  program: CProgram,
  mode: "-c" | "-S",
  store: ObjectStore | null = null,
): Promise<string[]> {
  const reuse = store && new Reuse(store);
  const gcc = new Gcc(settings, folder, reuse);
  const { trees, describe } = program;
  // Under link-time optimisation, code and its description are made only by the linker.
  const describes = describe !== undefined && !optimizesAtLinkTime(settings.gccFlags);
  const flags = describes ? describingFlags : [];
  const amend = (assembly: string, unit: number): string => (describes ? describe(assembly, unit) : assembly);
  let files: string[];
  if (trees !== undefined) {
    const { Jit, restoreNames } = await import("./gccjit.ts");
    const assembly = restoreNames(amend(new Jit(trees, settings, folder).assembly(flags), 0), trees.standIns);
    files = [...(await gcc.assemble([assembly], program, mode)), ...(await gcc.compile(program, mode))];
  } else if (describes) {
    const drafts = await gcc.compile({ ...program, flags: [...program.flags, ...flags] }, "-S");
    files = await gcc.assemble(
      drafts.map((path, unit) => amend(readFileSync(path, "utf8"), unit)),
      program,
      mode,
    );
  } else files = await gcc.compile(program, mode);
  reuse?.finish();
  printDumps(settings, folder);
  return files;
}

/** GCC writes its dumps beside its output, numbered in the order of its passes. */
export function printDumps({ gccFlags }: Settings, folder: string): void {
  if (!gccFlags.some((flag) => flag.startsWith("-fdump-"))) return;
  for (const name of readdirSync(folder).sort())
    if (/\.\d+[tir]\.[\w-]+$/.test(name)) writeOutput(readFileSync(join(folder, name)));
}
