/** Opens a crate's file. Nothing is decoded until it is asked for. */

import { Crate, type CrateStore, Def, type DefKind } from "../../ir/def.ts";
import { Instance, type InstanceKind } from "../../ir/instance.ts";
import { type Edition, Expansion, noSpan, SourceFile, Span, SyntaxContext } from "../../ir/span.ts";
import { type Head, intern } from "../../ir/types/intern.ts";
import type { Type } from "../../ir/types/type.ts";
import { Decoder, readText, readValue } from "../../nanopass/encoding/decoder.ts";
import { type CrateHeader, type CrateLink, homes, Leaf, type Place } from "./format.ts";
import { DamagedFile, type RecordFile } from "./record-file.ts";

export type CrateFile = RecordFile<CrateHeader>;

const canonical = new Map<string, string>();

/** V8 compares property names by address, so a `switch` on a kind is quickest when the kind has been one. */
function asKind<Kind extends string>(text: string): Kind {
  const kind = canonical.get(text) ?? Object.keys({ [text]: true })[0];
  canonical.set(kind, kind);
  return kind as Kind;
}

/** The casts here state what `CrateWriter` wrote at that point. Checksums and the header's key vouch for it. */
export class CrateReader implements CrateStore {
  readonly crate: Crate;
  readonly defCount: number;
  readonly #decoder: Decoder;
  readonly #crates: readonly Crate[];
  readonly #tables: ReadonlyMap<string, number>;
  readonly #interned = new Map<number, Type | Instance>();
  readonly #places = new Map<number, Place>();

  constructor(
    readonly file: CrateFile,
    open: (link: CrateLink) => Crate,
  ) {
    const { name, edition, isLibrary, metadata, isProcedural, crates, dependencies, tables } = file.header;
    this.crate = new Crate(name, edition, isLibrary, metadata, isProcedural);
    this.crate.store = this;
    this.defCount = file.count("definitions");
    this.#decoder = new Decoder(file, (sort) => this.#leaf(sort));
    this.#crates = [this.crate, ...crates.map(open)];
    this.#tables = new Map(tables.map((table, index) => [table, index]));
    this.crate.dependencies.push(...dependencies.map((position) => this.#crates[position + 1]));
  }

  readDef(index: number): Def {
    return this.#decoder.record("definitions", index, (decoder) => {
      const kind = asKind<DefKind>(decoder.string());
      return new Def(this.crate, index, kind, decoder.string(), decoder.value() as Def | null, decoder.value() as Span);
    });
  }

  readEntry(table: string, def: Def): unknown {
    const wanted = this.#tables.get(table);
    if (wanted === undefined || def.index >= this.defCount) return undefined;
    return this.#decoder.record("directories", def.index, (decoder) => {
      for (let count = decoder.natural(); count > 0; count--) {
        const isWanted = decoder.natural() === wanted;
        const entry = decoder.natural();
        if (isWanted) return decoder.record("entries", entry, readValue);
      }
      return undefined;
    });
  }

  /** In the order of their numbers. */
  places(): Place[] {
    return Array.from({ length: this.file.count("places") }, (_, index) => this.#placeAt(index));
  }

  #leaf(sort: number): unknown {
    const decoder = this.#decoder;
    switch (sort) {
      case Leaf.Def:
        return this.#crates[decoder.natural()].def(decoder.natural());
      case Leaf.Interned:
        return this.#internedAt(decoder.natural());
      case Leaf.Span: {
        const file = this.#place() as SourceFile;
        const start = decoder.natural();
        return new Span(file, start, start + decoder.natural(), decoder.value() as SyntaxContext | null);
      }
      case Leaf.NoSpan:
        return noSpan;
      case Leaf.Place:
        return this.#place();
      case Leaf.Crate:
        return this.#crates[decoder.natural()];
      default:
        throw new DamagedFile(this.file.path);
    }
  }

  #internedAt(index: number): Type | Instance {
    let value = this.#interned.get(index);
    if (value === undefined) {
      value = this.#decoder.record("interned", index, readInterned);
      this.#interned.set(index, value);
    }
    return value;
  }

  #place(): Place {
    const owner = this.#crates[this.#decoder.natural()].store as CrateReader;
    return owner.#placeAt(this.#decoder.natural());
  }

  #placeAt(index: number): Place {
    let place = this.#places.get(index);
    if (place === undefined) {
      place = this.#decoder.record("places", index, readPlace);
      this.#places.set(index, place);
      homes.set(place, { crate: this.crate, index });
    }
    return place;
  }
}

function readInterned(decoder: Decoder): Type | Instance {
  const isInstance = decoder.value() === true;
  const [kind, head, args] = [decoder.string(), decoder.value() as Head, decoder.value() as Type[]];
  if (isInstance) return Instance.of(asKind<InstanceKind>(kind), head as Def, args);
  return intern(asKind<Type["kind"]>(kind), head, args);
}

function readPlace(decoder: Decoder): Place {
  const sort = decoder.string();
  if (sort === "context")
    return new SyntaxContext(decoder.value() as Expansion, decoder.value() as SyntaxContext | null);
  if (sort === "expansion")
    return new Expansion(decoder.value() as Def, decoder.value() as Span, asKind(decoder.string()));
  const [path, text, edition] = [decoder.string(), decoder.natural(), decoder.natural() as Edition];
  return new SourceFile(path, () => decoder.record("texts", text, readText), edition);
}
