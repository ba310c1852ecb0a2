/** Reads one record at a time. */

import { type Shape, Tag } from "./format.ts";

/** Where a decoder finds records. */
export interface RecordSource {
  readonly bytes: Buffer;
  /** Makes the record readable, and gives its offset in `bytes`. */
  locate(section: string, index: number): number;
}

type Builder = (decoder: Decoder) => object;

const builders = new Map<string, Builder>();

/** An object literal gives decoded objects the same hidden classes as those that the passes build. */
function builderFor([kind, ...keys]: Shape): Builder {
  const fields = keys.map((key) => {
    const name = key === "__proto__" ? '["__proto__"]' : JSON.stringify(key);
    return `${name}:${key === "kind" && kind !== null ? JSON.stringify(kind) : "decoder.value()"}`;
  });
  const body = `return {${fields.join()}}`;
  const builder = builders.get(body) ?? (new Function("decoder", body) as Builder);
  builders.set(body, builder);
  return builder;
}

export class Decoder {
  readonly #bytes: Buffer;
  readonly #strings = new Map<number, string>();
  readonly #builders = new Map<number, Builder>();
  #position = 0;

  constructor(
    private readonly source: RecordSource,
    private readonly readLeaf: (sort: number) => unknown,
  ) {
    this.#bytes = source.bytes;
  }

  /** Runs `read` at the start of a record. Calls may nest. */
  record<Value>(section: string, index: number, read: (decoder: Decoder) => Value): Value {
    const resume = this.#position;
    this.#position = this.source.locate(section, index);
    const value = read(this);
    this.#position = resume;
    return value;
  }

  natural(): number {
    let byte = this.#bytes[this.#position++];
    let value = byte & 0x7f;
    for (let shift = 7; byte > 0x7f; shift += 7) {
      byte = this.#bytes[this.#position++];
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }

  /** What `Encoder.bytes` wrote, read as UTF-8. */
  text(): string {
    const length = this.natural();
    this.#position += length;
    return this.#bytes.toString("utf8", this.#position - length, this.#position);
  }

  string(): string {
    const index = this.natural();
    let text = this.#strings.get(index);
    if (text === undefined) {
      text = this.record("strings", index, readText);
      this.#strings.set(index, text);
    }
    return text;
  }

  value(): unknown {
    const tag = this.#bytes[this.#position++];
    switch (tag) {
      case Tag.Undefined:
        return undefined;
      case Tag.Null:
        return null;
      case Tag.False:
        return false;
      case Tag.True:
        return true;
      case Tag.Natural:
        return this.natural();
      case Tag.Float:
        return Number(this.string());
      case Tag.SmallBigInteger:
        return BigInt(this.natural());
      case Tag.BigInteger:
        return BigInt(this.string());
      case Tag.String:
        return this.string();
      case Tag.Array:
        return this.#elements();
      case Tag.Object:
        return this.#builder(this.natural())(this);
      case Tag.Map:
        return this.#map();
      case Tag.Set:
        return new Set(this.#elements());
      case Tag.Bytes:
        return this.#byteArray();
      default:
        return this.readLeaf(tag - Tag.Leaf);
    }
  }

  #elements(): unknown[] {
    const elements: unknown[] = [];
    for (let count = this.natural(); count > 0; count--) elements.push(this.value());
    return elements;
  }

  #map(): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    for (let count = this.natural(); count > 0; count--) map.set(this.value(), this.value());
    return map;
  }

  #byteArray(): Uint8Array {
    const length = this.natural();
    this.#position += length;
    return new Uint8Array(this.#bytes.subarray(this.#position - length, this.#position));
  }

  #builder(index: number): Builder {
    let builder = this.#builders.get(index);
    if (builder === undefined) {
      builder = builderFor(this.record("shapes", index, readValue) as Shape);
      this.#builders.set(index, builder);
    }
    return builder;
  }
}

export const readValue = (decoder: Decoder): unknown => decoder.value();
export const readText = (decoder: Decoder): string => decoder.text();
