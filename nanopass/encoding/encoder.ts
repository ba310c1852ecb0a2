/** Writes values as records. */

import { type Shape, Tag } from "./format.ts";

const LARGEST_NATURAL = 0x7fffffff;

/** Records, end to end. */
export class Section {
  bytes: Uint8Array = new Uint8Array(1 << 10);
  /** Where each record starts, and then where the last one ends. */
  readonly offsets: number[] = [0];

  get count(): number {
    return this.offsets.length - 1;
  }

  get size(): number {
    return this.offsets[this.count];
  }

  append(source: Uint8Array, start: number, end: number): void {
    let at = this.size;
    const bytes = withRoom(this.bytes, at + end - start);
    for (let index = start; index < end; index++) bytes[at++] = source[index];
    this.bytes = bytes;
    this.offsets.push(at);
  }
}

function withRoom(bytes: Uint8Array, size: number): Uint8Array {
  if (size <= bytes.length) return bytes;
  const larger = new Uint8Array(2 * size);
  larger.set(bytes);
  return larger;
}

export type Sections = Map<string, Section>;

interface KnownShape {
  readonly index: number;
  readonly kind: string | null;
  readonly keys: readonly string[];
}

function fits(shape: KnownShape, kind: string | null, keys: readonly string[]): boolean {
  if (shape.kind !== kind || shape.keys.length !== keys.length) return false;
  for (let index = 0; index < keys.length; index++) if (shape.keys[index] !== keys[index]) return false;
  return true;
}

export class Encoder {
  readonly sections: Sections = new Map();
  readonly #strings = new Map<string, number>();
  /** By kind, or else by first key. */
  readonly #shapes = new Map<string, readonly KnownShape[]>();
  #bytes: Uint8Array = new Uint8Array(1 << 16);
  #length = 0;

  /** `writeLeaf` calls `leaf` and then writes what it likes, or throws if it does not know the value. */
  constructor(private readonly writeLeaf: (value: object) => void) {}

  /** Appends what `write` writes to a section, and gives its number there. Calls may nest. */
  record(section: string, write: () => void): number {
    const start = this.#length;
    write();
    const records = this.sections.get(section) ?? new Section();
    this.sections.set(section, records);
    records.append(this.#bytes, start, this.#length);
    this.#length = start;
    return records.count - 1;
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
    else if (value instanceof Set) this.#collection(Tag.Set, value.size, [...value]);
    else if (value instanceof Uint8Array) {
      this.natural(Tag.Bytes);
      this.bytes(value);
    } else this.writeLeaf(value);
  }

  #collection(tag: number, size: number, elements: readonly unknown[]): void {
    this.natural(tag);
    this.natural(size);
    for (const element of elements) this.value(element);
  }

  #plain(fields: Record<string, unknown>): void {
    const kind = typeof fields.kind === "string" ? fields.kind : null;
    const keys = Object.keys(fields);
    const values = Object.values(fields);
    const shape = this.#shapeOf(kind, keys);
    this.natural(Tag.Object);
    this.natural(shape);
    for (let index = 0; index < keys.length; index++) {
      if (kind === null || keys[index] !== "kind") this.value(values[index]);
    }
  }

  #shapeOf(kind: string | null, keys: readonly string[]): number {
    const similar = this.#shapes.get(kind ?? keys[0]) ?? [];
    for (const shape of similar) if (fits(shape, kind, keys)) return shape.index;
    const index = this.record("shapes", () => this.value([kind, ...keys] satisfies Shape));
    this.#shapes.set(kind ?? keys[0], [...similar, { index, kind, keys }]);
    return index;
  }

  #reserve(count: number): void {
    this.#bytes = withRoom(this.#bytes, this.#length + count);
  }
}
