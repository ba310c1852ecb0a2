/** The memory of a running constant: separate regions of bytes, in which an address is a region and an offset. */

import { type Allocation, type Referent, type Relocation, readBits, writeBits } from "../../ir/constant.ts";
import type { Def } from "../../ir/def.ts";
import type { Target } from "../target.ts";

/** The evaluated program has panicked, or done something that is undefined or impossible at compile time. */
export class Fault extends Error {}

export function fault(message: string): never {
  throw new Fault(message);
}

class Contents {
  readonly addresses = new Map<number, Address>();

  /** `initialized` holds 1 for each byte that has been written. It is null if they all have. */
  constructor(
    readonly bytes: Uint8Array,
    public initialized: Uint8Array | null,
  ) {}

  isInitialized(start: number, end: number): boolean {
    const { initialized } = this;
    for (let index = start; initialized !== null && index < end; index++) if (initialized[index] === 0) return false;
    return true;
  }

  /** For marking bytes as not written. */
  get flags(): Uint8Array {
    this.initialized ??= new Uint8Array(this.bytes.length).fill(1);
    return this.initialized;
  }
}

export class Region {
  isLive = true;

  /** A region with a referent existed before this evaluation. It is read-only, and is filled when it is first read. */
  constructor(
    readonly referent: Referent | null,
    readonly align: number,
    public contents: Contents | null,
  ) {}
}

export class Address {
  /** Wrapping arithmetic can go further than a number holds exactly. `remainder` is what `offset` then lacks. */
  constructor(
    readonly region: Region,
    readonly offset: number,
    readonly remainder = 0,
  ) {}

  get exactOffset(): bigint {
    return BigInt(this.offset) + BigInt(this.remainder);
  }
}

/** No allocation is larger, and no target's addresses wrap round sooner. */
const NEAR = 2 ** 30;

/** The value of a scalar: unsigned bits, or an address, whose bits are not known until the program is linked. */
export type Word = bigint | Address;

export const bitsOf = (word: Word): bigint =>
  typeof word === "bigint" ? word : fault("an address cannot be used as an integer at compile time");

/** For one value, and for the variables of all the calls that are running. */
export const memoryLimit = 2 ** 30;

export class Memory {
  readonly #imported = new Map<object, Region>();
  /** The bytes that have been written in bulk, which takes time that no count of steps shows. */
  traffic = 0;

  constructor(
    readonly target: Target,
    readonly readStatic: (def: Def) => Allocation,
  ) {}

  allocate(size: number, align: number): Address {
    if (size > memoryLimit) fault(`${size} bytes is more memory than a constant may use`);
    return new Address(new Region(null, align, new Contents(new Uint8Array(size), new Uint8Array(size))), 0);
  }

  addressOf(referent: Referent, offset = 0): Address {
    const key = referent.kind === "Memory" ? referent.allocation : referent.kind === "Static" ? referent.def : referent;
    const region =
      this.#imported.get(key) ?? new Region(referent, referent.kind === "Memory" ? referent.allocation.align : 1, null);
    this.#imported.set(key, region);
    return new Address(region, offset);
  }

  offset(at: Word, distance: number | bigint): Word {
    if (typeof at === "bigint") return BigInt.asUintN(this.target.pointerBits, at + BigInt(distance));
    if (distance === 0) return at;
    const near = at.offset + Number(distance);
    if (Math.abs(at.offset) < NEAR && Math.abs(near) < NEAR) return new Address(at.region, near);
    const far = BigInt.asIntN(this.target.pointerBits, at.exactOffset + BigInt(distance));
    return new Address(at.region, Number(far), Number(far - BigInt(Number(far))));
  }

