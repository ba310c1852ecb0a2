/**
 * Types, with the lifetimes and constants that stand among their arguments. All are interned, so `===` compares them,
 * and all keep their parts in `args`, so one traversal serves every kind.
 */

import type { Def } from "../def.ts";

/** What a type holds anywhere inside it. A traversal skips the types that lack what it looks for. */
export const Has = {
  Parameter: 1,
  Variable: 2,
  /** An associated type or an unevaluated constant: something to normalise. */
  Projection: 4,
  Opaque: 8,
  /** A lifetime that is not erased. */
  Region: 16,
  Closure: 32,
  Error: 64,
} as const;

export interface Interned<Kind extends string> {
  readonly kind: Kind;
  readonly id: number;
  readonly flags: number;
  readonly args: readonly Type[];
}

export interface Nominal<Kind extends string> extends Interned<Kind> {
  readonly def: Def;
}

export type IntegerName = `${"i" | "u"}${8 | 16 | 32 | 64 | 128 | "size"}`;
export type FloatName = `f${16 | 32 | 64 | 128}`;

export interface IntegerType extends Interned<"Integer"> {
  readonly name: IntegerName;
  readonly signed: boolean;
  /** Null for `isize` and `usize`, whose width is the target's. */
  readonly bits: number | null;
}

export interface FloatType extends Interned<"Float"> {
  readonly name: FloatName;
  readonly bits: number;
}

export interface ReferenceType extends Interned<"Reference"> {
  readonly region: Type;
  readonly pointee: Type;
  readonly mutable: boolean;
}

export interface PointerType extends Interned<"Pointer"> {
  readonly pointee: Type;
  readonly mutable: boolean;
}

export interface SliceType extends Interned<"Slice"> {
  readonly element: Type;
}

export interface ArrayType extends Interned<"Array"> {
  readonly element: Type;
  readonly length: Type;
}

export interface Signature {
  readonly inputs: readonly Type[];
  readonly output: Type;
  readonly isUnsafe: boolean;
  readonly isVariadic: boolean;
  readonly abi: string;
}

/** A function pointer's type, which also serves as the signature of a function. */
export interface FunctionPointerType extends Interned<"FunctionPointer">, Signature {}

/** A trait with its arguments, `Self` first. */
export type TraitReference = Nominal<"Trait">;

/** An associated type, with its trait's arguments and then its own. */
export type ProjectionType = Nominal<"Projection">;

/** `projection == value` */
export interface Binding extends Interned<"Binding"> {
  readonly projection: ProjectionType;
  readonly value: Type;
}

/** `subject: 'region` */
export interface Outlives extends Interned<"Outlives"> {
  readonly subject: Type;
  readonly region: Type;
}

export type Predicate = TraitReference | Binding | Outlives;

/** In the bounds, `Self` is `erasedSelf`. They are in a fixed order: the principal, bindings, auto traits. */
export interface DynamicType extends Interned<"Dynamic"> {
  readonly principal: TraitReference | null;
  readonly bindings: readonly Binding[];
  readonly autoTraits: readonly TraitReference[];
  readonly region: Type;
}

/** A generic type or constant parameter, by its position in the arguments. */
export interface ParameterType extends Interned<"Parameter"> {
  readonly index: number;
  readonly name: string;
}

export interface RegionParameter extends Interned<"RegionParameter"> {
  readonly index: number;
  readonly name: string;
}

export type VariableSort = "general" | "integer" | "float";

export interface InferenceVariable extends Interned<"Variable"> {
  readonly index: number;
  readonly sort: VariableSort;
}

/** A constant argument: an integer, a `char`'s code point, or a `bool` or fieldless variant as its number. */
export interface ConstantValue extends Interned<"Value"> {
  readonly value: bigint;
}

/** A struct, enum or union. */
export type AdtType = Nominal<"Adt">;
/** The zero-sized type of one function or constructor. */
export type FunctionItemType = Nominal<"FunctionItem">;
/** The arguments are those of the enclosing function. */
export type ClosureType = Nominal<"Closure">;
export type CoroutineType = Nominal<"Coroutine">;
/** Its elements are its `args`. */
export type TupleType = Interned<"Tuple">;

export type Type =
  | Interned<"Bool">
  | Interned<"Char">
  | Interned<"Str">
  | Interned<"Never">
  | IntegerType
  | FloatType
  | AdtType
  | Nominal<"Foreign">
  | ReferenceType
  | PointerType
  | SliceType
  | ArrayType
  | TupleType
  | FunctionItemType
  | FunctionPointerType
  | ClosureType
  | CoroutineType
  | DynamicType
  | ProjectionType
  | Nominal<"Opaque">
  | ParameterType
  | InferenceVariable
  | Interned<"ErasedSelf">
  | Interned<"Error">
  | ConstantValue
  | Nominal<"Unevaluated">
  | Interned<"StaticRegion">
  | Interned<"ErasedRegion">
  | RegionParameter
  | Nominal<"BoundRegion">
  | Predicate;

export type TypeOfKind<Kind extends Type["kind"]> = Extract<Type, { readonly kind: Kind }>;
export type NominalType = Extract<Type, { readonly def: Def }>;
