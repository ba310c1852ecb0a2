/** Which crate may write an impl: the orphan rule, and what follows from it about impls that do not exist yet. */

import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { isUnknown } from "./unifier.ts";

/** References, boxes and pins are *fundamental*: they count as the type inside them. */
export function uncovered(type: Type): Type {
  const isFundamental = type.kind === "Reference" || (type.kind === "Adt" && hasAttribute(type.def, "fundamental"));
  return isFundamental ? uncovered(type.args[0]) : type;
}

export function isLocal({ crate }: Context, type: Type): boolean {
  if (type.kind === "Dynamic") return type.principal?.def.crate === crate;
  return (type.kind === "Adt" || type.kind === "Foreign") && type.def.crate === crate;
}

/** Whether no crate before or after this one could ever add an impl that meets a resolved goal. */
export function isKnowable(cx: Context, goal: TraitReference): boolean {
  const parts = goal.args.map(uncovered);
  if (parts.some(isUnknown)) return false;
  return goal.def.crate === cx.crate || hasAttribute(goal.def, "fundamental") || parts.some((it) => isLocal(cx, it));
}
