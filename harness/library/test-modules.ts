/** The modules of the test crates `core/tests` and `alloc/tests`, and which of them are built together. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface TestModule {
  /** Such as `core/tests`. */
  readonly folder: string;
  /** Empty for the tests in the crate's root. */
  readonly name: string;
  /** Relative to the folder. */
  readonly files: readonly string[];
  readonly text: string;
}

export const MODULE = /^mod (\w+);$/gm;
export const USES_RAND = /\brand(_xorshift)?::|(\b|_)rng\b/;

/** Every build pays for the `test` crate, so a build takes as many modules as make this much source. */
const GROUP_BYTES = 250_000;

export const moduleTitle = ({ folder, name }: TestModule): string => `${folder}/${name || "lib.rs"}`;

function modulesIn(source: string, folder: string): TestModule[] {
  const read = (file: string): string => readFileSync(join(source, folder, file), "utf8");
  const allFiles = readdirSync(join(source, folder), { recursive: true, encoding: "utf8" }).sort();
  return ["", ...[...read("lib.rs").matchAll(MODULE)].map(([, name]) => name)].map((name) => {
    const files = allFiles.filter((file) => file.endsWith(".rs") && file.split(/[/.]/)[0] === (name || "lib"));
    return { folder, name, files, text: files.map(read).join("\n") };
  });
}

export const testModules = (source: string): TestModule[] =>
  ["core/tests", "alloc/tests"]
    .filter((folder) => existsSync(join(source, folder, "lib.rs")))
    .flatMap((folder) => modulesIn(source, folder));

/** A module that uses `rand` is built several times as that is cut out, so it goes alone. */
export function intoGroups(modules: readonly TestModule[]): TestModule[][] {
  const goesAlone = ({ name, text }: TestModule): boolean => name !== "" && USES_RAND.test(text);
  const groups: TestModule[][] = [];
  for (const module of modules.filter((module) => !goesAlone(module))) {
    const last = groups.at(-1);
    const bytes = [...(last ?? []), module].reduce((sum, { text }) => sum + text.length, 0);
    if (last?.[0].folder === module.folder && bytes <= GROUP_BYTES) last.push(module);
    else groups.push([module]);
  }
  return [...groups, ...modules.filter(goesAlone).map((module) => [module])];
}
