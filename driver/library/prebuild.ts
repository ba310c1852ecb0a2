/** The second layer of the cache: an archive of the functions that are not generic, and the graphs of the rest. */

import { mkdirSync, renameSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import type { Crate } from "../../ir/def.ts";
import { inheritsOverflowChecks } from "../../passes/flow/overflow.ts";
import { bodyOwners } from "../analysis.ts";
import { rootCause } from "../fault.ts";
import { writeFiles } from "../files.ts";
import { Gcc } from "../gcc.ts";
import { useInstanceCache } from "../generate/bodies.ts";
import { generateLibrary } from "../generate.ts";
import { lowerBody } from "../lowering.ts";
import { DamagedFile } from "../store/record-file.ts";
import { hostPlatform } from "../targets/platforms.ts";
import type { Builder } from "./builder.ts";
import { storeCommonInstances } from "./common-instances.ts";
import { prebuiltCrates } from "./library.ts";
import { seal } from "./seal.ts";

export async function prebuild(builder: Builder): Promise<void> {
  const { cache, progress, opened, instruments } = builder;
  const crates = prebuiltCrates(cache).map((name) => opened.open(name));
  const draft = cache.path("prebuilt.draft");
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(join(draft, "work"), { recursive: true });

  let end = progress.begin("generating C");
  const session = builder.session(opened.open("std"));
  for (const crate of crates) session.include(crate);
  const reached = useInstanceCache(session, { find: () => undefined });
  const program = builder.requireSuccess(session, () => generateLibrary(session, { units: availableParallelism() }));
  end();
  if (builder.settings.verbose) for (const omission of program.omissions) progress.say(`left out ${omission}`);

  // GCC works on the other cores meanwhile.
  const gcc = new Gcc(builder.librarySettings(), join(draft, "work"));
  const objects = gcc.compile(program, "-c");

  end = progress.begin("lowering generic functions");
  lowerAhead(builder, crates);
  end();

  end = progress.begin("storing them");
  for (const crate of crates)
    writeFiles([{ path: join(draft, `${crate.name}.crate`), content: builder.encode(crate) }]);
  end();

  if (builder.settings.platform === hostPlatform) {
    end = progress.begin("optimising common instances");
    storeCommonInstances(builder, crates, [...reached.keys()], draft);
    end();
  }

  end = progress.begin("compiling C");
  renameSync(await instruments.measureAsync("gcc", async () => gcc.archive(await objects)), join(draft, "library.a"));
  seal(join(draft, "library.a"));
  rmSync(join(draft, "work"), { recursive: true });
  renameSync(draft, cache.path("prebuilt"));
  end();
}

/**
 * Lowers the bodies that programs are likely to reach, so that they need not. Modules that a crate takes from outside
 * its own folder, such as `core::arch`, are large and seldom used, so they wait until a program reaches them.
 */
function lowerAhead(builder: Builder, crates: readonly Crate[]): void {
  const owners = crates.flatMap((crate) => {
    const folder = dirname(builder.cache.describe(crate.name).root);
    return [...bodyOwners(crate, ({ span }) => span.callSite.file.path.startsWith(folder))];
  });
  const [plain, checked] = [false, true].map((overflowChecks) => {
    const session = builder.session(
      builder.opened.open("std"),
      Object.assign(builder.librarySettings(), { overflowChecks }),
    );
    for (const crate of crates) session.include(crate);
    return session;
  });
  owners.forEach((def, index) => {
    builder.progress.advance(index, owners.length);
    try {
      lowerBody(plain, def, "flow");
      if (inheritsOverflowChecks(def)) lowerBody(checked, def, "flow");
    } catch (error) {
      // Nothing is stored for a body that fails, so a program that reaches it gets the error.
      if (rootCause(error) instanceof DamagedFile) throw error;
    }
  });
}
