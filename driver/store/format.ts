/**
 * What the writer and the reader of a crate's file agree on.
 *
 * | section       | a record holds                                              |
 * | ------------- | ----------------------------------------------------------- |
 * | `definitions` | kind, name, parent and span                                 |
 * | `directories` | for the definition of that number: each table and its entry |
 * | `entries`     | one value of one table                                      |
 * | `interned`    | the parts of a type or an instance                          |
 * | `places`      | the parts of a source file, an expansion or a context       |
 * | `texts`       | the text of a source file                                   |
 */

import type { Crate } from "../../ir/def.ts";
import type { Edition, Expansion, SourceFile, SyntaxContext } from "../../ir/span.ts";

export interface CrateHeader {
  readonly name: string;
  readonly edition: Edition;
  readonly isLibrary: boolean;
  readonly metadata: string;
  readonly isProcedural: boolean;
  /** The build of the compiler and of the library that the file is good for. */
  readonly key: string;
  /** The tables that have entries. A directory names one by its position. */
  readonly tables: readonly string[];
  /** The other crates that the file refers to. A reference names one by its position plus one, and its own by zero. */
  readonly crates: readonly CrateLink[];
  /** Positions in `crates`. */
  readonly dependencies: readonly number[];
}

export interface CrateLink {
  readonly name: string;
  /** For a crate outside the standard library: where its file was, and that file's fingerprint. */
  readonly file: { readonly path: string; readonly fingerprint: number } | null;
}

export const Leaf = { Def: 0, Interned: 1, Span: 2, NoSpan: 3, Place: 4, Crate: 5 } as const;

/** The things behind a span. Each belongs to the first crate that stored it, which keeps it one object for all. */
export type Place = SourceFile | Expansion | SyntaxContext;

export interface Home {
  readonly crate: Crate;
  readonly index: number;
}

export const homes = new WeakMap<Place, Home>();
