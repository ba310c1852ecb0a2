/** What dropping a value of a data type does with its parameters. See "Drop Check" in the Rustonomicon. */

import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { declaredFieldTypes } from "../items/finite-size.ts";
import { implsOf } from "../items/impls.ts";
import { genericsOf, typeOf } from "../items.ts";
import { findLangItem } from "../lang-items.ts";
import { defineSummary } from "./summaries.ts";

/** Values of the parameter are dropped. */
export const dropped = 1;
/** A destructor may do anything with the parameter, so all that it borrows must still be there. */
export const used = 2;

export const dropEffectsOf = defineSummary((cx, adt, effects, effectsOfAdt) => {
  const role = roleOf(adt);
  if (role === "manually_drop") return;
  if (role === "phantom_data") effects.fill(dropped);
  const drop = findLangItem(cx, "drop");
  for (const impl of drop ? implsOf(cx, drop).specificTo(typeOf(cx, adt)) : []) {
    const { parameters } = genericsOf(cx, impl);
    typeOf(cx, impl).args.forEach((argument, index) => {
      const parameter = parameters.find(({ type }) => type === argument)?.def;
      if (!parameter || !hasAttribute(parameter, "may_dangle")) effects[index] |= used;
    });
  }
  const visit = (type: Type, effect: number): void => {
    if ((type.flags & Has.Parameter) === 0 || effect === 0) return;
    if (type.kind === "Parameter" || type.kind === "RegionParameter") effects[type.index] |= effect;
    type.args.forEach((part, index) => {
      visit(part, effect & used ? used : type.kind === "Adt" ? effectsOfAdt(type.def)[index] : dropEffectIn(type));
    });
  };
  if (adt.kind !== "Union") for (const field of declaredFieldTypes(cx, adt)) visit(field, dropped);
});

/** What dropping does with the parts of a type that is not a data type. A projection may stand for anything. */
export function dropEffectIn(type: Type): number {
  const { kind } = type;
  if (kind === "Array" && type.length.kind === "Value" && type.length.value === 0n) return 0;
  if (kind === "Tuple" || kind === "Array" || kind === "Slice" || kind === "Closure") return dropped;
  return kind === "Dynamic" || kind === "Opaque" || kind === "Coroutine" ? used : 0;
}
