/** The names that every module of the crate being compiled can use without importing them. */

import type { Def } from "../../ir/def.ts";
import { perContext } from "../query.ts";

export interface MacroImport {
  readonly root: Def;
  /** Null when `#[macro_use]` lists no names. */
  readonly names: readonly string[] | null;
}

export interface Preludes {
  /** The root of each crate that a path can start with. Null until the crate is first named. */
  readonly crates: Map<string, Def | null>;
  /** From `#[macro_use] extern crate`, the latest first. */
  readonly macros: MacroImport[];
  /** The module that `#[prelude_import]` names. */
  standard: Def | null;
  /** Scopes that lack names because an import or a macro failed. A name missing from one is not a new error. */
  readonly damaged: Set<Def>;
  /** The same for single names: those that a macro call or an item with an error might have declared. */
  readonly excused: Map<Def, Set<string>>;
}

export const preludesOf = perContext<Preludes>((cx) => ({
  crates: new Map(cx.externNames.map((name) => [name, null])),
  macros: [],
  standard: null,
  damaged: new Set(),
  excused: new Map(),
}));

export const PRIMITIVE_TYPES: ReadonlySet<string> = new Set(
  "bool char str f16 f32 f64 f128 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(" "),
);
