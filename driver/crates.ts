/** Finds the crates that a user's crate names: those of the standard library, and those given by `--extern`. */

import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Crate } from "../ir/def.ts";
import type { CompileOptions } from "../sema/context.ts";
import { isPublished } from "./cargo/published.ts";
import { reasonOf } from "./files.ts";
import { compilerKey } from "./installation.ts";
import type { InstanceCache } from "./library/instances.ts";
import { Library } from "./library/library.ts";
import { type Settings, UsageError } from "./options/settings.ts";
import type { CrateLink } from "./store/format.ts";
import { type CrateFile, CrateReader } from "./store/read.ts";
import { DamagedFile, RecordFile } from "./store/record-file.ts";

/** The rest of the library is its own business. */
const PUBLIC_CRATES = ["core", "alloc", "std", "test", "proc_macro"];

export class CrateFinder {
  /** The files of the users' crates that were opened. */
  readonly inputs: string[] = [];
  readonly #opened = new Map<number, Crate>();
  readonly #named = new Map<string, Crate | null>();
  #library: Library | null = null;

  /** `needsCode` says that the program will be linked, so the library's archive is worth building. */
  constructor(
    private readonly settings: Settings,
    private readonly needsCode: boolean,
  ) {}

  /** A `#![no_core]` crate never asks for it. */
  get library(): Library {
    this.#library ??= new Library(this.settings, this.needsCode);
    return this.#library;
  }

  get archive(): string | null {
    return this.#library?.archive ?? null;
  }

  instances(options: CompileOptions): InstanceCache | null {
    return this.#library?.instances(options) ?? null;
  }

  /** What a crate that is written now is good for. */
  get key(): string {
    const build = `${compilerKey()} ${this.settings.platform.triple}`;
    return this.#library === null ? build : `${build} ${this.#library.cache.key}`;
  }

  /** Of the published crates that have been opened. */
  get fingerprints(): number[] {
    return [...this.#opened].flatMap(([fingerprint, crate]) => (isPublished(crate) ? fingerprint : [])).sort();
  }

  find(name: string): Crate | null {
    const crate = this.#named.get(name) ?? this.#search(name);
    this.#named.set(name, crate);
    return crate;
  }

  #search(name: string): Crate | null {
    const given = this.settings.externs.get(name);
    const isServer = name === "proc_macro_server" && this.settings.crateType === "proc-macro";
    if (isServer || (!given && PUBLIC_CRATES.includes(name))) return this.library.open(name);
    const path = given ?? ["rlib", "so"].flatMap((ending) => this.#candidates(`lib${name}.${ending}`)).find(existsSync);
    return path === undefined ? null : this.#open(readCrateFile(path));
  }

  #candidates(fileName: string): string[] {
    return this.settings.searchFolders.map((folder) => join(folder, fileName));
  }

  #open(file: CrateFile): Crate {
    const known = this.#opened.get(file.fingerprint);
    if (known !== undefined) return known;
    const [build, triple, library] = file.header.key.split(" ");
    // Procedural macros run where the compiler does, and their crate refers to no library.
    const { isProcedural } = file.header;
    if (build === compilerKey() && triple !== this.settings.platform.triple && !isProcedural)
      throw new UsageError(`${file.path} was built for ${triple}, not for ${this.settings.platform.triple}`);
    if (build !== compilerKey() || (library !== undefined && !isProcedural && library !== this.library.cache.key)) {
      throw new UsageError(`${file.path} was built by another version of Swarf or of the library; rebuild it`);
    }
    const { crate } = new CrateReader(file, (link) => this.follow(link, file));
    if ([...this.#opened.values()].some(({ identity }) => identity === crate.identity))
      throw new UsageError(`two different crates are named \`${crate.name}\`; build each with its own -C metadata`);
    this.#opened.set(file.fingerprint, crate);
    this.inputs.push(file.path);
    return crate;
  }

  /** Opens a crate that a stored file refers to. */
  follow({ name, file }: CrateLink, from: CrateFile): Crate {
    if (file === null) return this.library.open(name);
    const fileName = basename(file.path);
    const given = [...this.settings.externs.values()].filter((path) => path !== null);
    for (const path of [file.path, join(dirname(from.path), fileName), ...this.#candidates(fileName), ...given]) {
      const candidate = existsSync(path) ? readCrateFile(path) : null;
      if (candidate?.fingerprint === file.fingerprint) return this.#open(candidate);
    }
    throw new UsageError(`${from.path} needs the crate \`${name}\`, which has changed or is missing; rebuild it`);
  }
}

function readCrateFile(path: string): CrateFile {
  try {
    return new RecordFile(resolve(path));
  } catch (error) {
    if (error instanceof DamagedFile) throw new UsageError(`${path} is damaged, or was not built by Swarf; rebuild it`);
    throw new UsageError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}
