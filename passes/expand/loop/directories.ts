/** Where the file of a `mod name;` is looked for. */

import { dirname, isAbsolute, join, sep } from "node:path";

export interface Directory {
  /** What `#[path]` is relative to. */
  readonly path: string;
  /** In a file `a.rs`, as opposed to `a/mod.rs`, modules are one level down, in `a/`. */
  readonly stem: string;
  /** The files being loaded, to catch a module that includes itself. */
  readonly files: readonly string[];
}

/** Keeps `..`, which means something else after a symbolic link. */
export const beneath = (directory: string, path: string): string =>
  isAbsolute(path) || directory === "." ? path : `${directory}${sep}${path}`;

export const directoryOfFile = (file: string, stem: string, outer: Directory | null): Directory => ({
  path: dirname(file),
  stem,
  files: [...(outer?.files ?? []), file],
});

/** On an inline module, `#[path]` names a directory. */
export const directoryOfInlineModule = (outer: Directory, name: string, path: string | null): Directory => ({
  path: path === null ? join(outer.path, outer.stem, name) : beneath(outer.path, path),
  stem: "",
  files: outer.files,
});
