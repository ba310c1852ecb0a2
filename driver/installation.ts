/** Where this copy of Swarf lies, and which build it is. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file and the bundle are both one folder down. */
export const packageRoot: string = fileURLToPath(new URL("..", import.meta.url));

/** The command line that starts the built compiler. */
export const swarfCommand: readonly string[] = [process.execPath, join(packageRoot, "dist", "swarf.cjs")];

export interface Build {
  /** A hash of the bundle and of `runtime/`. */
  readonly identity: string;
  readonly version: string;
}

export const thisBuild = (): Build => JSON.parse(readFileSync(join(packageRoot, "dist", "build.json"), "utf8"));

/** What the files of crates, and Cargo's record of them, are good for. */
export const compilerKey = (): string => process.env.SWARF_CACHE_KEY || thisBuild().identity;
