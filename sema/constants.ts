/** Constant evaluation. All arguments are concrete. Each question reports E0080 and throws `Stop` if evaluation fails. */

import type { Allocation } from "../ir/constant.ts";
import type { Def } from "../ir/def.ts";
import type { Span } from "../ir/span.ts";
import type { Type } from "../ir/types/type.ts";
import type { Context } from "./context.ts";

/** The value of a named, anonymous or inline constant, or with `promoted` of that promoted constant of `def`'s body. */
export declare function evaluateConstant(cx: Context, def: Def, args: readonly Type[], promoted?: number): Allocation;
/** The signed value of an integer, `bool`, `char` or fieldless enum constant. */
export declare function evaluateInteger(cx: Context, def: Def, args: readonly Type[]): bigint;
/** The initial value of a static. */
export declare function evaluateStatic(cx: Context, def: Def): Allocation;
/** A `core::panic::Location`. */
export declare function callerLocation(cx: Context, span: Span): Allocation;
/** What `core::any::type_name` gives. */
export declare function typeName(cx: Context, type: Type): string;
/** The 128 bits of a `TypeId`. */
export declare function typeId(cx: Context, type: Type): bigint;
/** The bits of the float of `width` bits that is nearest to a decimal literal such as `1_0.5e-3`. */
export declare function floatLiteralBits(text: string, width: number): bigint;
