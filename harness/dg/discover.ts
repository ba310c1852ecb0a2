/** Which files are tests, and how the folders and names of each say to run it. */

import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { platforms } from "../../driver/targets/platforms.ts";
import { UsageError } from "../arguments.ts";
import type { Action } from "./plan.ts";

export interface TestCase {
  readonly path: string;
  /** Options that come before the test's own: the optimisation level of a torture run, and a target. */
  readonly options: readonly string[];
  /** What to do when the test has no `dg-do`. */
  readonly defaultAction: Action;
  /** For `x_0.rs`, the crates `x_1.rs`, `x_2.rs`… Each may use those after it. */
  readonly libraries: readonly string[];
}

const tortureLevels = ["-O0", "-O1", "-O2", "-O3", "-Os"];

/** The path that reports use: from the folder named `testsuite` if there is one, as in GCC. */
export function shownPath(path: string): string {
  const parts = path.split(sep);
  if (parts.includes("testsuite")) return parts.slice(parts.lastIndexOf("testsuite") + 1).join("/");
  const nearby = relative(".", path);
  return nearby.startsWith("..") ? path : nearby;
}

export const caseName = ({ path, options }: TestCase): string => [shownPath(path), ...options].join(" ");

const numbered = (path: string, index: number): string => path.replace(/_\d+\.rs$/, `_${index}.rs`);

function librariesOf(path: string): string[] {
  const libraries: string[] = [];
  while (path.endsWith("_0.rs") && existsSync(numbered(path, libraries.length + 1))) {
    libraries.push(numbered(path, libraries.length + 1));
  }
  return libraries;
}

/** The test that a file belongs to: itself, or `x_0.rs` for `x_1.rs`. */
const owner = (path: string): string => (librariesOf(numbered(path, 0)).includes(path) ? numbered(path, 0) : path);

/** Every `.rs` file under the paths, but for modules and helpers: `mod.rs`, and what is under `auxiliary/`. */
export function findPrograms(paths: readonly string[]): string[] {
  const files = paths.flatMap((given) => {
    const path = resolve(given);
    if (!existsSync(path)) throw new UsageError(`there is no file or folder \`${given}\``);
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".rs") && basename(name) !== "mod.rs" && !name.split(sep).includes("auxiliary"))
      .map((name) => join(path, name))
      .sort();
  });
  if (files.length === 0) throw new UsageError(`there are no .rs files under ${paths.join(", ")}`);
  return [...new Set(files.map(owner))];
}

/** Under a folder named `targets`, a test runs for every target, unless the whole run is for one. */
export function casesOf(path: string, torturesAll: boolean, hasOneTarget: boolean): TestCase[] {
  const folders = shownPath(path).split("/");
  const libraries = librariesOf(path);
  const defaultAction = folders.includes("execute") ? "run" : libraries.length > 0 ? "link" : "compile";
  const optionSets = torturesAll || folders.includes("torture") ? tortureLevels.map((level) => [level]) : [[]];
  const targets =
    folders.includes("targets") && !hasOneTarget ? platforms.map(({ triple }) => [`--target=${triple}`]) : [[]];
  return targets.flatMap((target) =>
    optionSets.map((level) => ({ path, options: [...target, ...level], defaultAction, libraries })),
  );
}
