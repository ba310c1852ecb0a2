/** The values of constants and statics: bytes in the target's order, some of which stand for addresses. */

import type { Def } from "./def.ts";
import type { Instance } from "./instance.ts";
import type { TraitReference, Type } from "./types/type.ts";

/** The vtable of `type` for a trait whose `Self` is `type`, or for a trait object with only auto traits. */
export interface VtableReferent {
  readonly kind: "Vtable";
  readonly type: Type;
  readonly trait: TraitReference | null;
}

/** What has an address that only the linker knows. Any cycle of allocations passes through a static. */
export type Referent =
  | { readonly kind: "Memory"; readonly allocation: Allocation }
  | { readonly kind: "Static"; readonly def: Def }
  | { readonly kind: "Function"; readonly instance: Instance }
  | VtableReferent;

/** The pointer at `offset` is the referent's address plus `addend`. Its own bytes are zero. */
export interface Relocation {
  readonly offset: number;
  readonly referent: Referent;
  readonly addend: number;
}

/** Padding and uninitialised bytes are zero. Two referents with the same allocation object have one address. */
export interface Allocation {
  readonly bytes: Uint8Array;
  /** In the order of their offsets. */
  readonly relocations: readonly Relocation[];
  readonly align: number;
  /** Whether the program may write to it. */
  readonly isMutable: boolean;
  /** No byte was ever written, as in `MaybeUninit::uninit()`, so a copy of it may leave its destination as it is. */
  readonly isUninitialized?: boolean;
}

export const plainAllocation = (bytes: Uint8Array, align = 1): Allocation => ({
  bytes,
  relocations: [],
  align,
  isMutable: false,
});

export const relocationAt = (allocation: Allocation, offset: number): Relocation | undefined =>
  allocation.relocations.find((relocation) => relocation.offset === offset);

/** The unsigned integer in `size` bytes. */
export function readBits(bytes: Uint8Array, offset: number, size: number, isBigEndian: boolean): bigint {
  let bits = 0n;
  for (let index = 0; index < size; index++)
    bits = (bits << 8n) | BigInt(bytes[offset + (isBigEndian ? index : size - 1 - index)]);
  return bits;
}

/** Writes the low `size` bytes of an integer in two's complement. */
export function writeBits(bytes: Uint8Array, offset: number, size: number, isBigEndian: boolean, bits: bigint): void {
  let rest = bits;
  for (let index = 0; index < size; index++, rest >>= 8n)
    bytes[offset + (isBigEndian ? size - 1 - index : index)] = Number(rest & 0xffn);
}

const LARGEST_MERGED = 4096;

/** Whether an allocation shares its address with all that are equal to it. */
export const isMerged = ({ bytes, isMutable }: Allocation): boolean => !isMutable && bytes.length <= LARGEST_MERGED;

function sameAllocation(a: Allocation, b: Allocation): boolean {
  if (a === b) return true;
  const isAlike = a.align === b.align && a.relocations.length === b.relocations.length;
  if (!isAlike || !isMerged(a) || !isMerged(b) || Buffer.compare(a.bytes, b.bytes) !== 0) return false;
  return a.relocations.every(({ offset, referent, addend }, index) => {
    const other = b.relocations[index];
    return offset === other.offset && addend === other.addend && sameReferent(referent, other.referent);
  });
}

export function sameReferent(a: Referent, b: Referent): boolean {
  switch (a.kind) {
    case "Memory":
      return b.kind === "Memory" && sameAllocation(a.allocation, b.allocation);
    case "Static":
      return b.kind === "Static" && a.def === b.def;
    case "Function":
      return b.kind === "Function" && a.instance === b.instance;
    case "Vtable":
      return b.kind === "Vtable" && a.type === b.type && a.trait === b.trait;
  }
}

const ZEROS = new Uint8Array(1 << 12);

/** Up to the last byte that is not zero. Large arrays are mostly zeros, which this passes over a page at a time. */
export function withoutTrailingZeros(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end >= ZEROS.length && Buffer.compare(bytes.subarray(end - ZEROS.length, end), ZEROS) === 0)
    end -= ZEROS.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}
