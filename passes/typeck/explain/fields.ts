/** Reports a field that is not there, with the likeliest thing that was meant. */

import type { Def } from "../../../ir/def.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { didYouMean, listNames } from "../../../sema/describe.ts";
import { adtOf } from "../../../sema/items/adt.ts";
import { isAccessible, membersOf, takesSelf } from "../../../sema/items/declarations.ts";
import { isFloating, isIntegral } from "../../../sema/traits/unifier.ts";
import type { Inference } from "../infer/inference.ts";
import type { Expr } from "../infer/nodes.ts";
import { isEnum } from "../infer/places.ts";
import { hasMethod, helpWithContents, nameableTraits } from "./members.ts";
import { labelOn } from "./surroundings.ts";

/** `owners` are the base's type and those that it dereferences to. */
export function reportMissingField(inference: Inference, owners: readonly Type[], identifier: Identifier): Expr {
  const { cx } = inference;
  const { name, span } = identifier;
  const [type] = owners;
  const shown = inference.show(type);
  const fieldsOf = (it: Type): readonly Def[] =>
    it.kind === "Adt" && !isEnum(it) ? adtOf(cx, it.def).variants[0].fields : [];
  const namesakes = nameableTraits(cx)
    .flatMap(membersOf)
    .filter((it) => it.name === name && takesSelf(it));
  const isMethod = owners.some((it) =>
    hasMethod(inference, it.kind === "Array" ? types.slice(it.element) : it, identifier, namesakes),
  );
  const call = isMethod ? [{ span, replacement: `${name}()`, message: "call the method" }] : [];
  const hidden = owners.flatMap(fieldsOf).find((field) => field.name === name);
  if (hidden) {
    return inference.refuse(span, "E0616", `the field \`${name}\` of \`${hidden.parent?.name}\` is private`, {
      secondary: labelOn(hidden, "this is not `pub`"),
      suggestions: call,
    });
  }
  if (isMethod)
    return inference.refuse(span, "E0615", `\`${name}\` is a method of ${shown}, not a field`, { suggestions: call });
  const visible = owners.flatMap(fieldsOf).filter((field) => isAccessible(field, inference.owner, span));
  const help =
    helpWithContents(inference, type, (it) => fieldsOf(it).some((field) => field.name === name)) ??
    didYouMean(
      name,
      visible.map((field) => field.name),
    ) ??
    (visible.length > 0
      ? `the fields are ${listNames(visible)}`
      : owners.some(isEnum)
        ? "the fields of an enum's variants are reached with `match` or `if let`"
        : undefined);
  const isPrimitive = isIntegral(type) || isFloating(type) || type === types.bool || type === types.char;
  return inference.refuse(span, isPrimitive ? "E0610" : "E0609", `${shown} has no field \`${name}\``, { help });
}
