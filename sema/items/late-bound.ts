/** A function's lifetime is *late-bound* if each call chooses it afresh, and *early-bound* if naming the function does. */

import type { Def } from "../../ir/def.ts";
import { someType } from "../../ir/types/fold.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { type GenericParameter, ownParameters } from "./generics.ts";
import { determines, ownPredicatesOf } from "./predicates.ts";
import { signatureOf } from "./type-of.ts";

export function isLateBound(cx: Context, owner: Def, { sort, type: region }: GenericParameter): boolean {
  if (sort !== "lifetime" || owner.kind !== "Function") return false;
  const mentions = (type: Type): boolean => someType(type, (part) => part === region);
  if (ownPredicatesOf(cx, owner).some(mentions)) return false;
  const { inputs, output } = signatureOf(cx, owner);
  return inputs.some((input) => determines(input, region)) || !mentions(output);
}

export function earlyLifetimeCount(cx: Context, owner: Def): number {
  return ownParameters(cx, owner).filter((it) => it.sort === "lifetime" && !it.isHidden && !isLateBound(cx, owner, it))
    .length;
}
