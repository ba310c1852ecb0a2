/**
 * A compact binary form for trees of plain data, in which any one tree can be decoded without the others.
 *
 * The output is numbered *records* in named *sections*. Strings, and the shapes of objects, each get a record of their
 * own and are referred to by number. Any value that is not plain data is a *leaf*, which a hook encodes.
 */

export type Sections = Map<string, Uint8Array[]>;

/** Where a decoder finds records. */
export interface RecordSource {
  readonly bytes: Buffer;
  /** Makes the record readable, and gives its offset in `bytes`. */
  locate(section: string, index: number): number;
}

const Tag = {
  Undefined: 0,
  Null: 1,
  False: 2,
  True: 3,
  Natural: 4,
  Float: 5,
  SmallBigInteger: 6,
  BigInteger: 7,
  String: 8,
  Array: 9,
  Object: 10,
  Map: 11,
  Set: 12,
  Bytes: 13,
  /** This and the tags above it are for leaves. */
  Leaf: 14,
} as const;

const LARGEST_NATURAL = 0x7fffffff;

/** The keys of an object, after its `kind` if that is a string. A node then costs no bytes for either. */
type Shape = readonly [kind: string | null, ...keys: string[]];

/** A trie over the parts of shapes. */
interface ShapeNode {
  index: number;
  readonly next: Map<string | null, ShapeNode>;
}

function descend(node: ShapeNode, part: string | null): ShapeNode {
  let next = node.next.get(part);
  if (next === undefined) {
    next = { index: -1, next: new Map() };
    node.next.set(part, next);
  }
  return next;
}

export class Encoder {
  readonly sections: Sections = new Map();
  readonly #strings = new Map<string, number>();
  readonly #shapes: ShapeNode = { index: -1, next: new Map() };
  #bytes = Buffer.allocUnsafe(1 << 16);
  #length = 0;

  /** `writeLeaf` calls `leaf` and then writes what it likes, or throws if it does not know the value. */
  constructor(private readonly writeLeaf: (value: object) => void) {}

  /** Appends what `write` writes to a section, and gives its number there. Calls may nest. */
  record(section: string, write: () => void): number {
    const start = this.#length;
    write();
    const records = this.sections.get(section) ?? [];
    this.sections.set(section, records);
    records.push(Buffer.from(this.#bytes.subarray(start, this.#length)));
    this.#length = start;
    return records.length - 1;
  }

  /** Starts a leaf. Its sort, a small number, is handed to the decoder's hook. */
  leaf(sort: number): void {
    this.natural(Tag.Leaf + sort);
  }

  /** Seven bits a byte, lowest first. */
  natural(value: number): void {
    this.#reserve(5);
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.#bytes[this.#length++] = (rest & 0x7f) | 0x80;
    this.#bytes[this.#length++] = rest;
  }

  bytes(bytes: Uint8Array): void {
    this.natural(bytes.length);
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  string(text: string): void {
    let index = this.#strings.get(text);
    if (index === undefined) {
      index = this.record("strings", () => this.bytes(Buffer.from(text)));
      this.#strings.set(text, index);
    }
    this.natural(index);
  }

  value(value: unknown): void {
    if (typeof value === "object") {
      if (value === null) this.natural(Tag.Null);
      else this.#object(value);
    } else if (typeof value === "string") {
      this.natural(Tag.String);
      this.string(value);
    } else if (typeof value === "number") this.#number(value);
    else if (typeof value === "boolean") this.natural(value ? Tag.True : Tag.False);
    else if (typeof value === "bigint") this.#bigInteger(value);
    else if (value === undefined) this.natural(Tag.Undefined);
    else throw new Error(`a ${typeof value} cannot be encoded`);
  }

  #number(value: number): void {
    if (Object.is(value & LARGEST_NATURAL, value)) {
      this.natural(Tag.Natural);
      this.natural(value);
    } else {
      this.natural(Tag.Float);
      this.string(Object.is(value, -0) ? "-0" : String(value));
    }
  }

  #bigInteger(value: bigint): void {
    const isSmall = value >= 0 && value <= LARGEST_NATURAL;
    this.natural(isSmall ? Tag.SmallBigInteger : Tag.BigInteger);
    if (isSmall) this.natural(Number(value));
    else this.string(String(value));
  }

  #object(value: object): void {
    if (Array.isArray(value)) this.#collection(Tag.Array, value.length, value);
    else if (Object.getPrototypeOf(value) === Object.prototype) this.#plain(value as Record<string, unknown>);
    else if (value instanceof Map) this.#collection(Tag.Map, value.size, [...value].flat());
    else if (value instanceof Set) this.#collection(Tag.Set, value.size, value);
    else if (value instanceof Uint8Array) {
      this.natural(Tag.Bytes);
      this.bytes(value);
    } else this.writeLeaf(value);
  }

  #collection(tag: number, size: number, elements: Iterable<unknown>): void {
    this.natural(tag);
    this.natural(size);
    for (const element of elements) this.value(element);
  }

  #plain(fields: Record<string, unknown>): void {
    const kind = typeof fields.kind === "string" ? fields.kind : null;
    const keys = Object.keys(fields);
    let node = descend(this.#shapes, kind);
    for (const key of keys) node = descend(node, key);
    if (node.index < 0) node.index = this.record("shapes", () => this.value([kind, ...keys] satisfies Shape));
    this.natural(Tag.Object);
    this.natural(node.index);
    for (const key of keys) if (key !== "kind" || kind === null) this.value(fields[key]);
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.#length + count));
    this.#bytes.copy(larger, 0, 0, this.#length);
    this.#bytes = larger;
  }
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
