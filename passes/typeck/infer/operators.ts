/** Operators are typed by their traits. On scalars the built-in rule adds what the impls leave open. */

import { present } from "../../../ir/assert.ts";
import type { Span } from "../../../ir/span.ts";
import { type BinaryOperator, isComparison } from "../../../ir/syntax/terminals.ts";
import * as types from "../../../ir/types/make.ts";
import type { TraitReference, Type } from "../../../ir/types/type.ts";
import { findMember } from "../../../sema/items.ts";
import { operatorTraits } from "../../../sema/operators.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { hasErrors, isFloating, isIntegral } from "../../../sema/traits/unifier.ts";
import { reportMissingOperator } from "../explain/operators.ts";
import { operatorAfter } from "../explain/surroundings.ts";
import { coerce } from "./coerce.ts";
import type { Expectation } from "./expectation.ts";
import { firmType, hint } from "./expectation.ts";
import { check, checkAs } from "./expression.ts";
import { failed, type Inference } from "./inference.ts";
import type { Expr, Source, SourceExpr } from "./nodes.ts";
import { isPlace } from "./places.ts";

const isNumeric = (type: Type): boolean => isIntegral(type) || isFloating(type);
const isScalar = (type: Type): boolean =>
  isNumeric(type) ||
  type.kind === "Bool" ||
  type.kind === "Char" ||
  type.kind === "Pointer" ||
  type.kind === "FunctionPointer";
const isShift = (operator: BinaryOperator): boolean => operator === "<<" || operator === ">>";

function isBuiltIn(operator: BinaryOperator, left: Type, right: Type): boolean {
  if (isComparison(operator)) return isScalar(left) && isScalar(right);
  if (isIntegral(left) && isIntegral(right)) return true;
  if (operator === "&" || operator === "|" || operator === "^") return left === types.bool && right === types.bool;
  return !isShift(operator) && isFloating(left) && isFloating(right);
}

function outputOf(inference: Inference, goal: TraitReference, span: Span): Type {
  return inference.bring(types.projection(present(findMember(goal.def, "Output")), goal.args), null, span);
}

/** An operand of the type `!` takes whichever type makes the operator work. */
function checkOperand(inference: Inference, source: SourceExpr): Expr {
  const value = check(inference, source);
  return inference.shallow(value.type) === types.never ? coerce(inference, value, inference.fresh()) : value;
}

/** Checks the right operand, and gives it with the type of the result. */
function checkOperation(
  inference: Inference,
  operation: Source<"Binary" | "CompoundAssign">,
  left: Expr,
  source: SourceExpr,
): readonly [Expr, Type] {
  const { operator, span } = operation;
  const isAssignment = operation.kind === "CompoundAssign";
  const leftType = inference.current(left.type);
  // A number has several impls of each arithmetic trait, so they would tell nothing of the right operand.
  const early =
    isScalar(leftType) && (inference.isBare || !isComparison(operator)) ? checkOperand(inference, source) : null;
  if (early !== null && isBuiltIn(operator, leftType, inference.current(early.type))) {
    return [early, applyBuiltInRule(inference, operator, leftType, early.type, early.span)];
  }

  const rightType = early?.type ?? inference.fresh();
  const role = operatorTraits[operator].role + (isAssignment ? "_assign" : "");
  const goal = inference.langGoal(role, leftType, rightType);
  // Whether the left operand has the operator at all. If only the right one is wrong, the goal says so.
  const applies =
    goal !== null && evaluate(inference, early ? types.trait(goal.def, [leftType, inference.fresh()]) : goal) !== "no";
  if (applies) inference.require(goal, span);
  const right = early ?? checkAs(inference, source, rightType);
  if (hasErrors(leftType) || hasErrors(inference.resolve(right.type))) return [right, types.error];
  if (!applies) {
    reportMissingOperator(inference, operation, goal, inference.resolve(leftType), inference.resolve(right.type));
    return [right, types.error];
  }
  const result = isComparison(operator) ? types.bool : isAssignment ? types.unit : outputOf(inference, goal, span);
  const [a, b] = [leftType, rightType].map((type) => withoutSharedReference(inference.current(type)));
  if (isBuiltIn(operator, a, b) && (isShift(operator) || inference.canUnify(a, b))) {
    const builtIn = applyBuiltInRule(inference, operator, a, b, right.span);
    if (!isAssignment) inference.demand(builtIn, result, span);
  }
  return [right, result];
}

