/** The layout of an enum: with a tag of its own, or with the tag in a niche of its largest variant if that is better. */

import type { Type } from "../../ir/types/type.ts";
import type { Representation } from "../items.ts";
import type { Target } from "../target.ts";
import { hasFixedLayout, isTrivial, recordLayout } from "./records.ts";
import {
  alignOfScalar,
  anyScalar,
  inMemory,
  nicheOf,
  pairHolding,
  plainLayout,
  reserve,
  roundUp,
  spareValues,
  unrestricted,
} from "./scalars.ts";
import type { Holding, Layout, Scalar, Variant } from "./shape.ts";

export interface EnumShape {
  readonly type: Type;
  readonly variants: readonly (readonly Layout[])[];
  readonly discriminants: readonly bigint[];
  readonly representation: Representation;
}

const integerSizes = [1, 2, 4, 8, 16];

const isUninhabited = (fields: readonly Layout[]): boolean => fields.some((field) => field.isUninhabited);

/** An uninhabited variant that holds data still needs room, since its fields may be written one by one. */
const isAbsent = (fields: readonly Layout[]): boolean => isUninhabited(fields) && fields.every(isTrivial);

const largest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

const moveFields = (variant: Variant, move: (offset: number) => number): Variant => ({
  ...variant,
  fields: variant.fields.map(({ layout, offset }) => ({ layout, offset: move(offset) })),
});

function nicheLayout(target: Target, { type, variants, representation }: EnumShape): Layout | null {
  const records = variants.map((fields) => recordLayout(target, { type, fields, representation }));
  const sizes = records.map((record) => record.size);
  const untagged = sizes.lastIndexOf(largest(sizes));
  const needsTag = (fields: readonly Layout[], index: number): boolean => index !== untagged && !isAbsent(fields);
  const [firstVariant, lastVariant] = [variants.findIndex(needsTag), variants.findLastIndex(needsTag)];
  const count = BigInt(lastVariant - firstVariant + 1);
  const host = records[untagged];
  if (host.niche === null || spareValues(host.niche) < count) return null;

  const { offset } = host.niche;
  const { start, scalar } = reserve(host.niche.scalar, count);
  const align = largest(records.map((record) => record.align));
  const size = roundUp(host.size, align);
  // Each other variant lies wholly before the niche, or wholly after it.
  const shifts = records.map((record) =>
    record === host || record.size <= offset ? 0 : roundUp(offset + scalar.size, record.align),
  );
  if (records.some((record, index) => shifts[index] + record.size > size)) return null;

  const isOnlyData = records.every((record) => record === host || record.size === 0);
  const keepsHolding = isOnlyData && size === host.size && align === host.align;
  return {
    ...plainLayout(type, size, align),
    isUninhabited: variants.every(isUninhabited),
    holding: keepsHolding ? withTagScalar(host.holding, offset, scalar) : inMemory,
    variants: records.map((record, index) => moveFields(record.variants[0], (at) => at + shifts[index])),
    tag: { kind: "Niche", offset, scalar, untagged, firstVariant, lastVariant, start },
    niche: nicheOf(offset, scalar),
  };
}

function withTagScalar(holding: Holding, offset: number, scalar: Scalar): Holding {
  if (holding.kind === "Scalar") return { kind: "Scalar", scalar };
  if (holding.kind !== "Pair") return inMemory;
  return offset === 0
    ? { ...holding, first: scalar, second: unrestricted(holding.second) }
    : { ...holding, first: unrestricted(holding.first), second: scalar };
}

/** The smallest integer that the representation allows and that holds every discriminant from `least` to `most`. */
function smallestTag(target: Target, { integer, c }: Representation, least: bigint, most: bigint): Scalar {
  if (integer !== null) return anyScalar("Integer", (integer.bits ?? target.pointerBits) / 8, integer.signed);
  const signed = least < 0n;
  const cut = signed ? BigInt.asIntN : BigInt.asUintN;
  const fits = (size: number): boolean => cut(size * 8, least) === least && cut(size * 8, most) === most;
  return anyScalar("Integer", Math.max(integerSizes.find(fits) ?? 16, c ? target.cIntSize : 1), signed);
}

