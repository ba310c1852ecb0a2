/** A value is inert if it has no destructor and no interior mutability, so that one copy can serve for ever. */

import type { Def } from "../../ir/def.ts";
import type { Operand } from "../../ir/flow/flow.ts";
import { operandsOf } from "../../ir/flow/places.ts";
import type { Promoting } from "../../ir/flow/trees.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { hasDestructor, isFreeze, needsDrop } from "../../sema/traits.ts";

type Expr = Node<typeof Promoting, "Expr">;

const isInertType = (cx: Context, owner: Def, type: Type): boolean =>
  !needsDrop(cx, type, owner) && isFreeze(cx, type, owner);

const isInertShell = (cx: Context, type: Type): boolean =>
  type.kind !== "Adt" ||
  (type.def.kind !== "Union" && !hasDestructor(cx, type.def) && langNameOf(type.def) !== "unsafe_cell");

/** This looks at the value, and not only its type: `None` is always inert. */
export function isInert(cx: Context, owner: Def, expr: Expr): boolean {
  const inert = (part: Expr): boolean => isInert(cx, owner, part);
  switch (expr.kind) {
    case "Extended":
      return inert(expr.operand);
    case "Field":
    case "Index":
      return inert(expr.base);
    case "Block":
      return expr.tail === null || inert(expr.tail);
    case "Tuple":
    case "Array":
      return expr.elements.every(inert);
    case "Repeat":
      return inert(expr.element);
    case "Construct":
      if (isInertType(cx, owner, expr.type)) return true;
      return isInertShell(cx, expr.type) && expr.base === null && expr.fields.every(({ value }) => inert(value));
    case "NamedConstant":
      return isInertType(cx, owner, expr.type) || isInertConstant(cx, expr.def);
    default:
      return isInertType(cx, owner, expr.type);
  }
}

/** Looks at how a constant's graph computes its result. A trait's constant is known only by its type. */
function isInertConstant(cx: Context, def: Def): boolean {
  if (def.parent?.kind === "Trait" || (def.kind !== "InlineConst" && !resolvedBodies.find(def))) return false;
  const { blocks } = cx.lowering.flowBody(cx, def);
  const owner = bodyOwnerOf(def);
  if (blocks.length > 1) return false;
  const inertLocals = new Set<number>();
  const isInertOperand = (operand: Operand): boolean => {
    if (isInertType(cx, owner, operand.type)) return true;
    if (operand.kind === "NamedConstant") return isInertConstant(cx, operand.def);
    return "place" in operand && operand.place.kind === "Local" && inertLocals.has(operand.place.local);
  };
  for (const statement of blocks[0].statements) {
    if (statement.kind !== "Assign" || statement.place.kind !== "Local") return false;
    const { place, value } = statement;
    const isMade = (value.kind === "Aggregate" || value.kind === "Repeat") && isInertShell(cx, value.type);
    if ((isMade || value.kind === "Use") && operandsOf(value).every(isInertOperand)) inertLocals.add(place.local);
    else inertLocals.delete(place.local);
  }
  return inertLocals.has(0);
}
