/** Opens the crates of the standard library from the cache, and has them built first if they are not there. */

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Crate } from "../../ir/def.ts";
import type { CompileOptions } from "../../sema/context.ts";
import { swarfCommand } from "../installation.ts";
import type { Settings } from "../options/settings.ts";
import { Status } from "../status.ts";
import { type CrateFile, CrateReader } from "../store/read.ts";
import { DamagedFile, RecordFile } from "../store/record-file.ts";
import { ANNEXES, LibraryCache, stampOf, wantsPrebuilt } from "./cache.ts";
import { InstanceCache, variantOf } from "./instances.ts";
import { unbroken } from "./seal.ts";

/** Setting up has failed, and has said why. */
export class SetUpFailed extends Error {
  constructor(readonly status: number) {
    super("the standard library could not be set up");
  }
}

/** The crates of one layer of a cache, each opened once. */
export class CachedCrates {
  readonly #opened = new Map<string, Crate>();
  readonly #stamps = new Map<string, string>();
  readonly #instances = new Map<string, InstanceCache>();

  constructor(
    private readonly cache: LibraryCache,
    readonly usesPrebuilt: boolean,
    readonly annex: string | null = null,
  ) {}

  open(name: string): Crate {
    const crate = this.#opened.get(name) ?? new CrateReader(this.#file(name), (link) => this.open(link.name)).crate;
    this.#opened.set(name, crate);
    return crate;
  }

  /** Whether the files that were opened are still those in the cache. */
  get isCurrent(): boolean {
    return [...this.#stamps].every(([path, stamp]) => stampOf(path) === stamp);
  }

  /** The instances that were lowered under these options. */
  instances(options: CompileOptions): InstanceCache {
    const variant = variantOf(options);
    const crates = (): Crate[] => prebuiltCrates(this.cache).map((name) => this.open(name));
    const known = this.#instances.get(variant) ?? new InstanceCache(this.cache, variant, crates());
    this.#instances.set(variant, known);
    return known;
  }

  #file(name: string): CrateFile {
    const isPrebuilt = this.usesPrebuilt && prebuiltCrates(this.cache).includes(name);
    const folder =
      this.annex !== null && ANNEXES.get(this.annex)?.includes(name)
        ? this.cache.path("prebuilt", this.annex)
        : isPrebuilt
          ? this.cache.path("prebuilt")
          : this.cache.folder;
    const path = join(folder, `${name}.crate`);
    this.#stamps.set(path, stampOf(path));
    const file: CrateFile | null = existsSync(path) ? new RecordFile(path) : null;
    if (file?.header.key !== this.cache.key) throw new DamagedFile(path);
    return file;
  }
}

/** The archive holds the panic runtime that unwinds. A program that aborts brings its own, which hides that one. */
export const prebuiltCrates = (cache: LibraryCache): string[] =>
  cache.closureOf("std").flatMap(({ name, panicStrategy }) => (panicStrategy === "abort" ? [] : [name]));

/** A process that compiles more than once decodes the library only once. */
const keptOpen = new Map<string, CachedCrates>();

function openLayer(cache: LibraryCache, usesPrebuilt: boolean, annex: string | null): CachedCrates {
  const key = `${cache.folder} ${usesPrebuilt} ${annex}`;
  const known = keptOpen.get(key);
  const crates = known?.isCurrent ? known : new CachedCrates(cache, usesPrebuilt, annex);
  keptOpen.set(key, crates);
  return crates;
}

const annexFor = ({ test, crateType }: Settings): string | null =>
  test ? "test" : crateType === "proc-macro" ? "proc_macro_server" : null;

export class Library {
  readonly cache: LibraryCache;
  #crates: CachedCrates | null = null;
  readonly #ready = new Set<string>();

  /** Without `needsCode`, the archive is used if it is there but is not built. */
  constructor(
    private readonly settings: Settings,
    private readonly needsCode: boolean,
  ) {
    this.cache = new LibraryCache(settings);
  }

  /** The file to link with, if the crates that were opened count on it. */
  get archive(): string | null {
    if (!this.#crates?.usesPrebuilt) return null;
    return unbroken(this.cache.path("prebuilt", this.#crates.annex ?? "", "library.a"));
  }

  instances(options: CompileOptions): InstanceCache | null {
    return this.#crates?.usesPrebuilt ? this.#crates.instances(options) : null;
  }

  /** The archive is for programs that use `std`, which ask for that crate before any other. */
  open(name: string): Crate {
    const mayUsePrebuilt = this.#crates === null && name === "std" && wantsPrebuilt();
    const annex = mayUsePrebuilt && this.needsCode ? annexFor(this.settings) : null;
    if (!this.#ready.has(name)) this.#prepare(annex ?? name, mayUsePrebuilt && this.needsCode);
    this.#crates ??= openLayer(this.cache, mayUsePrebuilt && this.cache.isPrebuilt, annex);
    return this.#crates.open(name);
  }

  /** Another process does the building, so that its memory is given back. */
  #prepare(name: string, prebuild: boolean): void {
    const { cache, settings } = this;
    const needed = cache.closureOf(name).filter((crate) => !this.#ready.has(crate.name));
    const isPrebuilt = (): boolean => (ANNEXES.has(name) ? cache.hasAnnex(name) : cache.isPrebuilt);
    if (!needed.every((crate) => cache.has(crate.name)) || (prebuild && !isPrebuilt())) {
      const [node, ...args] = swarfCommand;
      args.push("setup", name, `--target=${settings.platform.triple}`, `--cc=${settings.cc.join(" ")}`);
      args.push(`--error-format=${settings.errorFormat}`);
      if (settings.librarySource !== null) args.push(`--library-source=${settings.librarySource}`);
      const env = { ...process.env, SWARF_PREBUILD: prebuild ? "1" : "0" };
      const { status } = spawnSync(node, args, { env, stdio: ["ignore", "ignore", "inherit"] });
      if (status !== Status.Success) throw new SetUpFailed(status ?? Status.Error);
    }
    for (const crate of needed) this.#ready.add(crate.name);
    cache.markUsed();
  }
}
