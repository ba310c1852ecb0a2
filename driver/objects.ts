/** The object files of one program's last build, kept so that GCC need compile only the units that have changed. */

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "./files.ts";
import { ifPossible } from "./if-possible.ts";

export interface ObjectStore {
  /** By the `contentKey` of a unit's text and GCC's options. */
  load(): ReadonlyMap<string, Buffer>;
  /** Replaces all that is stored. */
  save(objects: ReadonlyMap<string, Buffer>): void;
}

export const contentKey = (content: string | Buffer): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 32);

export function objectsInMemory(): ObjectStore {
  let kept: ReadonlyMap<string, Buffer> = new Map();
  return {
    load: () => kept,
    save: (objects) => {
      kept = objects;
    },
  };
}

/** A file's name holds its key and its checksum. The store only saves time, so trouble with the folder is no error. */
export function objectsInFolder(folder: string): ObjectStore {
  const nameOf = (key: string, object: Buffer): string => `${key}-${contentKey(object)}.o`;
  const listed = (): string[] => readdirSync(folder).filter((name) => /^\w{32}-\w{32}\.o$/.test(name));
  const intact = new Set<string>();
  return {
    load() {
      const objects = new Map<string, Buffer>();
      ifPossible(() => {
        for (const name of listed()) {
          const [key, object] = [name.slice(0, 32), readFileSync(join(folder, name))];
          if (nameOf(key, object) !== name) continue;
          objects.set(key, object);
          intact.add(name);
        }
      });
      return objects;
    },
    save(objects) {
      const files = new Map([...objects].map(([key, object]) => [nameOf(key, object), object]));
      ifPossible(() => {
        mkdirSync(folder, { recursive: true });
        for (const name of listed()) if (!files.has(name)) rmSync(join(folder, name), { force: true });
        const fresh = [...files].filter(([name]) => !intact.has(name));
        writeFiles(fresh.map(([name, content]) => ({ path: join(folder, name), content })));
      });
    },
  };
}

/** One build's use of a store, which is left holding just what that build needed. */
export class Reuse {
  readonly #stored: ReadonlyMap<string, Buffer>;
  readonly #needed = new Map<string, Buffer>();

  constructor(private readonly store: ObjectStore) {
    this.#stored = store.load();
  }

  /** Fills the file `output`, from the store if that knows the recipe, else by `make`. That gives null on success. */
  async provide<Failure>(
    recipe: readonly string[],
    output: string,
    make: () => Promise<Failure | null>,
  ): Promise<Failure | null> {
    const key = contentKey(recipe.join("\0"));
    const stored = this.#stored.get(key);
    if (stored !== undefined) writeFiles([{ path: output, content: stored }]);
    const failure = stored === undefined ? await make() : null;
    if (failure === null) this.#needed.set(key, stored ?? readFileSync(output));
    return failure;
  }

  finish(): void {
    this.store.save(this.#needed);
  }
}
