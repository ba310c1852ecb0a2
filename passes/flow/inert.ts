/** A value is inert if it has no destructor and no interior mutability, so that one copy can serve for ever. */

import type { Def } from "../../ir/def.ts";
import type { Promoting } from "../../ir/flow/trees.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { hasDestructor, isFreeze, needsDrop } from "../../sema/traits.ts";
import { destructor, inConstant, interiorMutability } from "../constants/qualities.ts";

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
      return (
        isInertType(cx, owner, expr.type) ||
        ![destructor, interiorMutability].some((quality) => inConstant(cx, quality, expr.def))
      );
    default:
      return isInertType(cx, owner, expr.type);
  }
}
