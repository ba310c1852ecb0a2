/** The `-l` and `-L` options of a Rust library, which take effect when a program that uses it is linked. */

import { resolve } from "node:path";
import type { Crate } from "../../ir/def.ts";
import { Table } from "../../ir/table.ts";
import type { Settings } from "../options/settings.ts";

/** On a crate's root: arguments for GCC. */
const nativeLibraries = new Table<readonly string[]>("native-libraries");

export function recordNativeLibraries({ root }: Crate, { libraries, searchFolders }: Settings): void {
  if (libraries.length > 0) nativeLibraries.set(root, [...searchFolders.map((it) => `-L${resolve(it)}`), ...libraries]);
}

/** The linker reads an archive once, so a crate's libraries come before those of the crates that it depends on. */
export const nativeLibrariesOf = (crates: readonly Crate[]): string[] =>
  crates.toReversed().flatMap(({ root, isLibrary }) => (isLibrary ? [] : (nativeLibraries.find(root) ?? [])));
