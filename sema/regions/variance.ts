/** Variance says how the subtyping of a type follows that of its parts. See "Subtyping and Variance" in the Reference. */

import type { Def } from "../../ir/def.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { declaredFieldTypes } from "../items/finite-size.ts";
import { defineSummary, type Summary } from "./summaries.ts";

/** Two bits. With neither, the part does not matter at all. */
export const [covariant, contravariant, invariant] = [1, 2, 3];

/** The variance of a part's part. */
export function compose(outer: number, inner: number): number {
  if (outer === invariant) return invariant;
  const flipped = (inner & covariant ? contravariant : 0) | (inner & contravariant ? covariant : 0);
  return (outer & covariant ? inner : 0) | (outer & contravariant ? flipped : 0);
}

/** The variance of a type in `type.args[index]`. That of a lifetime is covariant if a longer one makes a subtype. */
export function varianceIn(type: Type, index: number, variancesOfAdt: (adt: Def) => Summary): number {
  const isLast = index === type.args.length - 1;
  switch (type.kind) {
    case "Adt":
      return variancesOfAdt(type.def)[index];
    case "Reference":
    case "Pointer":
      return type.mutable && index === 0 ? invariant : covariant;
    case "FunctionPointer":
      return isLast ? covariant : contravariant;
    case "Dynamic":
    case "Tuple":
    case "Array":
    case "Slice":
      return covariant;
    default:
      return invariant;
  }
}

export const variancesOf = defineSummary((cx, adt, variances, variancesOfAdt) => {
  const role = roleOf(adt);
  if (role === "phantom_data" || role === "unsafe_cell") variances.fill(role === "unsafe_cell" ? invariant : covariant);
  const visit = (type: Type, variance: number): void => {
    if ((type.flags & Has.Parameter) === 0) return;
    if (type.kind === "Parameter" || type.kind === "RegionParameter") variances[type.index] |= variance;
    type.args.forEach((part, index) => {
      if (part.flags & Has.Parameter) visit(part, compose(variance, varianceIn(type, index, variancesOfAdt)));
    });
  };
  for (const field of declaredFieldTypes(cx, adt)) visit(field, covariant);
});
