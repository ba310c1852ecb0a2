/** Where the parts of a value lie. Every type given here is concrete and normalised. */

import type { Def } from "../ir/def.ts";
import type { IntegerType, Type } from "../ir/types/type.ts";
import type { Context } from "./context.ts";
import type { Layout, MetadataKind } from "./layout/shape.ts";

export type { Field, Holding, Layout, MetadataKind, Scalar, Tag, Variant } from "./layout/shape.ts";

export declare function layoutOf(cx: Context, type: Type): Layout;
/** What a pointer to `pointee` carries. */
export declare function metadataKindOf(cx: Context, pointee: Type): MetadataKind;
/** The signed value of each variant's discriminant. */
export declare function discriminantsOf(cx: Context, enumeration: Def): readonly bigint[];
/** An enum's `repr` or `isize`, `u32` for a coroutine, and `u8` for any other type. The type may be generic. */
export declare function discriminantTypeOf(cx: Context, type: Type): IntegerType;
/** The bits to store in the tag for a variant, or null when nothing is stored. */
export declare function tagValueOf(cx: Context, layout: Layout, variant: number): bigint | null;
