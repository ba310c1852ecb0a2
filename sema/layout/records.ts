/**
 * The layout of a list of fields: a struct, a tuple, a closure or one variant of an enum.
 *
 * Fields are sorted by alignment, which removes padding, and then so that the roomiest niche lies at one end, which
 * leaves the longest run of bytes for the other variants of an enclosing enum.
 */

import type { Type } from "../../ir/types/type.ts";
import type { Representation } from "../items.ts";
import type { Target } from "../target.ts";
import { inMemory, pairHolding, plainLayout, roomier, roundUp, spareValues, unrestrictedHolding } from "./scalars.ts";
import type { Field, Holding, Layout, Niche } from "./shape.ts";

export const defaultRepresentation: Representation = {
  c: false,
  transparent: false,
  simd: false,
  integer: null,
  packed: null,
  align: null,
};

export interface RecordShape {
  readonly type: Type;
  readonly fields: readonly Layout[];
  readonly representation: Representation;
  /** The last field stays last, so that an unsizing coercion moves nothing. */
  readonly mayBeUnsized?: boolean;
  /** The room for an enum's tag, before the fields. */
  readonly prefix?: { readonly size: number; readonly align: number };
}

type NicheEnd = "start" | "end";

export const hasFixedLayout = ({ c, integer }: Representation): boolean => c || integer !== null;

/** Whether it takes no room and asks for no alignment. */
export const isTrivial = ({ size, align, isSized }: Layout): boolean => size === 0 && align === 1 && isSized;

function largestPowerOfTwoIn(size: number): number {
  let power = 1;
  while (size % (power * 2) === 0) power *= 2;
  return power;
}

/** The indices of the fields, from the lowest address up. */
function memoryOrder({ fields, representation, mayBeUnsized, prefix }: RecordShape, end: NicheEnd): number[] {
  const order = fields.map((_, index) => index);
  if (fields.length < 2 || hasFixedLayout(representation)) return order;
  const tail = mayBeUnsized ? order.splice(-1) : [];
  const spare = order.map((index) => spareValues(fields[index].niche));
  const mostSpare = spareValues(order.map((index) => fields[index].niche).reduce(roomier));
  const strictest = Math.max(...order.map((index) => fields[index].align));

  // A field such as `[u8; 4]` packs as well as one that is aligned to its size.
  const groups = order.map((index) => {
    const { size, align } = fields[index];
    if (representation.packed !== null) return Math.min(align, representation.packed);
    const group = largestPowerOfTwoIn(Math.max(size, align));
    if (mostSpare === 0n) return group;
    if (end === "start") return Math.min(group, strictest);
    return spare[index] === mostSpare ? align : group;
  });
  const bytesBeyondNiche = (index: number): number => {
    const { niche, size } = fields[index];
    if (niche === null) return 0;
    return end === "start" ? niche.offset : size - niche.offset - niche.scalar.size;
  };
  const bySpare = (a: number, b: number): number => Number(spare[a] - spare[b]);
  const towardsEnd = end === "start" ? -1 : 1;
  if (prefix) order.sort((a, b) => groups[a] - groups[b] || bySpare(a, b));
  else {
    order.sort(
      (a, b) => groups[b] - groups[a] || towardsEnd * (bySpare(a, b) || bytesBeyondNiche(b) - bytesBeyondNiche(a)),
    );
  }
  return [...order, ...tail];
}

function holdingOf(target: Target, whole: Layout, fields: readonly Field[], isC: boolean): Holding {
  const stored = fields.filter(({ layout }) => layout.size > 0).sort((a, b) => a.offset - b.offset);
  if (!whole.isSized || stored.length === 0 || stored.length > 2 || stored[0].offset !== 0) return inMemory;
  const { holding, size, align } = stored[0].layout;
  if (stored.length === 1) {
    const isWrapper = size === whole.size && align === whole.align;
    return isWrapper && (!isC || holding.kind === "Pair") ? holding : inMemory;
  }
  const second = stored[1].layout.holding;
  if (holding.kind !== "Scalar" || second.kind !== "Scalar") return inMemory;
  return pairHolding(target, whole, holding.scalar, second.scalar, stored[1].offset);
}

function place(target: Target, shape: RecordShape, end: NicheEnd): Layout {
  const { type, representation, prefix } = shape;
  const limit = representation.packed ?? Infinity;
  let align = Math.min(prefix?.align ?? 1, limit);
  let offset = roundUp(prefix?.size ?? 0, align);
  let niche: Niche | null = null;
  const fields = shape.fields.map((layout) => ({ layout, offset: 0 }));
  for (const index of memoryOrder(shape, end)) {
    const { layout } = fields[index];
    const fieldAlign = Math.min(layout.align, limit);
    offset = roundUp(offset, fieldAlign);
    fields[index].offset = offset;
    if (layout.niche !== null) {
      const gain: bigint = spareValues(layout.niche) - spareValues(niche);
      if (gain > 0n || (gain === 0n && end === "end"))
        niche = { offset: offset + layout.niche.offset, scalar: layout.niche.scalar };
    }
    align = Math.max(align, fieldAlign);
    offset += layout.size;
  }
  align = Math.max(align, representation.align ?? 1);
  const isUninhabited = shape.fields.some((field) => field.isUninhabited);
  const whole: Layout = {
    ...plainLayout(type, roundUp(offset, align), align),
    isSized: shape.fields.at(-1)?.isSized ?? true,
    isUninhabited,
    variants: [{ fields, isUninhabited }],
    niche,
  };
  return { ...whole, holding: holdingOf(target, whole, fields, representation.c) };
}

export function recordLayout(target: Target, shape: RecordShape): Layout {
  const layout = place(target, shape, "start");
  const { niche, size } = layout;
  if (niche === null || shape.mayBeUnsized || shape.fields.length < 2) return layout;
  const after = size - niche.offset - niche.scalar.size;
  if (niche.offset === 0 || after === 0) return layout;
  const other = place(target, shape, "end");
  return (other.niche?.offset ?? 0) > Math.max(niche.offset, after) ? other : layout;
}

function sameRegisters(a: Holding, b: Holding): boolean {
  const key = (holding: Holding): string =>
    JSON.stringify(holding, (_, value) => (typeof value === "bigint" ? undefined : value));
  return a === b || key(a) === key(b);
}

/** A union has no niche, and is held in registers only if all its fields are held in the same ones. */
export function unionLayout({ type, fields, representation }: RecordShape): Layout {
  const natural = Math.max(1, ...fields.map((field) => field.align));
  const align = Math.max(Math.min(natural, representation.packed ?? Infinity), representation.align ?? 1);
  const size = roundUp(Math.max(0, ...fields.map((field) => field.size)), align);
  const stored = fields.filter((field) => field.size > 0);
  const isUniform =
    stored.length > 0 &&
    !representation.c &&
    stored.every((field) => field.align === align && sameRegisters(field.holding, stored[0].holding));
  return {
    ...plainLayout(type, size, align),
    holding: isUniform ? unrestrictedHolding(stored[0].holding) : inMemory,
    variants: [{ fields: fields.map((layout) => ({ layout, offset: 0 })), isUninhabited: false }],
  };
}
