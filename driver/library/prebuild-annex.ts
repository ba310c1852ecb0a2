/**
 * Every test runner needs the same code, and so does every crate of procedural macros. It takes longer to compile than
 * a small crate does, so the first build of each kind has it compiled once, into a copy of the library's archive.
 */

import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { present } from "../../ir/assert.ts";
import { writeFiles } from "../files.ts";
import { Gcc } from "../gcc.ts";
import { generateLibrary } from "../generate.ts";
import type { Builder } from "./builder.ts";
import { ANNEXES } from "./cache.ts";
import { CachedCrates, prebuiltCrates } from "./library.ts";
import { seal } from "./seal.ts";

export async function prebuildAnnex(builder: Builder, annex: string): Promise<void> {
  const { cache, progress } = builder;
  const end = progress.begin(`compiling ${annex}`);
  const opened = new CachedCrates(cache, true);
  const crates = present(ANNEXES.get(annex)).map((name) => opened.open(name));
  const folder = cache.path("prebuilt", annex);
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(join(draft, "work"), { recursive: true });

  const settings = Object.assign(builder.librarySettings(), { optimization: 1 } as const);
  const session = builder.session(opened.open(annex), settings);
  for (const name of prebuiltCrates(cache)) session.include(opened.open(name));
  // In a single unit its copies of generic functions are local, so they cannot clash with those of the archive.
  const program = builder.requireSuccess(session, () => generateLibrary(session, { units: 1 }, crates));
  writeFiles(crates.map((crate) => ({ path: join(draft, `${crate.name}.crate`), content: builder.encode(crate) })));

  const gcc = new Gcc(settings, join(draft, "work"));
  const archive = await gcc.archive(await gcc.compile(program, "-c"), cache.path("prebuilt", "library.a"));
  renameSync(archive, join(draft, "library.a"));
  seal(join(draft, "library.a"));
  rmSync(join(draft, "work"), { recursive: true });
  renameSync(draft, folder);
  end();
}
