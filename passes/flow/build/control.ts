/** Expressions into a destination, and among them all that branch, jump or call. */

import { bug, present } from "../../../ir/assert.ts";
import * as flow from "../../../ir/flow/make.ts";
import type { Span } from "../../../ir/span.ts";
import { annotationOf } from "./ascriptions.ts";
import { buildAssembly, buildAssign, buildCompoundAssign } from "./assignments.ts";
import { buildBlock } from "./blocks.ts";
import { type BodyBuilder, type Destination, type Expr, type ExprOf, isVoid, type Label } from "./builder.ts";
import { buildCondition } from "./conditions.ts";
import { buildMatch } from "./decisions.ts";
import { buildOperands } from "./operands.ts";
import { buildRvalue } from "./rvalues.ts";

/** The destination holds nothing yet, and the expression cannot name it. */
export function buildInto(b: BodyBuilder, destination: Destination, expr: Expr): void {
  const value = buildRvalue(b, expr);
  b.span = spanOfValue(expr);
  if (value !== null) {
    // Even a constant of the type `()` is kept, since evaluating it may fail.
    if (destination !== null) b.assign(destination, value);
    else if (value.kind === "Use" && value.operand.kind === "NamedConstant") b.assign(b.newLocal(expr.type), value);
  } else if (destination !== null && isVoid(expr.type)) {
    buildControl(b, null, expr);
    b.assign(destination, flow.use(flow.zeroSized(destination.type)));
  } else {
    buildControl(b, destination, expr);
  }
}

/** A coercion of a block is blamed on its tail. */
function spanOfValue(expr: Expr): Span {
  const isAdjustment =
    (expr.kind === "Borrow" || expr.kind === "Dereference" || expr.kind === "Coerce") &&
    expr.operand.span === expr.span;
  if (isAdjustment) return spanOfValue(expr.operand);
  return expr.kind === "Block" && expr.tail !== null ? spanOfValue(expr.tail) : expr.span;
}

/** The same, in a scope that drops the expression's temporaries. */
export function buildScoped(b: BodyBuilder, destination: Destination, expr: Expr): void {
  b.withTemporaries(() => buildInto(b, destination, expr));
}

function buildControl(b: BodyBuilder, destination: Destination, expr: Expr): void {
  switch (expr.kind) {
    case "Extended":
      buildControl(b, destination, expr.operand);
      break;
    case "Coerce":
      buildInto(b, null, expr.operand);
      b.diverge();
      break;
    case "Call":
      buildCall(b, destination, expr);
      break;
    case "Block":
      buildBlock(b, destination, expr);
      break;
    case "If":
      buildIf(b, destination, expr);
      break;
    case "Logical":
    case "Let":
      buildTruth(b, present(destination), expr);
      break;
    case "Match":
      buildMatch(b, destination, expr);
      break;
    case "Loop":
      buildLoop(b, destination, expr);
      break;
    case "Break":
      buildJump(b, present(b.labels.get(expr.label.id), "a label"), expr.value);
      break;
    case "Continue":
      b.leave(present(b.labels.get(expr.label.id)?.again, "a loop"));
      break;
    case "Return":
      buildJump(b, b.returning, expr.value);
      break;
    case "Assign":
      buildAssign(b, expr);
      break;
    case "CompoundAssign":
      buildCompoundAssign(b, expr);
      break;
    case "Assembly":
      buildAssembly(b, expr);
      break;
    case "Suspend": {
      const [target, abandon] = [b.newBlock(), b.scopes.routeTo(b.abandoning)];
      b.terminate({ kind: "Yield", span: expr.span, target, abandon }, target);
      break;
    }
    default:
      bug(`a ${expr.kind} is an rvalue`);
  }
}

function buildCall(b: BodyBuilder, destination: Destination, expr: ExprOf<"Call">): void {
  const isNamed = expr.callee.kind === "FunctionItem";
  const built = buildOperands(b, isNamed ? expr.operands : [expr.callee, ...expr.operands]);
  const [callee, ...operands] = isNamed ? [flow.zeroSized(expr.callee.type), ...built] : built;
  if (b.isChecked)
    b.push({ kind: "CallSite", span: expr.span, written: (isNamed && annotationOf(b, expr.callee)?.written) || null });
  b.span = expr.callee.span;
  b.invoke(callee, operands, destination, expr.type);
}

/** From edition 2024, the temporaries of an `if let` are dropped before its `else`; earlier, with the statement's. */
function buildIf(b: BodyBuilder, destination: Destination, expr: ExprOf<"If">): void {
  const { temporaryDepth } = b;
  const [otherwise, join] = [b.newBlock(), b.newBlock()];
  const depth = b.scopes.open();
  if (expr.span.edition >= 2024) b.temporaryDepth = depth;
  buildCondition(b, expr.condition, { depth, block: otherwise });
  b.temporaryDepth = temporaryDepth;
  buildScoped(b, destination, expr.consequent);
  b.scopes.close(depth);
  b.goto(join);
  b.current = otherwise;
  if (expr.alternative !== null) buildScoped(b, destination, expr.alternative);
  else if (destination !== null) b.assign(destination, flow.use(flow.unit));
  b.goto(join);
  b.current = join;
}

function buildTruth(b: BodyBuilder, destination: NonNullable<Destination>, condition: Expr): void {
  const [otherwise, join] = [b.newBlock(), b.newBlock()];
  const depth = b.scopes.open();
  buildCondition(b, condition, { depth, block: otherwise });
  b.scopes.close(depth);
  b.assign(destination, flow.use(flow.boolean(true)));
  b.goto(join);
  b.current = otherwise;
  b.assign(destination, flow.use(flow.boolean(false)));
  b.goto(join);
  b.current = join;
}

function buildLoop(b: BodyBuilder, destination: Destination, { label, body }: ExprOf<"Loop">): void {
  const [start, end] = [b.newBlock(), b.newBlock()];
  const depth = b.scopes.depth + 1;
  b.labels.set(label.id, { exit: { depth, block: end }, destination, again: { depth, block: start } });
  b.goto(start);
  b.current = start;
  buildScoped(b, null, body);
  b.goto(start);
  b.current = end;
}

function buildJump(b: BodyBuilder, { exit, destination }: Label, value: Expr | null): void {
  if (value !== null) buildInto(b, destination, value);
  b.leave(exit);
}
