/** What is known about a type's place in memory. Sizes, alignments and offsets are in bytes. */

import type { Type } from "../../ir/types/type.ts";

/** What fits one machine register, or two for 128 bits. A `bool` or `char` is an unsigned integer with a range. */
export interface Scalar {
  readonly kind: "Integer" | "Float" | "Pointer";
  readonly size: number;
  readonly signed: boolean;
  /** The valid bit patterns, unsigned and inclusive. The range wraps round when `first > last`. */
  readonly first: bigint;
  readonly last: bigint;
}

/** How a value can be held. A scalar fills the whole value, and a pair starts at offset 0. Zero-sized is `Memory`. */
export type Holding =
  | { readonly kind: "Scalar"; readonly scalar: Scalar }
  | { readonly kind: "Pair"; readonly first: Scalar; readonly second: Scalar; readonly secondOffset: number }
  | { readonly kind: "Vector"; readonly element: Scalar; readonly count: number }
  | { readonly kind: "Memory" };

export interface Field {
  readonly layout: Layout;
  /** For an unsized tail that ends in a trait object, this must still be rounded up to the value's alignment. */
  readonly offset: number;
}

export interface Variant {
  /** In the order of the source. Those of a variant that is uninhabited may lie outside the value. */
  readonly fields: readonly Field[];
  readonly isUninhabited: boolean;
}

/** How to tell which variant a value is. */
export type Tag =
  /** Nothing is stored: this is not an enum, or only one variant can exist. */
  | { readonly kind: "Single"; readonly variant: number }
  /** The discriminant, cut to the scalar's size. */
  | { readonly kind: "Direct"; readonly offset: number; readonly scalar: Scalar }
  /**
   * Invalid values of a field of the variant `untagged` stand for the others. A variant from `firstVariant` to
   * `lastVariant` is stored as `start + (variant - firstVariant)`, wrapping; any other value means `untagged`.
   */
  | {
      readonly kind: "Niche";
      readonly offset: number;
      readonly scalar: Scalar;
      readonly untagged: number;
      readonly firstVariant: number;
      readonly lastVariant: number;
      readonly start: bigint;
    };

/** A scalar inside a value that has invalid bit patterns to spare. */
export interface Niche {
  readonly offset: number;
  readonly scalar: Scalar;
}

export interface Layout {
  readonly type: Type;
  /** For an unsized type, both are the least that they can be. */
  readonly size: number;
  readonly align: number;
  readonly isSized: boolean;
  readonly isUninhabited: boolean;
  readonly holding: Holding;
  /** A struct, union, tuple or closure has one. Primitives, pointers, arrays and slices have none. */
  readonly variants: readonly Variant[];
  readonly tag: Tag;
  readonly niche: Niche | null;
}

/** What a pointer carries beside the address. */
export type MetadataKind = "None" | "Length" | "Vtable";
