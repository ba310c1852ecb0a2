/**
 * Most of a debug build's functions come from its dependencies, and no edit to the project can change them. An
 * incremental build compiles those apart, as a *part*, which later builds only link. When enough new ones have gathered,
 * they become another part.
 *
 * Each part is one file, `N.part`, and is good only after the same parts before it. They only save time, so a missing
 * or damaged one is made again.
 */

import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Instance } from "../ir/instance.ts";
import type { Global } from "../ir/low/operand.ts";
import type { Context } from "../sema/context.ts";
import { linkageOf } from "../sema/linkage.ts";
import { isPublished } from "./cargo/published.ts";
import type { CrateFinder } from "./crates.ts";
import { writeFiles } from "./files.ts";
import type { SettledCode, SettledInstance } from "./generate/settled.ts";
import { ifPossible } from "./if-possible.ts";
import { variantOf } from "./library/instances.ts";
import { contentKey } from "./objects.ts";
import type { Settings } from "./options/settings.ts";
import { encodeInstances, hashOfInstance, InstanceFile } from "./store/instance-file.ts";
import type { CrateFile } from "./store/read.ts";
import { RecordFile } from "./store/record-file.ts";

/** Parts hold functions that the program has ceased to use, so at this number it starts afresh. */
const MOST_PARTS = 12;

export interface PartContents {
  readonly objects: readonly Uint8Array[];
  /** What the objects refer to, and leave for the program to define. */
  readonly needs: readonly Global[];
}

/** Sums up all that decides the code of a part, besides its instances. */
export function recipeOf(
  cx: Context,
  { cc, gccFlags, crateType, linkArguments }: Settings,
  finder: CrateFinder,
): string {
  const { options } = cx;
  const code = [
    finder.key,
    finder.fingerprints,
    variantOf(options),
    options.mangling,
    options.debugVariables,
    cc,
    gccFlags,
  ];
  // A part may hold functions that the program no longer uses, and what those refer to must still be there.
  const edited = cx.crates.filter((crate) => !crate.isLibrary && !isPublished(crate));
  const provided = edited
    .map(({ root }) => linkageOf(cx, root))
    .map(({ exports, libraries }) => [...exports.keys(), libraries]);
  return contentKey(JSON.stringify([code, process.cwd(), crateType, finder.archive, linkArguments, provided]));
}

export class Parts implements SettledCode {
  readonly #files: InstanceFile<SettledInstance, PartContents>[] = [];
  /** What the next part must have been made after. */
  #key: string;

  constructor(
    private readonly folder: string,
    finder: CrateFinder,
    recipe: string,
  ) {
    this.#key = recipe;
    if (existsSync(this.#pathOf(MOST_PARTS - 1))) this.discard();
    for (let file = this.#read(); file?.header.key === this.#key; file = this.#read()) {
      const from = file;
      this.#files.push(new InstanceFile(file, (link) => finder.follow(link, from)));
      this.#key = contentKey(`${this.#key} ${file.fingerprint}`);
    }
  }

  #pathOf(index: number): string {
    return join(this.folder, `${index}.part`);
  }

  #read(): CrateFile | null {
    try {
      const file: CrateFile = new RecordFile(this.#pathOf(this.count));
      file.verify();
      return file;
    } catch {
      return null;
    }
  }

  get count(): number {
    return this.#files.length;
  }

  get needs(): readonly Global[] {
    return this.#files.flatMap(({ summary }) => summary.needs);
  }

  get objects(): readonly Uint8Array[] {
    return this.#files.flatMap(({ summary }) => summary.objects);
  }

  /** A later part may define what an earlier one only inlined. */
  find(instance: Instance): SettledInstance | undefined {
    const hash = hashOfInstance(instance);
    for (let index = this.count - 1; index >= 0; index--) {
      const found = this.#files[index].find(instance, hash);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** For the builds that follow this one. */
  save(instances: ReadonlyMap<Instance, SettledInstance>, contents: PartContents): void {
    ifPossible(() => {
      this.discard(this.count);
      mkdirSync(this.folder, { recursive: true });
      writeFiles([{ path: this.#pathOf(this.count), content: encodeInstances(instances, this.#key, contents) }]);
    });
  }

  discard(first = 0): void {
    for (let index = first; index < MOST_PARTS; index++) ifPossible(() => rmSync(this.#pathOf(index), { force: true }));
  }
}