const withoutSharedReference = (type: Type): Type => (type.kind === "Reference" && !type.mutable ? type.pointee : type);

function applyBuiltInRule(inference: Inference, operator: BinaryOperator, left: Type, right: Type, span: Span): Type {
  if (!isShift(operator)) inference.demand(left, right, span);
  return isComparison(operator) ? types.bool : left;
}

export function checkBinary(inference: Inference, source: Source<"Binary">): Expr {
  const { span, operator } = source;
  const left = checkOperand(inference, source.left);
  const [right, type] = checkOperation(inference, source, left, source.right);
  return { kind: "Binary", span, type, operator, left, right };
}

export function checkCompoundAssign(inference: Inference, source: Source<"CompoundAssign">): Expr {
  const { span, operator } = source;
  const target = check(inference, source.target);
  const [value, type] = checkOperation(inference, source, target, source.value);
  if (hasErrors(type)) return failed(span);
  if (!isPlace(source.target)) return refuseTarget(inference, target, span, `${operator}=`);
  return { kind: "CompoundAssign", span, type: types.unit, operator, target, value };
}

function refuseTarget(inference: Inference, target: Expr, whole: Span, operator: string): Expr {
  const type = inference.resolve(target.type);
  if (hasErrors(type)) return failed(whole);
  return inference.refuse(
    operatorAfter(target.span, whole, operator),
    operator === "=" ? "E0070" : "E0067",
    "only a variable, a field, an element or a dereference can be assigned to",
    {
      secondary: [{ span: target.span, message: "this is a value, not a place" }],
      help: type.kind === "Reference" && type.mutable ? "to assign to what it points to, put `*` before it" : undefined,
    },
  );
}

export function checkAssign(inference: Inference, source: Source<"Assign">, expected: Expectation): Expr {
  const diverged = inference.diverges;
  const target = check(inference, source.target);
  inference.diverges = diverged;
  if (!isPlace(source.target)) {
    check(inference, source.value, hint(target.type));
    // Where a condition is expected, `==` was meant, and the mismatch says so.
    if (firmType(inference, expected) === types.bool)
      return { kind: "Tuple", span: source.span, type: types.unit, elements: [] };
    return refuseTarget(inference, target, source.span, "=");
  }
  const value = checkAs(inference, source.value, target.type);
  return { kind: "Assign", span: source.span, type: types.unit, target, value };
}

export function checkLogical(inference: Inference, source: Source<"Logical">): Expr {
  const left = checkAs(inference, source.left, types.bool);
  const diverged = inference.diverges;
  const right = checkAs(inference, source.right, types.bool);
  inference.diverges = diverged;
  return { kind: "Logical", span: source.span, type: types.bool, operator: source.operator, left, right };
}

export function checkUnary(inference: Inference, source: Source<"Unary">, expected: Expectation): Expr {
  const { span, operator } = source;
  const operand = check(inference, source.operand, expected);
  const type = inference.known(operand.type, operand.span);
  if (hasErrors(type)) return failed(span);
  const result = (of: Type): Expr => ({ kind: "Unary", span, type: of, operator, operand });
  const isSigned = isFloating(type) || (type.kind === "Integer" && type.signed);
  if (operator === "!" ? isIntegral(type) || type === types.bool : isSigned) return result(type);
  if (inference.isBare && type.kind === "Variable") return result(type);

  const goal = inference.langGoal(operator === "!" ? "not" : "neg", type);
  if (goal === null || evaluate(inference, goal) === "no") {
    return inference.refuse(span, "E0600", `\`${operator}\` does not apply to ${inference.show(type)}`, {
      help: type.kind === "Integer" ? "an unsigned number cannot be negative" : undefined,
    });
  }
  inference.require(goal, span);
  return result(isNumeric(type) ? type : outputOf(inference, goal, span));
}
