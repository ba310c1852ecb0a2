/** The numbers that identify an enum's variants, and how a tag stores them. */

import { bug } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import * as types from "../../ir/types/make.ts";
import type { IntegerType, Type } from "../../ir/types/type.ts";
import { evaluateInteger } from "../constants.ts";
import type { Context } from "../context.ts";
import { adtOf, identityArgs } from "../items.ts";
import { defineQuery } from "../query.ts";
import type { Layout } from "./shape.ts";

const declaredType = (cx: Context, enumeration: Def): IntegerType =>
  adtOf(cx, enumeration).representation.integer ?? types.isize;

/** An enum's `repr` or `isize`, `u32` for a coroutine, and `u8` for any other type. The type may be generic. */
export function discriminantTypeOf(cx: Context, type: Type): IntegerType {
  if (type.kind === "Coroutine") return types.u32;
  return type.kind === "Adt" && type.def.kind === "Enum" ? declaredType(cx, type.def) : types.u8;
}

/** The signed value of each variant's discriminant: the one written, or one more than the last. */
export const discriminantsOf = defineQuery("discriminants", (cx, enumeration): readonly bigint[] => {
  const { name, signed, bits } = declaredType(cx, enumeration);
  const wrap = (value: bigint): bigint =>
    (signed ? BigInt.asIntN : BigInt.asUintN)(bits ?? cx.target.pointerBits, value);
  const owners = new Map<bigint, Def>();
  let next = 0n;
  return adtOf(cx, enumeration).variants.map(({ def, discriminant }) => {
    const value =
      discriminant === null ? wrap(next) : evaluateInteger(cx, discriminant, identityArgs(cx, discriminant));
    if (discriminant === null && value !== next)
      cx.diagnostics.error(def.span, "E0370", `the discriminant of \`${def.name}\` overflows \`${name}\``);
    const other = owners.get(value);
    if (other)
      cx.diagnostics.error(
        enumeration.span,
        "E0081",
        `\`${other.name}\` and \`${def.name}\` both have the discriminant ${value}`,
      );
    owners.set(value, def);
    next = value + 1n;
    return value;
  });
});

/** The discriminant of a variant of any type. For a type that is not an enum, that is the variant's index. */
export const discriminantOf = (cx: Context, type: Type, variant: number): bigint =>
  type.kind === "Adt" && type.def.kind === "Enum" ? (discriminantsOf(cx, type.def)[variant] ?? 0n) : BigInt(variant);

/** The bits to store in the tag for a variant, or null when nothing is stored. */
export function tagValueOf(cx: Context, { type, tag }: Layout, variant: number): bigint | null {
  if (tag.kind === "Single") return null;
  if (tag.kind === "Direct") return BigInt.asUintN(tag.scalar.size * 8, discriminantOf(cx, type, variant));
  if (variant === tag.untagged || variant < tag.firstVariant || variant > tag.lastVariant) return null;
  return BigInt.asUintN(tag.scalar.size * 8, tag.start + BigInt(variant - tag.firstVariant));
}

/** The variant that a tag's bits stand for, or -1 if they stand for none. */
export function variantOfTag(cx: Context, layout: Layout, bits: bigint): number {
  const { tag } = layout;
  if (tag.kind === "Single") return bug("the type has no tag");
  if (tag.kind === "Direct")
    return layout.variants.findIndex(
      (variant, index) => !variant.isUninhabited && tagValueOf(cx, layout, index) === bits,
    );
  const relative = BigInt.asUintN(tag.scalar.size * 8, bits - tag.start);
  return relative <= tag.lastVariant - tag.firstVariant ? tag.firstVariant + Number(relative) : tag.untagged;
}
