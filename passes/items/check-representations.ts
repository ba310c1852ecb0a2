/** The rules of `#[repr]` that depend on a type's variants and fields. */

import type { Def } from "../../ir/def.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { declaredFieldTypes } from "../../sema/items/finite-size.ts";
import { adtOf } from "../../sema/items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { fieldTypes, isSized, normalize } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";

export const checkRepresentations = defineCheck({
  name: "check-representations",
  summary: "checks that a type's variants and fields suit its `#[repr]`",
  language: Declared,
  after: { "check-data-types": "the fields of a type that contains itself cannot be searched" },
  visit: {
    DataDeclaration({ def }, cx) {
      const refuse = (code: string, problem: string): void =>
        cx.diagnostics.error(def.span, code, `\`${def.name}\` ${problem}`);
      const { variants, representation } = adtOf(cx, def);
      const { integer, c, transparent, packed } = representation;
      if (variants.length === 0 && (integer !== null || c)) {
        cx.diagnostics.error(
          attributeOf(def, "repr")?.span ?? def.span,
          "E0084",
          `\`${def.name}\` has no variants, so it cannot have a tag`,
        );
      }
      if (integer === null && variants.some((it) => it.discriminant) && variants.some((it) => it.shape !== "unit")) {
        refuse("E0732", "has both fields and explicit discriminants, so it needs a `#[repr]` with an integer type");
      }
      if (packed !== null && holdsAligned(cx, def))
        refuse("E0588", "is packed, so it cannot hold a type with `#[repr(align)]`");
      if (!transparent) return;
      const fields = declaredFieldTypes(cx, def).map((field) => normalize(cx, field, def));
      if (variants.length !== 1) refuse("E0731", "is transparent, so it must have exactly one variant");
      else if (fields.filter((field) => !isTrivial(cx, field, def)).length > 1) {
        refuse("E0690", "is transparent, so only one of its fields may have a size or an alignment");
      }
    },
  },
});

function holdsAligned(cx: Context, adt: Def): boolean {
  return declaredFieldTypes(cx, adt).some(
    (field) =>
      field.kind === "Adt" &&
      field.def.kind !== "Enum" &&
      (adtOf(cx, field.def).representation.align !== null || holdsAligned(cx, field.def)),
  );
}

/** Whether it has no size and no alignment, whatever the parameters are. */
function isTrivial(cx: Context, type: Type, owner: Def): boolean {
  if ((type.flags & Has.Error) !== 0 || (type.kind === "Adt" && roleOf(type.def) === "phantom_data")) return true;
  if ((type.flags & Has.Parameter) === 0)
    return isSized(cx, type, owner) && layoutOf(cx, type).size === 0 && layoutOf(cx, type).align === 1;
  if (type.kind === "Array") return isTrivial(cx, type.element, owner);
  const variantCount = type.kind === "Adt" ? adtOf(cx, type.def).variants.length : type.kind === "Tuple" ? 1 : 2;
  return (
    variantCount === 0 ||
    (variantCount === 1 && fieldTypes(cx, type, 0, owner).every((field) => isTrivial(cx, field, owner)))
  );
}
