/**
 * Expressions as operands. A place serves as an operand without a temporary, and is then read only when the operand is
 * used: so that is allowed only when nothing that comes between can change it.
 */

import { toFlow } from "../../../ir/flow/built.ts";
import type { Operand } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import { Decided } from "../../../ir/flow/trees.ts";
import { isRegion, someType } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import { forEachChild, type Node } from "../../../nanopass/index.ts";
import { isSized } from "../../../sema/traits.ts";
import { bytesOfLiteral, scalarOfLiteral } from "../literals.ts";
import { BodyBuilder, type Expr, isVoid } from "./builder.ts";
import { buildInto } from "./control.ts";
import { buildPlace, isPlace } from "./places.ts";
import { buildRvalue } from "./rvalues.ts";

/** The operand must be used before anything else is built. */
export function buildOperand(b: BodyBuilder, expr: Expr): Operand {
  const value = buildRvalue(b, expr);
  b.span = expr.span;
  if (value !== null) return b.compute(value);
  const temporary = isVoid(expr.type) ? null : b.newLocal(expr.type);
  buildInto(b, temporary, expr);
  return temporary === null ? flow.zeroSized(expr.type) : flow.move(temporary);
}

/** Null unless the expression is a constant or a place. */
export function buildSimpleOperand(b: BodyBuilder, expr: Expr): Operand | null {
  const { type } = expr;
  switch (expr.kind) {
    case "Literal": {
      const bytes = bytesOfLiteral(expr.value);
      return bytes === null
        ? flow.scalar(scalarOfLiteral(b.cx, expr.value, type), type)
        : { kind: "Bytes", type, bytes };
    }
    case "Unary":
      if (expr.operator !== "-" || expr.operand.kind !== "Literal") return null;
      return flow.scalar(scalarOfLiteral(b.cx, expr.operand.value, type, true), type);
    case "FunctionItem":
      return flow.zeroSized(type);
    case "NamedConstant":
      return { kind: "NamedConstant", type, def: expr.def, args: expr.args };
    case "ConstParameter":
      return { kind: "ConstParameter", type, parameter: expr.parameter };
    case "Promoted":
      if (b.checksOverflow && !b.isPromoted) buildChecksOf(b, expr);
      return buildPromoted(b, expr.value);
    case "TaskContext":
      return flow.copy(b.parameters[0]);
    default: {
      if (!isPlace(expr)) return null;
      const place = buildPlace(b, expr, true);
      b.span = expr.span;
      return b.consume(place);
    }
  }
}

/** An overflow in a promoted value is still a panic at run time, so its arithmetic is also done here. */
function buildChecksOf(b: BodyBuilder, node: Node<typeof Decided, keyof (typeof Decided)["grammar"]>): void {
  if (node.kind === "Binary" || node.kind === "Unary") buildRvalue(b, node);
  else forEachChild(Decided, node, (child) => buildChecksOf(b, child));
}

export function buildPromoted(b: BodyBuilder, borrow: Expr): Operand {
  const inner = new BodyBuilder(b.cx, b.def, borrow.span, [], borrow.type, true);
  buildInto(inner, inner.result, borrow);
  inner.return();
  return { kind: "Promoted", type: borrow.type, body: toFlow(inner.finish()) };
}

/** An operand with the same value, which no later code can change. */
export function settle(b: BodyBuilder, operand: Operand): Operand {
  if (operand.kind !== "Copy" && operand.kind !== "Move") return operand;
  const { place, type } = operand;
  if (place.kind === "Local") {
    const { name, mutable } = b.locals[place.local];
    if (name === null || (!mutable && operand.kind === "Copy")) return operand;
  }
  return operand.kind === "Move" && !isSized(b.cx, type, b.owner) ? operand : inTemporary(b, operand);
}

function inTemporary(b: BodyBuilder, operand: Operand): Operand {
  const temporary = b.newLocal(operand.type);
  b.assign(temporary, flow.use(operand));
  return flow.move(temporary);
}

/** Keeps an operand's value while other code runs. The innermost scope drops it if that code panics or jumps away. */
export function hold(b: BodyBuilder, operand: Operand): Operand {
  const isOwned = operand.kind === "NamedConstant" && b.needsDrop(operand.type);
  const held = isOwned ? inTemporary(b, operand) : settle(b, operand);
  if (held.kind === "Move" && held.place.kind === "Local" && b.locals[held.place.local].name === null) {
    if (b.needsDrop(held.type)) b.scopes.schedule(held.place, "drop", b.scopes.depth);
  }
  return held;
}

/** Evaluates the expressions from left to right. */
export function buildOperands(b: BodyBuilder, exprs: readonly Expr[]): Operand[] {
  const lastWithCode = exprs.findLastIndex((expr) => !needsNoCode(expr));
  const lastWithEffect = exprs.findLastIndex((expr) => !onlyReads(expr, deepestLook));
  const depth = b.scopes.open();
  const operands = exprs.map((expr, index) => {
    const operand = buildOperand(b, expr);
    const waits = index < (operand.kind === "Copy" ? lastWithEffect : lastWithCode);
    return waits || (index < exprs.length - 1 && b.isChecked && isPartWithRegions(operand))
      ? hold(b, operand)
      : operand;
  });
  b.scopes.forget(depth);
  return operands;
}

/** To the borrow checker, reading such an operand late would keep all the borrows of its variable alive. */
const isPartWithRegions = (operand: Operand): boolean =>
  (operand.kind === "Copy" || operand.kind === "Move") &&
  operand.place.kind !== "Local" &&
  someType(operand.type, isRegion);

/** Whether an expression is an operand as it stands. */
export function needsNoCode(expr: Expr): boolean {
  switch (expr.kind) {
    case "Literal":
    case "FunctionItem":
    case "NamedConstant":
    case "ConstParameter":
    case "Promoted":
      return true;
    case "Tuple":
      return expr.type === types.unit;
    default:
      return isPath(expr);
  }
}

function isPath(expr: Expr): boolean {
  if (expr.kind === "Field") return isPath(expr.base);
  return expr.kind === "Dereference" ? isPath(expr.operand) : expr.kind === "Local" || expr.kind === "Static";
}

/** Bounds `onlyReads`, which is asked again at each level of an expression. */
const deepestLook = 4;

/** Whether evaluating an expression writes to no variable and moves none, though it may panic. */
function onlyReads(expr: Expr, depth: number): boolean {
  if (needsNoCode(expr)) return true;
  if (depth === 0) return false;
  switch (expr.kind) {
    case "Binary":
      return onlyReads(expr.left, depth - 1) && onlyReads(expr.right, depth - 1);
    case "Index":
      return isPath(expr.base) && onlyReads(expr.index, depth - 1);
    case "Unary":
    case "Cast":
      return onlyReads(expr.operand, depth - 1);
    case "Borrow":
      return !expr.mutable && isPath(expr.operand);
    default:
      return false;
  }
}
