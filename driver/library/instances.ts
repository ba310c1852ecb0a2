/**
 * The third layer of the cache: optimised instances that mention only the library, such as `Vec<u8>::push`. Setting up
 * makes a first file of them, and each build leaves one of those that it had to lower. Finding one changes how long a build takes, never what it makes.
 */

import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { present } from "../../ir/assert.ts";
import { isMerged } from "../../ir/constant.ts";
import type { Crate } from "../../ir/def.ts";
import type { Instance } from "../../ir/instance.ts";
import type { LowFunction } from "../../ir/low/low.ts";
import type { Global } from "../../ir/low/operand.ts";
import { globalsOf } from "../../ir/low/references.ts";
import { latestCrateIn } from "../../ir/types/intern.ts";
import type { CompileOptions } from "../../sema/context.ts";
import { writeFiles } from "../files.ts";
import { ifPossible } from "../if-possible.ts";
import { thisBuild } from "../installation.ts";
import { encodeInstances, hashOfInstance, InstanceFile } from "../store/instance-file.ts";
import { RecordFile } from "../store/record-file.ts";
import type { LibraryCache } from "./cache.ts";

/** Fewer are quicker to lower again than another file is to open. */
const FEWEST_IN_FILE = 25;
const MOST_FILES_OF_VARIANT = 12;
const MOST_FILES = 96;

/** Null if no stored instance is to be used. */
function instanceFolder(cache: LibraryCache): string | null {
  const given = process.env.SWARF_INSTANCES;
  return given === "0" ? null : given ? join(given, cache.key) : cache.path("prebuilt", "instances");
}

/** Names all that decides how an instance is lowered. */
export function variantOf({ optimization, panic, overflowChecks, debugAssertions, debugInfo }: CompileOptions): string {
  const switches = [overflowChecks, debugAssertions, debugInfo].map(Number).join("");
  return `${thisBuild().identity}-O${optimization}-${panic}-${switches}`;
}

/** The name of the file that setting up makes for a variant, beside the archive. */
export const firstFileName = (variant: string): string => `${variant}.instances`;

/** An allocation that is not merged with its equals would have another address after being stored. */
function survivesStoring(global: Global): boolean {
  if (global.kind !== "Memory") return true;
  return (
    isMerged(global.allocation) && global.allocation.relocations.every(({ referent }) => survivesStoring(referent))
  );
}

export const isStorable = (body: LowFunction): boolean => globalsOf(body).every(survivesStoring);

export class InstanceCache {
  readonly #folder: string | null;
  readonly #known = new Map<Instance, LowFunction>();
  readonly #crates: ReadonlySet<Crate | null>;
  readonly #files = new Map<string, InstanceFile<LowFunction>>();
  readonly #used = new Set<string>();

  /** `crates` were opened before any other, so a type that mentions another has that one as its latest. */
  constructor(
    cache: LibraryCache,
    private readonly variant: string,
    crates: readonly Crate[],
  ) {
    this.#folder = instanceFolder(cache);
    this.#crates = new Set(crates);
    const open = ({ name }: { name: string }): Crate =>
      present(
        crates.find((crate) => crate.name === name),
        name,
      );
    const first = this.#folder === null ? [] : [cache.path("prebuilt", firstFileName(variant))].filter(existsSync);
    for (const path of [...first, ...this.#paths(variant).slice(0, MOST_FILES_OF_VARIANT)]) {
      this.#read(path, () => this.#files.set(path, new InstanceFile(new RecordFile(path), open)));
    }
  }

  #admits({ item }: Instance): boolean {
    return this.#crates.has(latestCrateIn(item));
  }

  find(instance: Instance): LowFunction | undefined {
    const known = this.#known.get(instance);
    if (known !== undefined || !this.#admits(instance)) return known;
    const hash = hashOfInstance(instance);
    for (const [path, file] of this.#files) {
      const body = this.#read(path, () => file.find(instance, hash));
      if (body === undefined) continue;
      this.#used.add(path);
      this.#known.set(instance, body);
      return body;
    }
    return undefined;
  }

  /** A damaged file is removed, and what it held is lowered again. */
  #read<Result>(path: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof RangeError) throw error;
      this.#files.delete(path);
      return void ifPossible(() => rmSync(path));
    }
  }

  add(lowered: ReadonlyMap<Instance, LowFunction>): void {
    const fresh = [...lowered].filter(([instance, body]) => this.#admits(instance) && isStorable(body));
    for (const [instance, body] of fresh) this.#known.set(instance, body);
    for (const path of this.#used) ifPossible(() => utimesSync(path, new Date(), new Date()));
    this.#used.clear();
    const [folder, variant] = [this.#folder, this.variant];
    if (folder === null || fresh.length < FEWEST_IN_FILE) return;
    ifPossible(() => {
      mkdirSync(folder, { recursive: true });
      writeFiles([{ path: join(folder, `${variant}-${Date.now()}-${process.pid}`), content: encodeInstances(fresh) }]);
      const stale = [...this.#paths(variant).slice(MOST_FILES_OF_VARIANT), ...this.#paths("").slice(MOST_FILES)];
      for (const path of stale) rmSync(path, { force: true });
    });
  }

  /** The last to be used comes first. */
  #paths(prefix: string): string[] {
    const folder = this.#folder;
    if (folder === null) return [];
    return (ifPossible(() => readdirSync(folder)) ?? [])
      .filter((name) => name.startsWith(prefix))
      .map((name) => join(folder, name))
      .map((path) => ({ path, usedAt: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.usedAt - a.usedAt)
      .map(({ path }) => path);
  }
}
