/** Encodes a crate: its definitions, and their entries in every stored table. */

import { Crate, Def } from "../../ir/def.ts";
import { Instance } from "../../ir/instance.ts";
import { Expansion, noSpan, SourceFile, Span, SyntaxContext } from "../../ir/span.ts";
import { Table } from "../../ir/table.ts";
import { headOf, isType } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import { Encoder } from "../../nanopass/encoding/encoder.ts";
import { type CrateHeader, type CrateLink, homes, Leaf, type Place } from "./format.ts";
import { CrateReader } from "./read.ts";
import { DamagedFile, packRecords } from "./record-file.ts";

export const encodeCrate = (crate: Crate, key: string): Buffer => new CrateWriter(crate).pack(key);

class CrateWriter {
  readonly #encoder: Encoder = new Encoder((value) => this.#leaf(value));
  readonly #crates = new Map<Crate, number>();
  readonly #tables = new Map<string, number>();
  readonly #interned = new Map<Type | Instance, number>();
  readonly #places = new Map<Place, number>();

  constructor(private readonly crate: Crate) {
    for (const known of [crate, ...crate.dependencies]) numberOf(this.#crates, known);
    // Other files refer to places by number, so a crate that is written again keeps its numbers.
    if (crate.store instanceof CrateReader) for (const place of crate.store.places()) numberOf(this.#places, place);
  }

  pack(key: string): Buffer {
    const stored = Table.all.filter((table) => table.isStored);
    for (const def of this.crate.defs()) {
      this.#encoder.record("definitions", () => this.#definition(def));
      this.#encoder.record("directories", () => this.#directory(def, stored));
    }
    // Writing one place may number others, which this loop then reaches.
    for (const place of this.#places.keys()) this.#encoder.record("places", () => this.#placeParts(place));
    const { name, edition, isLibrary, metadata, isProcedural } = this.crate;
    const crates = [...this.#crates.keys()].slice(1).map(linkTo);
    const dependencies = this.crate.dependencies.map((dependency) => numberOf(this.#crates, dependency) - 1);
    const header: CrateHeader = {
      name,
      edition,
      isLibrary,
      metadata,
      isProcedural,
      key,
      tables: [...this.#tables.keys()],
      crates,
      dependencies,
    };
    return packRecords(header, this.#encoder.sections);
  }

  #definition({ kind, name, parent, span }: Def): void {
    this.#encoder.string(kind);
    this.#encoder.string(name);
    this.#encoder.value(parent);
    this.#encoder.value(span);
  }

  #directory(def: Def, tables: readonly Table<unknown>[]): void {
    const encoder = this.#encoder;
    const filled = tables.filter((table) => table.find(def) !== undefined);
    encoder.natural(filled.length);
    for (const table of filled) {
      encoder.natural(numberOf(this.#tables, table.name));
      try {
        encoder.natural(encoder.record("entries", () => encoder.value(table.get(def))));
      } catch (cause) {
        if (cause instanceof DamagedFile) throw cause;
        throw new Error(`the entry of ${def} in the table ${table.name} cannot be stored: ${cause}`, { cause });
      }
    }
  }

  #leaf(value: object): void {
    const encoder = this.#encoder;
    if (value instanceof Span) this.#span(value);
    else if (value instanceof Def) {
      encoder.leaf(Leaf.Def);
      encoder.natural(numberOf(this.#crates, value.crate));
      encoder.natural(value.index);
    } else if (isType(value) || value instanceof Instance) {
      encoder.leaf(Leaf.Interned);
      encoder.natural(this.#interned.get(value) ?? this.#intern(value));
    } else if (value instanceof SyntaxContext || value instanceof Expansion || value instanceof SourceFile) {
      encoder.leaf(Leaf.Place);
      this.#place(value);
    } else if (value instanceof Crate) {
      encoder.leaf(Leaf.Crate);
      encoder.natural(numberOf(this.#crates, value));
    } else throw new Error(`it holds an object of the class ${value.constructor?.name}`);
  }

  #span(span: Span): void {
    const encoder = this.#encoder;
    encoder.leaf(span === noSpan ? Leaf.NoSpan : Leaf.Span);
    if (span === noSpan) return;
    this.#place(span.file);
    encoder.natural(span.start);
    encoder.natural(Math.max(0, span.end - span.start));
    encoder.value(span.context);
  }

  #intern(value: Type | Instance): number {
    const encoder = this.#encoder;
    const index = encoder.record("interned", () => {
      encoder.value(value instanceof Instance);
      encoder.string(value.kind);
      encoder.value(value instanceof Instance ? value.def : headOf(value));
      encoder.value(value.args);
    });
    this.#interned.set(value, index);
    return index;
  }

  #place(place: Place): void {
    const home = this.#places.has(place) ? undefined : homes.get(place);
    this.#encoder.natural(home === undefined ? 0 : numberOf(this.#crates, home.crate));
    this.#encoder.natural(home?.index ?? numberOf(this.#places, place));
  }

  #placeParts(place: Place): void {
    const encoder = this.#encoder;
    if (place instanceof SyntaxContext) {
      encoder.string("context");
      encoder.value(place.expansion);
      encoder.value(place.parent);
    } else if (place instanceof Expansion) {
      encoder.string("expansion");
      encoder.value(place.macro);
      encoder.value(place.callSite);
      encoder.string(place.transparency);
    } else {
      encoder.string("file");
      encoder.string(place.path);
      encoder.natural(encoder.record("texts", () => encoder.bytes(Buffer.from(place.text))));
      encoder.natural(place.edition);
    }
  }
}

/** Numbers things in the order in which they are first met. */
function numberOf<Key>(numbers: Map<Key, number>, key: Key): number {
  const known = numbers.get(key);
  if (known !== undefined) return known;
  numbers.set(key, numbers.size);
  return numbers.size - 1;
}

function linkTo({ name, isLibrary, store }: Crate): CrateLink {
  if (isLibrary || !(store instanceof CrateReader)) return { name, file: null };
  return { name, file: { path: store.file.path, fingerprint: store.file.fingerprint } };
}
