/** A type that holds itself in its own bytes has no size, and any question about its parts would never end. */

import type { Def } from "../../ir/def.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { defineQuery, type Query } from "../query.ts";
import { adtOf } from "./adt.ts";
import { typeOf } from "./type-of.ts";

export function declaredFieldTypes(cx: Context, adt: Def): Type[] {
  return adtOf(cx, adt).variants.flatMap(({ fields }) => fields.map((field) => typeOf(cx, field)));
}

/** The positions of the parameters that a data type holds inline. */
const inlineParametersOf: Query<Def, ReadonlySet<number>> = defineQuery(
  "size",
  (cx, adt) => {
    const held = new Set<number>();
    const visit = (type: Type): void => {
      if (type.kind === "Parameter") held.add(type.index);
      else if (type.kind === "Array" || type.kind === "Slice") visit(type.element);
      else if (type.kind === "Tuple") type.args.forEach(visit);
      else if (type.kind === "Adt") for (const index of inlineParametersOf(cx, type.def)) visit(type.args[index]);
    };
    declaredFieldTypes(cx, adt).forEach(visit);
    return held;
  },
  true,
  (cx, { span, name }) =>
    cx.diagnostics.fatal(span, "E0072", `\`${name}\` contains itself, so it has no finite size`, {
      help: "put the recursive part behind a `Box` or a reference",
    }),
);

export function requireFiniteSize(cx: Context, adt: Def): void {
  if (!adt.crate.isLibrary) inlineParametersOf(cx, adt);
}