  #contentsOf(region: Region): Contents {
    const { referent } = region;
    if (region.contents !== null) return region.contents;
    if (referent?.kind !== "Memory" && referent?.kind !== "Static")
      return fault("a function or vtable is read as data");
    const { bytes, relocations } = referent.kind === "Memory" ? referent.allocation : this.readStatic(referent.def);
    region.contents = new Contents(bytes, null);
    for (const { offset, referent, addend } of relocations)
      region.contents.addresses.set(offset, this.addressOf(referent, addend));
    return region.contents;
  }

  /** Checks that `size` bytes at `at` lie in one live region. */
  reach(at: Word, size: number): Contents {
    if (typeof at === "bigint") return fault(at === 0n ? "a null pointer is used" : "a dangling pointer is used");
    if (!at.region.isLive) fault("a pointer is used after its memory was freed");
    const contents = this.#contentsOf(at.region);
    if (at.offset < 0 || at.offset + size > contents.bytes.length)
      fault(`${size} bytes at offset ${at.offset} lie outside an allocation of ${contents.bytes.length} bytes`);
    return contents;
  }

  /** The alignment of a static, a function or a vtable is not known here. */
  checkAlignment(at: Word, align: number): void {
    if (align === 1 || (at instanceof Address && at.region.referent !== null && at.region.referent.kind !== "Memory"))
      return;
    const isAligned =
      typeof at === "bigint" ? at % BigInt(align) === 0n : at.region.align >= align && at.offset % align === 0;
    if (!isAligned) fault(`a pointer is not aligned to ${align} bytes`);
  }

  /** Prepares to overwrite a range. An address that it covers only in part becomes uninitialised. */
  #overwrite(at: Word, size: number): Contents {
    const contents = this.reach(at, size);
    if (at instanceof Address && at.region.referent !== null) fault("a constant or static is written at compile time");
    for (const start of this.#addressesIn(contents, offsetOf(at), size)) {
      contents.addresses.delete(start);
      contents.flags.fill(0, start, start + this.target.pointerSize);
    }
    return contents;
  }

  /** The offsets of the addresses that overlap a range. */
  #addressesIn({ addresses }: Contents, offset: number, size: number): number[] {
    const found: number[] = [];
    if (addresses.size === 0) return found;
    const [first, end] = [offset - this.target.pointerSize + 1, offset + size];
    if (addresses.size < size) return [...addresses.keys()].filter((start) => first <= start && start < end);
    for (let start = first; start < end; start++) if (addresses.has(start)) found.push(start);
    return found;
  }

  readBytes(at: Word, size: number): Uint8Array {
    if (size === 0) return new Uint8Array();
    const [contents, offset] = [this.reach(at, size), offsetOf(at)];
    this.#checkPlain(contents, offset, size);
    return contents.bytes.subarray(offset, offset + size);
  }

  #checkPlain(contents: Contents, offset: number, size: number): void {
    if (!contents.isInitialized(offset, offset + size)) fault("uninitialised memory is read");
    if (this.#addressesIn(contents, offset, size).length > 0) fault("the bytes of an address are read at compile time");
  }

  read(at: Word, size: number): Word {
    const [contents, offset] = [this.reach(at, size), offsetOf(at)];
    const address = size === this.target.pointerSize ? contents.addresses.get(offset) : undefined;
    if (address !== undefined) return address;
    this.#checkPlain(contents, offset, size);
    return readBits(contents.bytes, offset, size, this.target.isBigEndian);
  }

  write(at: Word, size: number, word: Word): void {
    const [contents, offset] = [this.#overwrite(at, size), offsetOf(at)];
    writeBits(contents.bytes, offset, size, this.target.isBigEndian, typeof word === "bigint" ? word : 0n);
    contents.initialized?.fill(1, offset, offset + size);
    if (typeof word !== "bigint") contents.addresses.set(offset, word);
  }

  fill(at: Word, size: number, byte: number): void {
    if (size === 0) return;
    const [contents, offset] = [this.#overwrite(at, size), offsetOf(at)];
    this.traffic += size;
    contents.bytes.fill(byte, offset, offset + size);
    contents.initialized?.fill(1, offset, offset + size);
  }

  /** The ranges may overlap. */
  copy(to: Word, from: Word, size: number): void {
    if (size === 0) return;
    const [source, start] = [this.reach(from, size), offsetOf(from)];
    const moved = this.#addressesIn(source, start, size).map((at) => ({ at, address: source.addresses.get(at) }));
    if (moved.some(({ at }) => at < start || at + this.target.pointerSize > start + size))
      fault("part of an address is copied at compile time");
    const initialized = source.initialized?.slice(start, start + size);
    this.traffic += size;
    const [destination, offset] = [this.#overwrite(to, size), offsetOf(to)];
    destination.bytes.set(source.bytes.subarray(start, start + size), offset);
    if (initialized !== undefined) destination.flags.set(initialized, offset);
    else if (size === destination.bytes.length) destination.initialized = null;
    else destination.initialized?.fill(1, offset, offset + size);
    for (const { at, address } of moved) if (address) destination.addresses.set(at - start + offset, address);
  }

  /** Fills a new region of `size` bytes with copies of its first `stride`, by doubling. Zeros are there already. */
  replicate(at: Word, stride: number, size: number): void {
    if (size === 0) return;
    const contents = this.reach(at, size);
    if (contents.addresses.size === 0 && contents.isInitialized(0, stride)) {
      contents.initialized = null;
      if (contents.bytes.subarray(0, stride).every((byte) => byte === 0)) return;
    }
    for (let done = stride; done < size; done *= 2) this.copy(this.offset(at, done), at, Math.min(done, size - done));
  }

  /** The lasting form of a region and of all that it points to. `isInnerMutable` is for the latter. */
  freeze(root: Region, isMutable: boolean, isInnerMutable: boolean): Allocation {
    const frozen = new Map<Region, Referent | null>();
    const referentOf = (region: Region): Referent => {
      if (!region.isLive) fault("the final value holds a dangling pointer");
      const known = region.referent ?? frozen.get(region);
      if (known !== undefined) return known ?? fault("the final value points to itself other than through a static");
      frozen.set(region, null);
      const referent: Referent = { kind: "Memory", allocation: allocationOf(region, isInnerMutable) };
      frozen.set(region, referent);
      return referent;
    };
    const allocationOf = (region: Region, isMutable: boolean): Allocation => {
      const { bytes, addresses, initialized } = this.#contentsOf(region);
      if ([...addresses.values()].some(({ offset }) => !Number.isSafeInteger(offset)))
        fault("the final value points further from its allocation than Swarf supports");
      const relocations = [...addresses]
        .sort(([a], [b]) => a - b)
        .map(([offset, to]): Relocation => ({ offset, referent: referentOf(to.region), addend: to.offset }));
      return {
        bytes,
        relocations,
        align: region.align,
        isMutable,
        isUninitialized: initialized?.includes(1) === false,
      };
    };
    return allocationOf(root, isMutable);
  }
}

const offsetOf = (at: Word): number => (typeof at === "bigint" ? 0 : at.offset);
