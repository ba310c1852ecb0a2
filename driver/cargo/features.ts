/** The features that `-C target-cpu` and `-C target-feature` turn on, with those that they imply. GCC knows them. */

import { spawnSync } from "node:child_process";
import { X86_FEATURES } from "../../sema/x86-features.ts";
import { type Settings, UsageError } from "../options/settings.ts";

export function chosenFeatures({ choosesProcessor, cc, gccFlags, platform }: Settings): string[] {
  if (!choosesProcessor || !platform.architecture.startsWith("x86")) return [];
  const [command, ...args] = [...cc, ...platform.gccFlags, ...gccFlags, "-dM", "-E", "-xc", "/dev/null"];
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0)
    throw new UsageError(`GCC refuses the processor or its features: ${error?.message ?? stderr.trim()}`);
  const isDefined = (gccName: string): boolean => stdout.includes(` __${gccName.toUpperCase().replace(".", "_")}__ `);
  return [...X86_FEATURES].flatMap(([feature, gccName]) => (isDefined(gccName) ? feature : []));
}