/** An enum is a pair when the data of every variant is at most one scalar, and those can share a register. */
function taggedHolding(target: Target, whole: Layout, tag: Scalar): Holding {
  if (tag.size === whole.size) return { kind: "Scalar", scalar: tag };
  let shared: { scalar: Scalar; offset: number } | null = null;
  for (const variant of whole.variants) {
    const stored = variant.fields.filter(({ layout }) => layout.size > 0);
    if (stored.length === 0) continue;
    const { layout, offset } = stored[0];
    if (stored.length > 1 || layout.holding.kind !== "Scalar") return inMemory;
    const { scalar } = layout.holding;
    shared ??= { scalar, offset };
    const isSameClass = (scalar.kind === "Float") === (shared.scalar.kind === "Float");
    if (offset !== shared.offset || scalar.size !== shared.scalar.size || !isSameClass) return inMemory;
    if (scalar.kind === "Pointer") shared.scalar = scalar;
  }
  return shared === null ? inMemory : pairHolding(target, whole, tag, unrestricted(shared.scalar), shared.offset);
}

function taggedLayout(target: Target, { type, variants, discriminants, representation }: EnumShape): Layout {
  const used = discriminants.filter((_, index) => representation.c || !isUninhabited(variants[index]));
  used.sort((a, b) => Number(a - b));
  const [least, most] = [used[0] ?? 0n, used.at(-1) ?? 0n];
  const narrow = smallestTag(target, representation, least, most);
  // In C the variants form a union after the tag, so they all start at one offset.
  const unionAlign = representation.c ? largest(variants.flat().map((field) => field.align)) : 1;
  const prefix = { size: narrow.size, align: Math.max(alignOfScalar(target, narrow), unionAlign) };
  const records = variants.map((fields) => recordLayout(target, { type, fields, representation, prefix }));
  const align = largest(records.map((record) => record.align));
  const size = roundUp(largest(records.map((record) => record.size)), align);

  // The tag grows over the padding that follows it in every variant.
  let padded = Infinity;
  for (const record of records) {
    const fields = record.variants[0].fields.filter(({ layout }) => !isTrivial(layout));
    const first = fields.reduce((a, b) => (b.offset < a.offset ? b : a), fields[0]);
    if (first !== undefined) padded = Math.min(padded, first.layout.align);
  }
  const canGrow = !hasFixedLayout(representation) && padded > narrow.size && target.integerAlignment[padded] === padded;
  const tagSize = canGrow ? padded : narrow.size;
  const [first, last] = [least, most].map((value) => BigInt.asUintN(tagSize * 8, value));
  const scalar: Scalar = { ...narrow, size: tagSize, first, last };
  const whole: Layout = {
    ...plainLayout(type, size, align),
    isUninhabited: variants.every(isUninhabited),
    variants: records.map((record) => moveFields(record.variants[0], (offset) => Math.max(offset, tagSize))),
    tag: { kind: "Direct", offset: 0, scalar },
    niche: nicheOf(0, scalar),
  };
  return { ...whole, holding: taggedHolding(target, whole, scalar) };
}

export function enumLayout(target: Target, shape: EnumShape): Layout {
  const { type, variants, representation } = shape;
  const present = variants.flatMap((fields, index) => (representation.c || !isAbsent(fields) ? [index] : []));
  const absent = (fields: readonly Layout[]): Variant => ({
    fields: fields.map((layout) => ({ layout, offset: 0 })),
    isUninhabited: true,
  });
  if (present.length === 0) return { ...plainLayout(type, 0, 1), isUninhabited: true, variants: variants.map(absent) };
  if (hasFixedLayout(representation)) return taggedLayout(target, shape);
  if (present.length === 1) {
    const [variant] = present;
    const record = recordLayout(target, { type, fields: variants[variant], representation });
    return {
      ...record,
      variants: variants.map((fields, index) => (index === variant ? record.variants[0] : absent(fields))),
      tag: { kind: "Single", variant },
    };
  }
  const tagged = taggedLayout(target, shape);
  const niched = nicheLayout(target, shape);
  if (niched === null || niched.size > tagged.size) return tagged;
  return niched.size < tagged.size || spareValues(niched.niche) > spareValues(tagged.niche) ? niched : tagged;
}
