/**
 * A compact binary form for trees of plain data, in which any one tree can be decoded without the others.
 *
 * The output is numbered *records* in named *sections*. Strings, and the shapes of objects, each get a record of their
 * own and are referred to by number. Any value that is not plain data is a *leaf*, which a hook encodes.
 */

export const Tag = {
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

/** The keys of an object, after its `kind` if that is a string. A node then costs no bytes for either. */
export type Shape = readonly [kind: string | null, ...keys: string[]];
