/**
 * The folder that holds one build of the standard library.
 *
 *     NAME.crate            a crate's declarations, and its bodies with names resolved
 *     NAME.sources          the size and time of each file that was read for it
 *     libc.rs               the target's C types and constants
 *     prebuilt/NAME.crate   the same crates with their bodies lowered
 *     prebuilt/library.a    the code of the functions that are not generic, with its checksum in library.a.seal
 *     prebuilt/NAME/        an annex: the same again for the crates that only tests or only procedural macros use
 */

import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { digest } from "../../passes/emit/digest.ts";
import { packageRoot, thisBuild } from "../installation.ts";
import { withoutLaunchers } from "../launchers.ts";
import { type LibraryCrate, libraryCrates } from "../library-crates.ts";
import { type Settings, UsageError } from "../options/settings.ts";
import { hostPlatform } from "../targets/platforms.ts";
import { cacheRoot, isLocked } from "./folders.ts";
import { findLibrarySource, type LibrarySource } from "./source.ts";

const PREFIX = "library-";
const MOST_BUILDS = 4;

/** The crates of each annex, which is named after the last of them. */
export const ANNEXES: ReadonlyMap<string, readonly string[]> = new Map([
  ["test", ["getopts", "test"]],
  ["proc_macro_server", ["proc_macro", "proc_macro_server"]],
]);

export function stampOf(path: string): string {
  const status = statSync(path, { throwIfNoEntry: false });
  return `${status?.size} ${status?.mtimeMs}`;
}

const crossTripleIn = (key: string): string | undefined => /\.(\w+-\w+-linux-\w+)$/.exec(key)?.[1];

export const wantsPrebuilt = (): boolean => process.env.SWARF_PREBUILD !== "0";

export class LibraryCache {
  readonly source: LibrarySource;
  readonly key: string;
  readonly folder: string;
  /** In the order in which they are built. */
  readonly crates: readonly LibraryCrate[];

  constructor(settings: Settings) {
    const source = findLibrarySource(settings);
    const parts = [thisBuild().identity, source.folder, stampOf(join(source.folder, "std", "src", "lib.rs"))];
    this.source = source;
    const { platform } = settings;
    const key =
      process.env.SWARF_CACHE_KEY || digest([...parts, platform.triple, ...withoutLaunchers(settings.cc)].join("\0"));
    this.key = platform === hostPlatform ? key : `${key}.${platform.triple}`;
    if (!/^[\w.-]+$/.test(this.key)) throw new UsageError("SWARF_CACHE_KEY must be letters, digits, `.`, `_` and `-`");
    this.folder = join(cacheRoot(), PREFIX + this.key);
    this.crates = libraryCrates({
      librarySource: source.folder,
      runtime: join(packageRoot, "runtime"),
      libcBindings: this.path("libc.rs"),
      platform,
    });
  }

  path(...names: string[]): string {
    return join(this.folder, ...names);
  }

  get lock(): string {
    return this.path("lock");
  }

  get isPrebuilt(): boolean {
    return existsSync(this.path("prebuilt"));
  }

  hasAnnex(name: string): boolean {
    return existsSync(this.path("prebuilt", name));
  }

  describe(name: string): LibraryCrate {
    const crate = this.crates.find((crate) => crate.name === name);
    if (crate !== undefined) return crate;
    const names = this.crates.map((crate) => crate.name).join(", ");
    throw new UsageError(`the library has no crate \`${name}\`; it has ${names}`);
  }

  /** The crate, all that it depends on, and the panic runtimes if `std` is among those. In the order of building. */
  closureOf(name: string): LibraryCrate[] {
    const names = new Set([name]);
    for (const needed of names) {
      for (const dependency of this.describe(needed).dependencies) names.add(dependency);
    }
    return this.crates.filter((crate) => names.has(crate.name) || (crate.panicStrategy && names.has("std")));
  }

  /** Whether a crate has been built, from the source as it is now. */
  has(name: string): boolean {
    if (!existsSync(this.path(`${name}.crate`))) return false;
    if (!this.source.isNamed || process.env.SWARF_CACHE_KEY) return true;
    try {
      const stamps: [string, string][] = JSON.parse(readFileSync(this.path(`${name}.sources`), "utf8"));
      return stamps.every(([path, stamp]) => stampOf(path) === stamp);
    } catch {
      return false;
    }
  }

  /** Removes a crate, and all that may have been built on it. */
  discardFrom(name: string): void {
    const isPartOfStd = this.closureOf("std").some((crate) => crate.name === name);
    if (isPartOfStd) rmSync(this.path("prebuilt"), { recursive: true, force: true });
    for (const [annex, names] of ANNEXES)
      if (names.includes(name)) rmSync(this.path("prebuilt", annex), { recursive: true, force: true });
    for (const crate of this.crates.toReversed()) {
      const isAffected = this.closureOf(crate.name).some((needed) => needed.name === name && !needed.panicStrategy);
      if (isAffected || crate.name === name) rmSync(this.path(`${crate.name}.crate`), { force: true });
    }
  }

  markUsed(): void {
    try {
      utimesSync(this.folder, new Date(), new Date());
    } catch {
      // A cache that cannot be written can still be read.
    }
  }

  /** Keeps the builds for this target that were used last. */
  evictOthers(): void {
    const usedAt = (folder: string): number => statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const others = readdirSync(cacheRoot())
      .filter((name) => name.startsWith(PREFIX) && crossTripleIn(name) === crossTripleIn(this.key))
      .map((name) => join(cacheRoot(), name))
      .filter((folder) => folder !== this.folder && !isLocked(join(folder, "lock")))
      .sort((a, b) => usedAt(b) - usedAt(a));
    for (const folder of others.slice(MOST_BUILDS - 1)) rmSync(folder, { recursive: true, force: true });
  }
}

/** Removes the build of the library that a damaged file belongs to. False if it belongs to none. */
export function discardIfCached(path: string): boolean {
  const [folder] = relative(cacheRoot(), path).split(sep);
  if (folder.startsWith(PREFIX)) rmSync(join(cacheRoot(), folder), { recursive: true, force: true });
  return folder.startsWith(PREFIX);
}
