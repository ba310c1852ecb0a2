/**
 * `&[1, 2 + 3]` becomes `promoted(&[1, 2 + 3])`: a borrow of a constant value is computed at compile time, and so lives
 * for ever. See "Constant promotion" in the Reference.
 *
 * Computing the value must be unable to fail, and the value must have neither a destructor nor interior mutability.
 * Its arithmetic wraps: the checks for overflow stay behind, in the body that borrows.
 */

import type { Def } from "../../ir/def.ts";
import { Promoting, Valued } from "../../ir/flow/trees.ts";
import { hasAttribute, resolvedBodies } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Form, Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { hasDestructor, isFreeze, needsDrop } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";

type Expr = Node<typeof Promoting, "Expr">;

export const promoteConstants = definePass({
  name: "promote-constants",
  summary: "marks the borrows of constant values, which live for ever",
  from: Valued,
  to: Promoting,
  rulesFor: ({ def }) => ({
    Borrow: (borrow, make, cx) =>
      isPromotable(cx, def, borrow) ? make.Promoted({ type: borrow.type, value: borrow }) : borrow,
  }),
});

function isPromotable(
  cx: Context,
  routine: Def,
  { isRaw, mutable, operand }: Form<typeof Promoting, "Borrow">,
): boolean {
  if (isRaw || (mutable && lengthOf(operand.type) !== 0n)) return false;
  return isConstant(operand, routine) && isInert(cx, bodyOwnerOf(routine), operand);
}

const lengthOf = (type: Type): bigint | null =>
  type.kind === "Array" && type.length.kind === "Value" ? type.length.value : null;

const integerOf = (expr: Expr): bigint | null =>
  expr.kind === "Literal" && expr.value.kind === "Integer" ? expr.value.value : null;

const isAddress = ({ kind }: Type): boolean => kind === "Pointer" || kind === "FunctionPointer";

function isConstant(expr: Expr, routine: Def): boolean {
  const constant = (part: Expr): boolean => isConstant(part, routine);
  switch (expr.kind) {
    case "Literal":
    case "NamedConstant":
    case "ConstParameter":
    case "FunctionItem":
    case "OffsetOf":
    case "Promoted":
      return true;
    case "Closure":
      return expr.captures.length === 0 && expr.type.kind === "Closure";
    case "Extended":
    case "Unary":
    case "Coerce":
      return constant(expr.operand);
    case "Cast":
      return !(isAddress(expr.operand.type) && expr.type.kind === "Integer") && constant(expr.operand);
    case "Block":
      return expr.statements.length === 0 && (expr.tail === null || constant(expr.tail));
    case "Tuple":
    case "Array":
      return expr.elements.every(constant);
    case "Repeat":
      return constant(expr.element);
    case "Construct":
      return expr.fields.every(({ value }) => constant(value)) && (expr.base === null || constant(expr.base));
    case "Field":
      return !(expr.base.type.kind === "Adt" && expr.base.type.def.kind === "Union") && constant(expr.base);
    case "Index": {
      const [index, length] = [integerOf(expr.index), lengthOf(expr.base.type)];
      return index !== null && length !== null && index < length && constant(expr.base);
    }
    case "Binary": {
      const divides = expr.type.kind === "Integer" && (expr.operator === "/" || expr.operator === "%");
      if (divides && !integerOf(expr.right)) return false;
      return !isAddress(expr.left.type) && constant(expr.right) && constant(expr.left);
    }
    case "Borrow": {
      const { operand } = expr;
      if (operand.kind === "Static") return routine.kind === "Static" && !hasAttribute(operand.def, "thread_local");
      return operand.kind === "Dereference" && operand.operand.type.kind === "Reference" && constant(operand.operand);
    }
    case "Call": {
      const { type } = expr.callee;
      return (
        type.kind === "FunctionItem" && hasAttribute(type.def, "rustc_promotable") && expr.operands.every(constant)
      );
    }
    default:
      return false;
  }
}

const isInertType = (cx: Context, owner: Def, type: Type): boolean =>
  !needsDrop(cx, type, owner) && isFreeze(cx, type, owner);

const isInertShell = (cx: Context, type: Type): boolean =>
  type.kind !== "Adt" ||
  (type.def.kind !== "Union" && !hasDestructor(cx, type.def) && langNameOf(type.def) !== "unsafe_cell");

/** Whether the value has no destructor and no interior mutability. `None` has neither, whatever its type. */
function isInert(cx: Context, owner: Def, expr: Expr): boolean {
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
  const { blocks, locals } = cx.lowering.flowBody(cx, def);
  const owner = bodyOwnerOf(def);
  if (blocks.length > 1) return false;
  const inert = locals.map(({ type }) => isInertType(cx, owner, type));
  for (const statement of blocks[0].statements) {
    if (statement.kind !== "Assign" || statement.place.kind !== "Local") return false;
    const { place, value } = statement;
    const parts = value.kind === "Aggregate" ? value.fields : value.kind === "Repeat" ? [value.element] : null;
    if (parts === null || !isInertShell(cx, value.type)) continue;
    inert[place.local] ||= parts.every((part) => {
      if (part.kind === "Move" && part.place.kind === "Local") return inert[part.place.local];
      return isInertType(cx, owner, part.type) || (part.kind === "NamedConstant" && isInertConstant(cx, part.def));
    });
  }
  return inert[0];
}
