/** The shape of structs, enums and unions. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { metas } from "../../ir/syntax/tables.ts";
import * as types from "../../ir/types/make.ts";
import type { IntegerType } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { defineQuery } from "../query.ts";
import { anonymousConstTypes } from "./anonymous-constants.ts";
import { declarationOf } from "./declarations.ts";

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

export const adtOf = defineQuery<AdtInfo>("shape", (_cx, def) => {
  const representation = representationOf(def);
  const variants = declarationOf(def, "DataDeclaration").variants.map(({ def, shape, fields, discriminant }) => {
    if (discriminant) anonymousConstTypes.set(discriminant.def, representation.integer ?? types.isize);
    return { def, shape, fields: fields.map((field) => field.def), discriminant: discriminant?.def ?? null };
  });
  return { variants, representation };
});

/** The struct, enum or union that a variant or field belongs to. */
export function adtAround(def: Def): Def {
  return present(def.closest(({ kind }) => kind !== "Field" && kind !== "Variant"));
}

const variantIndices = defineQuery(
  "variant indices",
  (cx, adt) => new Map(adtOf(cx, adt).variants.map(({ def }, index) => [def, index])),
  false,
);

/** The position of a variant in its enum; 0 for a struct or union. */
export function variantIndexOf(cx: Context, variant: Def): number {
  return variant.kind === "Variant" ? present(variantIndices(cx, adtAround(variant)).get(variant)) : 0;
}

export function variantOf(cx: Context, variant: Def): VariantInfo {
  return adtOf(cx, adtAround(variant)).variants[variantIndexOf(cx, variant)];
}

function representationOf(def: Def): Representation {
  const hints = (metas.find(def) ?? []).filter(({ name }) => name === "repr").flatMap(({ items }) => items);
  const has = (wanted: string): boolean => hints.some(({ name }) => name === wanted);
  const numbers = (wanted: string): number[] =>
    hints.filter(({ name }) => name === wanted).map(({ items }) => Number(items[0]?.value?.replaceAll("_", "") ?? 1));
  return {
    c: has("C"),
    transparent: has("transparent"),
    simd: has("simd"),
    integer: hints.map(({ name }) => types.primitives.get(name)).find((type) => type?.kind === "Integer") ?? null,
    packed: has("packed") ? Math.min(...numbers("packed")) : null,
    align: has("align") ? Math.max(...numbers("align")) : null,
  };
}
