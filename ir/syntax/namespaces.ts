/** The names that modules, blocks, enums and traits hold. Later crates resolve their paths against these tables. */

import type { Def } from "../def.ts";
import { Table } from "../table.ts";

export type Namespace = "type" | "value" | "macro";
export const NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];

/** A definition, the name of a primitive type, or `UNRESOLVED`. */
export type Target = Def | string;

/** What a name stands for once an error has been reported about it. */
export const UNRESOLVED = "{error}";

export interface Binding {
  readonly target: Target;
  /** The module outside which the name is private, or null if it is public. */
  readonly restriction: Def | null;
  /** Set when glob imports give the name two meanings. */
  readonly isAmbiguous?: boolean;
}

export interface Glob {
  readonly source: Def;
  readonly restriction: Def | null;
}

/** The names that are defined or imported one by one. A name that a `macro` hides has a suffix: see `keyOf`. */
export const bindings: Readonly<Record<Namespace, Table<Map<string, Binding>>>> = {
  type: new Table("type-namespace"),
  value: new Table("value-namespace"),
  macro: new Table("macro-namespace"),
};

/** The names that globs import are never copied: a lookup follows the globs instead. */
export const globs = new Table<Glob[]>("glob-imports");

/** How many lifetime parameters a type or trait declares. Absent when there are none. */
export const lifetimeCounts = new Table<number>("lifetime-count");

/** Marks the structs and variants that are values, and so patterns, by their name alone. */
export const unitConstructors = new Table<true>("unit-constructor");
