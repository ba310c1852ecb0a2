/**
 * Every crate of procedural macros needs the same code to talk to the compiler, which takes longer to compile than a
 * small macro does. The first such crate has it compiled once, into a copy of the library's archive.
 */

import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../files.ts";
import { Gcc } from "../gcc.ts";
import { generateLibrary } from "../generate.ts";
import type { Builder } from "./builder.ts";
import { MACRO_CRATES, MACRO_SERVER } from "./cache.ts";
import { CachedCrates, prebuiltCrates } from "./library.ts";
import { seal } from "./seal.ts";

export async function prebuildMacros(builder: Builder): Promise<void> {
  const { cache, progress } = builder;
  const end = progress.begin("compiling the macro server");
  const opened = new CachedCrates(cache, true);
  const crates = MACRO_CRATES.map((name) => opened.open(name));
  const draft = `${cache.macroFolder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(join(draft, "work"), { recursive: true });

  const settings = Object.assign(builder.librarySettings(), { optimization: 1 } as const);
  const session = builder.session(opened.open(MACRO_SERVER), settings);
  for (const name of prebuiltCrates(cache)) session.include(opened.open(name));
  // In a single unit its copies of generic functions are local, so they cannot clash with those of the archive.
  const program = builder.requireSuccess(session, () => generateLibrary(session, { units: 1 }, crates));
  writeFiles(crates.map((crate) => ({ path: join(draft, `${crate.name}.crate`), content: builder.encode(crate) })));

  const gcc = new Gcc(settings, join(draft, "work"));
  const archive = await gcc.archive(await gcc.compile(program, "-c"), cache.path("prebuilt", "library.a"));
  renameSync(archive, join(draft, "library.a"));
  seal(join(draft, "library.a"));
  rmSync(join(draft, "work"), { recursive: true });
  renameSync(draft, cache.macroFolder);
  end();
}
