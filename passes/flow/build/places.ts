/** Expressions as places. One that is not a place is put in a temporary. */

import type { Place } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import type { Capture } from "../../../ir/typed/explicit.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Variable } from "../../../ir/variable.ts";
import { fieldTypes } from "../../../sema/traits.ts";
import { type BodyBuilder, type Expr, type ExprOf, peek } from "./builder.ts";
import { buildInto } from "./control.ts";
import { buildOperand, buildPromoted, settle } from "./operands.ts";

export function isPlace(expr: Expr): boolean {
  const { kind } = expr;
  if (kind === "Extended") return isPlace(expr.operand);
  return kind === "Local" || kind === "Field" || kind === "Dereference" || kind === "Index" || kind === "Static";
}

/** `isRead` promises that the place is only read, at once. */
export function buildPlace(b: BodyBuilder, expr: Expr, isRead = false): Place {
  const { type } = expr;
  switch (expr.kind) {
    case "Local":
      return variablePlace(b, expr.variable, type);
    case "Static":
      return { kind: "Static", type, def: expr.def };
    case "Field":
      return b.captures.field(buildPlace(b, expr.base, isRead), 0, expr.index, type);
    case "Dereference":
      return b.captures.dereference(buildPointer(b, expr.operand), type);
    case "Index":
      return buildElement(b, expr, isRead);
    case "Extended":
      return isPlace(expr) ? buildPlace(b, expr.operand, isRead) : buildTemporary(b, expr.operand, b.extendedDepth);
    default:
      return buildTemporary(b, expr, b.temporaryDepth);
  }
}

export function buildScrutinee(b: BodyBuilder, scrutinee: Expr): Place {
  const place = buildPlace(b, scrutinee);
  b.scrutinees.set(place, scrutinee.span);
  return place;
}

const variablePlace = (b: BodyBuilder, variable: Variable, type: Type): Place =>
  b.variables.get(variable.id) ?? b.captures.variable(variable, type);

function buildTemporary(b: BodyBuilder, expr: Expr, depth: number): Place {
  b.span = expr.span;
  const temporary = b.newLocal(expr.type);
  b.beginStorage(temporary);
  buildInto(b, temporary, expr);
  b.own(temporary, depth);
  return temporary;
}

/** A reference that is only gone through is neither borrowed nor dropped, so its temporary needs no scope. */
function buildPointer(b: BodyBuilder, pointer: Expr): Place {
  if (pointer.type.kind === "Adt" || isPlace(pointer)) return buildPlace(b, pointer);
  const temporary = b.newLocal(pointer.type);
  buildInto(b, temporary, pointer);
  return temporary;
}

function buildElement(b: BodyBuilder, expr: ExprOf<"Index">, isRead: boolean): Place {
  const base = buildSequence(b, expr.base, isRead);
  const index = peek(settle(b, buildOperand(b, expr.index)));
  b.span = expr.span;
  b.check("index", index, b.compute(flow.length(base)));
  return { kind: "Index", type: expr.type, base, index };
}

/** A constant table is read where it lies, and not copied to a temporary first. */
function buildSequence(b: BodyBuilder, sequence: Expr, isRead: boolean): Place {
  if (!isRead || sequence.kind !== "NamedConstant" || !b.isCopy(sequence.type)) return buildPlace(b, sequence, isRead);
  const { span } = sequence;
  const type = types.reference(sequence.type, false);
  const table = b.newLocal(type);
  const borrow: Expr = {
    kind: "Borrow",
    span,
    type,
    isRaw: false,
    mutable: false,
    isTwoPhase: false,
    operand: sequence,
  };
  b.assign(table, flow.use(buildPromoted(b, borrow)));
  return flow.dereference(table);
}

/** The place that a closure being made here captures. */
export function capturedPlace(b: BodyBuilder, { variable, path }: Capture): Place {
  const own = b.variables.get(variable.id);
  const [start, rest] = own === undefined ? b.captures.covering(variable, path) : [own, path];
  return rest.reduce(
    (base: Place, step) =>
      step === "*"
        ? flow.dereference(base, base.type.args[0])
        : flow.field(base, step, fieldTypes(b.cx, base.type, 0, b.owner)[step]),
    start,
  );
}
