/** Constructors of types. Import the module whole: `types.reference(types.str, false)`. */

import type { Def } from "../def.ts";
import { intern, variableSorts } from "./intern.ts";
import type * as T from "./type.ts";
import type { Type } from "./type.ts";

export const bool: Type = intern("Bool", null, []);
export const char: Type = intern("Char", null, []);
export const str: Type = intern("Str", null, []);
export const never: Type = intern("Never", null, []);
export const unit: Type = intern("Tuple", null, []);
/** Stands where an error has been reported, and agrees with everything. */
export const error: Type = intern("Error", null, []);
export const erasedSelf: Type = intern("ErasedSelf", null, []);
export const staticRegion: Type = intern("StaticRegion", null, []);
export const erasedRegion: Type = intern("ErasedRegion", null, []);

export const integer = (name: T.IntegerName): T.IntegerType => intern("Integer", name, []);
export const float = (name: T.FloatName): T.FloatType => intern("Float", name, []);
export const u8 = integer("u8");
export const u32 = integer("u32");
export const i32 = integer("i32");
export const usize = integer("usize");
export const isize = integer("isize");
export const f64 = float("f64");

/** The types that a name alone denotes. */
export const primitives: ReadonlyMap<string, Type> = new Map<string, Type>([
  ["bool", bool],
  ["char", char],
  ["str", str],
  ...([8, 16, 32, 64, 128, "size"] as const).flatMap((width) =>
    (["i", "u"] as const).map((sign) => [`${sign}${width}`, integer(`${sign}${width}`)] as const),
  ),
  ...([16, 32, 64, 128] as const).map((width) => [`f${width}`, float(`f${width}`)] as const),
]);

export const tuple = (elements: readonly Type[]): T.TupleType => intern("Tuple", null, elements);
export const slice = (element: Type): T.SliceType => intern("Slice", null, [element]);
export const array = (element: Type, length: Type): T.ArrayType => intern("Array", null, [element, length]);
export const pointer = (pointee: Type, mutable: boolean): T.PointerType => intern("Pointer", mutable, [pointee]);
export const reference = (pointee: Type, mutable: boolean, region: Type = erasedRegion): T.ReferenceType =>
  intern("Reference", mutable, [pointee, region]);

const nominal =
  <Kind extends T.NominalType["kind"]>(kind: Kind) =>
  (def: Def, args: readonly Type[]): T.TypeOfKind<Kind> =>
    intern(kind, def, args);

export const adt = nominal("Adt");
export const foreign = nominal("Foreign");
export const functionItem = nominal("FunctionItem");
export const closure = nominal("Closure");
export const coroutine = nominal("Coroutine");
export const projection = nominal("Projection");
export const opaque = nominal("Opaque");
export const unevaluated = nominal("Unevaluated");
export const trait = nominal("Trait");
export const boundRegion = (def: Def): Type => intern("BoundRegion", def, []);

export function functionPointer({ inputs, output, isUnsafe, isVariadic, abi }: T.Signature): T.FunctionPointerType {
  return intern("FunctionPointer", `${isUnsafe ? "u" : "-"}${isVariadic ? "v" : "-"}${abi}`, [...inputs, output]);
}

export function dynamic(
  principal: T.TraitReference | null,
  bindings: readonly T.Binding[],
  autoTraits: readonly T.TraitReference[],
  region: Type,
): T.DynamicType {
  const order = (a: Def, b: Def): number =>
    a.crate === b.crate ? a.index - b.index : a.crate.identity < b.crate.identity ? -1 : 1;
  return intern("Dynamic", principal !== null, [
    ...(principal ? [principal] : []),
    ...[...new Set(bindings)].sort((a, b) => order(a.projection.def, b.projection.def)),
    ...[...new Set(autoTraits)].sort((a, b) => order(a.def, b.def)),
    region,
  ]);
}

export const binding = (target: T.ProjectionType, to: Type): T.Binding => intern("Binding", null, [target, to]);
export const outlives = (subject: Type, region: Type): T.Outlives => intern("Outlives", null, [subject, region]);
export const value = (number: bigint): T.ConstantValue => intern("Value", number, []);
export const parameter = (index: number, name: string): T.ParameterType => intern("Parameter", `${index}:${name}`, []);
export const regionParameter = (index: number, name: string): Type => intern("RegionParameter", `${index}:${name}`, []);
export const variable = (index: number, sort: T.VariableSort): T.InferenceVariable =>
  intern("Variable", index * 4 + variableSorts.indexOf(sort), []);
