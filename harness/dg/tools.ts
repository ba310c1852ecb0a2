/** The effective targets that say whether this machine has a tool. */

import { spawnSync } from "node:child_process";
import { hasLibgccjit } from "../../driver/gccjit.ts";

export const canRun = (program: string): boolean => spawnSync(program, ["--version"], { stdio: "ignore" }).status === 0;

const probes = new Map<string, () => boolean>([
  ["gdb", () => canRun("gdb")],
  ["gccjit", hasLibgccjit],
]);

const answers = new Map<string, boolean | undefined>();

/** Undefined for a keyword that names no tool. */
export function hasTool(keyword: string): boolean | undefined {
  if (!answers.has(keyword)) answers.set(keyword, probes.get(keyword)?.());
  return answers.get(keyword);
}
