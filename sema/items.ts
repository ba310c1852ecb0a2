/** What declarations mean. Declared types keep their lifetimes and are not normalised. */

import type { Def } from "../ir/def.ts";
import type { FunctionPointerType, IntegerType, TraitReference, Type } from "../ir/types/type.ts";
import type { Context } from "./context.ts";

export interface Representation {
  readonly c: boolean;
  readonly transparent: boolean;
  readonly simd: boolean;
  readonly integer: IntegerType | null;
  readonly packed: number | null;
  readonly align: number | null;
}

export interface VariantInfo {
  readonly def: Def;
  readonly shape: "named" | "tuple" | "unit";
  readonly fields: readonly Def[];
  /** The anonymous constant after `=`. */
  readonly discriminant: Def | null;
}

/** A struct or union has one variant. */
export interface AdtInfo {
  readonly variants: readonly VariantInfo[];
  readonly representation: Representation;
}

export declare function adtOf(cx: Context, def: Def): AdtInfo;
/** The position of a variant in its enum; 0 for a struct or union. */
export declare function variantIndexOf(cx: Context, variant: Def): number;
/** A definition's own parameters as arguments, its parent's first, with lifetimes erased. Empty if it is not generic. */
export declare function identityArgs(cx: Context, def: Def): readonly Type[];
/** For a data type, field, constant, static, alias, function, const parameter, or impl (its `Self`). */
export declare function typeOf(cx: Context, def: Def): Type;
/** For a function or a tuple constructor. */
export declare function signatureOf(cx: Context, def: Def): FunctionPointerType;
export declare function implementedTrait(cx: Context, impl: Def): TraitReference | null;
/** For a trait or an impl, in the order of the source. */
export declare function membersOf(def: Def): readonly Def[];
export declare function findMember(container: Def, name: string, kind?: Def["kind"]): Def | undefined;
/** The function, constant or static whose body holds a closure, `async` block or inline constant; else `def`. */
export declare function bodyOwnerOf(def: Def): Def;
export declare function isIntrinsic(def: Def): boolean;
export declare function isBox(type: Type): boolean;
/** Builds the tables that let other crates find this one's impls. Runs once, after name resolution. */
export declare function indexImpls(cx: Context): void;
