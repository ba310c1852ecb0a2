/** `swarf setup [CRATE]`: builds what the cache lacks of the standard library. */

import { rmSync } from "node:fs";
import { Crate } from "../../ir/def.ts";
import { linkageOf } from "../../sema/linkage.ts";
import { analyse } from "../analysis.ts";
import { writeFiles } from "../files.ts";
import { Gcc } from "../gcc.ts";
import { Instruments } from "../instruments.ts";
import { generateLibcBindings } from "../libc/bindings.ts";
import type { LibraryCrate } from "../library-crates.ts";
import { type Settings, UsageError } from "../options/settings.ts";
import { Status } from "../status.ts";
import { writeError, writeOutput } from "../terminal.ts";
import { Builder } from "./builder.ts";
import { ANNEXES, LibraryCache, stampOf, wantsPrebuilt } from "./cache.ts";
import { acquireLock } from "./folders.ts";
import { prebuild } from "./prebuild.ts";
import { prebuildAnnex } from "./prebuild-annex.ts";
import { checkVersion } from "./source.ts";

export async function builderFor(settings: Settings): Promise<Builder> {
  if (settings.plugins.length > 0) throw new UsageError("the library is built without plugins");
  return new Builder(new LibraryCache(settings), settings, await Instruments.create(settings, writeOutput));
}

export async function setUp(operands: readonly string[], settings: Settings): Promise<number> {
  if (operands.length > 1) throw new UsageError("`swarf setup` takes at most one crate");
  // `test` needs `std`. An annex is left until a build needs it.
  const [name = "test"] = operands;
  const builder = await builderFor(settings);
  try {
    await buildLibrary(builder, name, (name === "std" || ANNEXES.has(name)) && wantsPrebuilt(), operands.length > 0);
  } finally {
    writeError(builder.instruments.timeReport());
  }
  return Status.Success;
}

/** Builds the crate `name` and those that it needs. */
export async function buildLibrary(
  builder: Builder,
  name: string,
  withArchive: boolean,
  withAnnex = false,
): Promise<void> {
  const { cache, progress, settings } = builder;
  const needed = cache.closureOf(name);
  const lacksAnnex = (): boolean => withArchive && withAnnex && ANNEXES.has(name) && !cache.hasAnnex(name);
  const isComplete = (): boolean =>
    needed.every((crate) => cache.has(crate.name)) && (!withArchive || cache.isPrebuilt) && !lacksAnnex();
  if (settings.rebuild === null && isComplete()) return;
  checkVersion(cache.source);
  await new Gcc(builder.librarySettings(), cache.folder).check();
  const release = acquireLock(cache.lock, () => progress.say("waiting while another build sets up the library"));
  try {
    if (settings.rebuild === "prebuilt") rmSync(cache.path("prebuilt"), { recursive: true, force: true });
    else if (settings.rebuild !== null) cache.discardFrom(cache.describe(settings.rebuild).name);
    if (isComplete()) return;
    progress.say(`setting up the standard library, once, in ${cache.folder}`);
    cache.evictOthers();
    for (const crate of needed) if (!cache.has(crate.name)) declare(builder, crate);
    if (withArchive && !cache.isPrebuilt) await prebuild(builder);
    if (lacksAnnex()) await prebuildAnnex(builder, name);
  } finally {
    release();
  }
}

/** The first layer: expands and resolves one crate. */
function declare(builder: Builder, { name, root, edition }: LibraryCrate): void {
  const { cache, progress, settings } = builder;
  const end = progress.begin(`resolving ${name}`);
  cache.discardFrom(name);
  if (name === "libc") writeFiles([{ path: cache.path("libc.rs"), content: generateLibcBindings(settings) }]);
  const session = builder.session(new Crate(name, edition, true));
  builder.requireSuccess(session, () => {
    // The linkage takes a look at every definition, which is cheap only while they are all at hand.
    if (analyse(session, root, session.readFile(root), "items")) linkageOf(session, session.crate.root);
  });
  const sources = [...session.inputs].filter((path) => path.startsWith(cache.source.folder));
  writeFiles([
    { path: cache.path(`${name}.sources`), content: JSON.stringify(sources.map((path) => [path, stampOf(path)])) },
    { path: cache.path(`${name}.crate`), content: builder.encode(session.crate) },
  ]);
  end();
}
