/** Which types can be seen to have no values, so that a `match` need not mention them. */

import type { Def } from "../../../ir/def.ts";
import { hasAttribute, restrictions } from "../../../ir/syntax/tables.ts";
import type { AdtType, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { adtOf } from "../../../sema/items.ts";
import { fieldTypes } from "../../../sema/traits.ts";

/** Whether the definition may gain variants or fields without the code in `viewer` being told. */
export const isOpenEnded = (def: Def, viewer: Def): boolean =>
  def.crate !== viewer.crate && hasAttribute(def, "non_exhaustive");

export function isVisible(def: Def, viewer: Def): boolean {
  const module = restrictions.find(def);
  return module === undefined || viewer.isInside(module);
}

export function isEmpty(cx: Context, type: Type, viewer: Def): boolean {
  switch (type.kind) {
    case "Never":
      return true;
    case "Tuple":
      return type.args.some((element) => isEmpty(cx, element, viewer));
    case "Array":
      return type.length.kind === "Value" && type.length.value > 0n && isEmpty(cx, type.element, viewer);
    case "Adt":
      if (type.def.kind === "Union" || (type.def.kind === "Enum" && isOpenEnded(type.def, viewer))) return false;
      return adtOf(cx, type.def).variants.every((_, variant) => isEmptyVariant(cx, type, variant, viewer));
    default:
      return false;
  }
}

/** That a private field is empty is private too. */
export function isEmptyVariant(cx: Context, type: AdtType, variant: number, viewer: Def): boolean {
  const { fields } = adtOf(cx, type.def).variants[variant];
  return fields.some(
    (field, index) => isVisible(field, viewer) && isEmpty(cx, fieldTypes(cx, type, variant, viewer)[index], viewer),
  );
}
