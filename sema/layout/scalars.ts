/** Scalars, their ranges, and the layouts made of one or two of them. */

import type { Type } from "../../ir/types/type.ts";
import type { Target } from "../target.ts";
import type { Holding, Layout, Niche, Scalar, Tag } from "./shape.ts";

export const inMemory: Holding = { kind: "Memory" };
export const noTag: Tag = { kind: "Single", variant: 0 };

export const roundUp = (offset: number, align: number): number => Math.ceil(offset / align) * align;

export const allOnes = (size: number): bigint => (1n << BigInt(size * 8)) - 1n;

/** A scalar for which every bit pattern is valid. */
export const anyScalar = (kind: Scalar["kind"], size: number, signed = false): Scalar => ({
  kind,
  size,
  signed,
  first: 0n,
  last: allOnes(size),
});

export const unrestricted = ({ kind, size, signed }: Scalar): Scalar => anyScalar(kind, size, signed);

export const isValid = ({ first, last }: Scalar, bits: bigint): boolean =>
  first <= last ? first <= bits && bits <= last : first <= bits || bits <= last;

export const alignOfScalar = (target: Target, { kind, size }: Scalar): number =>
  kind === "Float" ? target.floatAlignment[size] : target.integerAlignment[size];

/** How many invalid bit patterns a niche has. */
export function spareValues(niche: Niche | null): bigint {
  if (niche === null) return 0n;
  const { first, last, size } = niche.scalar;
  return BigInt.asUintN(size * 8, first - last - 1n);
}

export function nicheOf(offset: number, scalar: Scalar): Niche | null {
  const niche = { offset, scalar };
  return spareValues(niche) > 0n ? niche : null;
}

/** Of two niches, the one with more room, or the first. */
export const roomier = (a: Niche | null, b: Niche | null): Niche | null => (spareValues(b) > spareValues(a) ? b : a);

/**
 * Makes `count` more values valid, at one end of the range. It grows towards zero, so that `None` is most often zero.
 * `start` is the first of the new values.
 */
export function reserve(scalar: Scalar, count: bigint): { readonly start: bigint; readonly scalar: Scalar } {
  const { first, last, size } = scalar;
  const wrap = (value: bigint): bigint => BigInt.asUintN(size * 8, value);
  const raisedLast = wrap(last + count);
  const isZeroNearerBelow = first <= allOnes(size) - last;
  const growsDown = first <= last && (isZeroNearerBelow ? count <= first : raisedLast >= 1n && raisedLast <= first);
  return growsDown
    ? { start: wrap(first - count), scalar: { ...scalar, first: wrap(first - count) } }
    : { start: wrap(last + 1n), scalar: { ...scalar, last: raisedLast } };
}

/** A layout with no variants, to be refined by spreading. */
export const plainLayout = (type: Type, size: number, align: number): Layout => ({
  type,
  size,
  align,
  isSized: true,
  isUninhabited: false,
  holding: inMemory,
  variants: [],
  tag: noTag,
  niche: null,
});

export const scalarLayout = (target: Target, type: Type, scalar: Scalar): Layout => ({
  ...plainLayout(type, scalar.size, alignOfScalar(target, scalar)),
  holding: { kind: "Scalar", scalar },
  niche: nicheOf(0, scalar),
});

/** Two scalars, each at its natural alignment. */
export function pairLayout(target: Target, type: Type, first: Scalar, second: Scalar): Layout {
  const secondOffset = roundUp(first.size, alignOfScalar(target, second));
  const align = Math.max(alignOfScalar(target, first), alignOfScalar(target, second));
  return {
    ...plainLayout(type, roundUp(secondOffset + second.size, align), align),
    holding: { kind: "Pair", first, second, secondOffset },
    niche: roomier(nicheOf(0, first), nicheOf(secondOffset, second)),
  };
}

/** The holding of `whole` as two scalars, if they lie in it just as they would in a pair of their own. */
export function pairHolding(
  target: Target,
  whole: Pick<Layout, "type" | "size" | "align">,
  first: Scalar,
  second: Scalar,
  secondOffset: number,
): Holding {
  const { holding, size, align } = pairLayout(target, whole.type, first, second);
  const fits = holding.kind === "Pair" && holding.secondOffset === secondOffset;
  return fits && size === whole.size && align === whole.align ? holding : inMemory;
}

/** The same registers, with no promise about what they hold. */
export function unrestrictedHolding(holding: Holding): Holding {
  switch (holding.kind) {
    case "Scalar":
      return { kind: "Scalar", scalar: unrestricted(holding.scalar) };
    case "Pair":
      return { ...holding, first: unrestricted(holding.first), second: unrestricted(holding.second) };
    default:
      return holding;
  }
}
