/** Expressions that write to places that already exist. The value is evaluated before the place. */

import type { Operand, Place, Rvalue } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import * as types from "../../../ir/types/make.ts";
import type { BodyBuilder, Expr, ExprOf } from "./builder.ts";
import { buildOperand, buildOperands, hold, needsNoCode, settle } from "./operands.ts";
import { buildPlace } from "./places.ts";
import { buildRvalue, checkedBinary } from "./rvalues.ts";

export function buildAssign(b: BodyBuilder, { span, target, value }: ExprOf<"Assign">): void {
  const replaces = b.needsDrop(target.type);
  if (!replaces && needsNoCode(target)) {
    const computed = buildRvalue(b, value) ?? flow.use(buildOperand(b, value));
    const place = buildPlace(b, target);
    b.span = span;
    b.assign(place, readsBeforeWriting(computed) ? computed : flow.use(b.compute(computed)));
    return;
  }
  const [operand, place] = buildValueThenPlace(b, value, target);
  b.span = span;
  if (replaces) buildDropBefore(b, place, operand);
  b.assign(place, flow.use(operand));
}

/** Whether an rvalue can be assigned straight to a place that it reads. */
const readsBeforeWriting = (value: Rvalue): boolean =>
  value.kind === "Use" ||
  (value.kind === "Aggregate" && value.fields.length === 0) ||
  ["Integer", "Float", "Bool", "Char"].includes(value.type.kind);

function buildValueThenPlace(b: BodyBuilder, value: Expr, target: Expr): [Operand, Place] {
  const depth = b.scopes.open();
  const operand = hold(b, buildOperand(b, value));
  const place = buildPlace(b, target);
  b.scopes.forget(depth);
  return [operand, place];
}

/** Drops the old value. The new one takes its place even if that panics, so that the place is never left empty. */
function buildDropBefore(b: BodyBuilder, place: Place, operand: Operand): void {
  const { span } = b;
  const outer = b.scopes.unwind();
  const cleanup = b.blockWith(outer === null ? { kind: "Resume", span } : { kind: "Goto", span, target: outer }, true);
  b.blocks[cleanup].statements.push({ kind: "Assign", span, place, value: flow.use(operand) });
  b.drop(place, cleanup);
}

export function buildCompoundAssign(b: BodyBuilder, { span, operator, target, value }: ExprOf<"CompoundAssign">): void {
  const operand = buildOperand(b, value);
  const right = needsNoCode(target) ? operand : settle(b, operand);
  const place = buildPlace(b, target);
  b.span = span;
  b.assign(place, checkedBinary(b, operator, b.read(place), right));
}

export function buildAssembly(b: BodyBuilder, assembly: ExprOf<"Assembly">): void {
  const { span, template, options, clobberAbis } = assembly;
  const inputs = buildOperands(
    b,
    assembly.operands.flatMap(({ direction, input }) => (input === null || direction === "sym" ? [] : input)),
  ).reverse();
  const operands = assembly.operands.map(({ direction, register, input, output }) => ({
    kind: "AssemblyOperand" as const,
    direction,
    register,
    input: input && (direction === "sym" ? buildSymbol(b, input) : (inputs.pop() ?? null)),
    output: output && buildPlace(b, output),
  }));
  b.push({ kind: "Assembly", span, template, options, clobberAbis, operands });
  if (assembly.type === types.never) b.diverge();
}

/** A function or a static, of which only the name is used. */
const buildSymbol = (b: BodyBuilder, symbol: Expr): Operand =>
  symbol.kind === "Static" ? flow.copy(buildPlace(b, symbol)) : buildOperand(b, symbol);
