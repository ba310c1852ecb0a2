/** Runs commands on one candidate file, in a folder of its own. */

import { accessSync, constants, writeFileSync } from "node:fs";
import type { Outcome } from "../process.ts";
import { withWorkspace } from "../workspace.ts";

export type Run = (...words: readonly string[]) => Promise<Outcome>;

/** `canRun` says whether a command has left an executable of that name. */
export function inScratch(
  name: string,
  source: Buffer,
  seconds: number,
  work: (run: Run, file: string, canRun: (name: string) => boolean) => Promise<string | null>,
): Promise<string | null> {
  return withWorkspace((workspace) => {
    const canRun = (program: string): boolean => {
      try {
        accessSync(workspace.path(program), constants.X_OK);
        return true;
      } catch {
        return false;
      }
    };
    writeFileSync(workspace.path(name), source);
    return work((...words) => workspace.run({ words, seconds }), name, canRun);
  });
}
