/**
 * Questions about types that take trait solving. `owner` is the definition whose where-clauses are in force. With a
 * null `owner` the type is concrete, and opaque types and specialisable items are revealed.
 */

import type { Def } from "../ir/def.ts";
import type { Instance } from "../ir/instance.ts";
import type { FunctionPointerType, TraitReference, Type } from "../ir/types/type.ts";
import type { Context } from "./context.ts";

/** Erases lifetimes, resolves associated types and evaluates constants. */
export declare function normalize(cx: Context, type: Type, owner: Def | null): Type;
/** Substitutes concrete arguments, then normalises. */
export declare function monomorphize(cx: Context, type: Type, args: readonly Type[]): Type;
export declare function holds(cx: Context, goal: TraitReference, owner: Def | null): boolean;
export declare function isCopy(cx: Context, type: Type, owner: Def | null): boolean;
export declare function isSized(cx: Context, type: Type, owner: Def | null): boolean;
/** Whether it has no `UnsafeCell` outside pointers. */
export declare function isFreeze(cx: Context, type: Type, owner: Def | null): boolean;
export declare function needsDrop(cx: Context, type: Type, owner: Def | null): boolean;
/** Whether a struct, enum or union has an impl of `Drop`. */
export declare function hasDestructor(cx: Context, adt: Def): boolean;
/** The normalised fields of one variant of a data type, of a tuple, or the captures of a closure or `async` block. */
export declare function fieldTypes(cx: Context, type: Type, variant: number, owner: Def | null): readonly Type[];
/** The last field of the last field … of a struct or tuple: the part that may be unsized. */
export declare function tailOf(cx: Context, type: Type, owner: Def | null): Type;
/** The normalised signature of a function item or pointer. */
export declare function callSignature(cx: Context, callee: Type, owner: Def | null): FunctionPointerType;
/** Which function or constant `def` is for these concrete arguments: picks the impl, the shim or the vtable. */
export declare function resolveInstance(cx: Context, def: Def, args: readonly Type[]): Instance;
/** The direct supertraits of a concrete trait reference, in the order of the source. */
export declare function supertraitsOf(cx: Context, trait: TraitReference): readonly TraitReference[];
/** The trait's own methods that a trait object can call, in the order of the source. */
export declare function dispatchableMethods(cx: Context, trait: Def): readonly Def[];
/** The arguments of a dispatchable method for a vtable, or null if its where-clauses fail and its slot stays empty. */
export declare function vtableMethodArgs(cx: Context, method: Def, trait: TraitReference): readonly Type[] | null;
