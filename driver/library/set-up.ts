/** `swarf setup [CRATE]`: builds what the cache lacks of the standard library. */

import { mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { present } from "../../ir/assert.ts";
import { Crate } from "../../ir/def.ts";
import { analyse, attempt } from "../analysis.ts";
import { renderDiagnostics } from "../diagnostics/report.ts";
import { writeFiles } from "../files.ts";
import { type CProgram, Gcc } from "../gcc.ts";
import { generateLibrary } from "../generate.ts";
import { Instruments } from "../instruments.ts";
import { generateLibcBindings } from "../libc/bindings.ts";
import type { LibraryCrate } from "../library-crates.ts";
import { Settings, UsageError } from "../options/settings.ts";
import { compileOptions, Session } from "../session.ts";
import { Status } from "../status.ts";
import { encodeCrate } from "../store/write.ts";
import { writeError, writeOutput } from "../terminal.ts";
import { LibraryCache, stampOf, wantsPrebuilt } from "./cache.ts";
import { acquireLock } from "./folders.ts";
import { CachedCrates, prebuiltCrates, SetUpFailed } from "./library.ts";
import { Progress } from "./progress.ts";
import { checkVersion } from "./source.ts";

/** The library is built one way, whatever the options of the programs that will use it. */
function librarySettings({ cc, verbose }: Settings, cfgs: readonly string[] = []): Settings {
  const settings = Object.assign(new Settings(), { cc, verbose, optimization: 2, crateType: "lib" } as const);
  settings.cfg.push(...cfgs);
  settings.gccFlags.push("-fPIC", "-ffunction-sections", "-fdata-sections");
  return settings;
}

/** A session in which `crate` is the one being compiled. */
export function librarySession(
  crate: Crate,
  description: LibraryCrate,
  opened: CachedCrates,
  instruments: Instruments,
): Session {
  const { cfgs, environment, dependencies } = description;
  return new Session({
    crate,
    options: compileOptions(librarySettings(new Settings(), cfgs), environment),
    instruments,
    externNames: dependencies,
    findCrate: (name) => (dependencies.includes(name) ? opened.open(name) : null),
  });
}

export async function setUp(operands: readonly string[], settings: Settings): Promise<number> {
  if (operands.length > 1) throw new UsageError("`swarf setup` takes at most one crate");
  if (settings.plugins.length > 0) throw new UsageError("the library is built without plugins");
  const [name = "std"] = operands;
  const instruments = await Instruments.create(settings, writeOutput);
  const builder = new LibraryBuilder(new LibraryCache(settings), settings, instruments);
  try {
    await builder.build(name, name === "std" && wantsPrebuilt());
  } finally {
    writeError(instruments.timeReport());
  }
  return Status.Success;
}

export class LibraryBuilder {
  readonly #progress: Progress;

  constructor(
    private readonly cache: LibraryCache,
    private readonly settings: Settings,
    private readonly instruments: Instruments,
  ) {
    this.#progress = new Progress(settings);
  }

  async build(name: string, prebuild: boolean): Promise<void> {
    const { cache, settings } = this;
    const needed = cache.closureOf(name);
    const isComplete = (): boolean => needed.every((crate) => cache.has(crate.name)) && (!prebuild || cache.isPrebuilt);
    if (settings.rebuild === null && isComplete()) return;
    checkVersion(cache.source);
    await new Gcc(librarySettings(settings), cache.folder).check();
    const release = acquireLock(cache.lock, () =>
      this.#progress.say("waiting while another build sets up the library"),
    );
    try {
      if (settings.rebuild === "prebuilt") rmSync(cache.path("prebuilt"), { recursive: true, force: true });
      else if (settings.rebuild !== null) cache.discardFrom(settings.rebuild);
      if (isComplete()) return;
      this.#progress.say(`setting up the standard library, once, in ${cache.folder}`);
      cache.evictOthers();
      const opened = new CachedCrates(cache, false);
      for (const crate of needed) if (!cache.has(crate.name)) this.#declare(crate, opened);
      if (prebuild && !cache.isPrebuilt) await this.#prebuild(opened);
    } finally {
      release();
    }
  }

  /** The first layer: expands and resolves one crate. */
  #declare(description: LibraryCrate, opened: CachedCrates): void {
    const { cache } = this;
    const { name, root, edition } = description;
    const end = this.#progress.begin(`resolving ${name}`);
    cache.discardFrom(name);
    if (name === "libc") writeFiles([{ path: cache.path("libc.rs"), content: generateLibcBindings(this.settings.cc) }]);
    const session = librarySession(new Crate(name, edition, true), description, opened, this.instruments);
    this.#requireSuccess(session, () => analyse(session, root, session.readFile(root), "items"));
    const stamps = [...session.inputs]
      .filter((path) => path.startsWith(cache.source.folder))
      .map((path) => [path, stampOf(path)]);
    writeFiles([
      { path: cache.path(`${name}.sources`), content: JSON.stringify(stamps) },
      { path: cache.path(`${name}.crate`), content: this.#encode(session.crate) },
    ]);
    end();
  }

  /** The second layer: compiles the functions that are not generic, and keeps every body that was lowered. */
  async #prebuild(opened: CachedCrates): Promise<void> {
    const { cache } = this;
    const description = present(cache.crates.find(({ name }) => name === "std"));
    const session = librarySession(opened.open("std"), description, opened, this.instruments);
    const draft = cache.path("prebuilt.draft");
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(join(draft, "work"), { recursive: true });

    let end = this.#progress.begin("generating C");
    let program: CProgram = { units: [], flags: [], libraries: [] };
    this.#requireSuccess(session, () => {
      program = generateLibrary(session, { units: availableParallelism() });
    });
    end();

    // GCC works while the crates are written.
    const gcc = new Gcc(librarySettings(this.settings), join(draft, "work"));
    const objects = gcc.compile(program, "-c");
    end = this.#progress.begin("storing lowered bodies");
    for (const name of prebuiltCrates(cache)) {
      writeFiles([{ path: join(draft, `${name}.crate`), content: this.#encode(opened.open(name)) }]);
    }
    end();

    end = this.#progress.begin("compiling C");
    const archive = await this.instruments.measureAsync("gcc", async () => gcc.archive(await objects));
    writeFiles([{ path: join(draft, "library.a"), content: readFileSync(archive) }]);
    rmSync(join(draft, "work"), { recursive: true });
    renameSync(draft, cache.path("prebuilt"));
    end();
  }

  #encode(crate: Crate): Buffer {
    return this.instruments.measure("write crates", () => encodeCrate(crate, this.cache.key));
  }

  #requireSuccess(session: Session, work: () => void): void {
    try {
      if (!attempt(session, work)) throw new SetUpFailed(Status.Error);
    } finally {
      const errors = session.diagnostics.all.filter(({ severity }) => severity === "error");
      writeError(renderDiagnostics(errors, this.settings));
    }
  }
}
