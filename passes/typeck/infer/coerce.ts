/** The implicit conversions that happen where a value meets a known type. */

import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import type { FunctionPointerType, PointerType, Predicate, ReferenceType, Type } from "../../../ir/types/type.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { advance } from "../../../sema/traits/evaluate.ts";
import { hasErrors, isUnknown } from "../../../sema/traits/unifier.ts";
import { unsizeGoals } from "../../../sema/traits/unsize.ts";
import { Autoderef } from "./autoderef.ts";
import { outerVariableOf } from "./closures.ts";
import type { Inference } from "./inference.ts";
import { failed } from "./inference.ts";
import { adjust, type Expr, type Step } from "./nodes.ts";

type Coercion = Extract<Step, { kind: "CoerceStep" }>["coercion"];
const coerceStep = (coercion: Coercion, type: Type): Step => ({ kind: "CoerceStep", type, coercion });

export function coerce(inference: Inference, value: Expr, target: Type): Expr {
  const coerced = tryCoerce(inference, value, target, false);
  if (coerced === null) inference.mismatch(target, value.type, value.span);
  return coerced ?? failed(value.span);
}

/** Null if there is no coercion, which is for the caller to report. */
export function tryCoerce(inference: Inference, value: Expr, target: Type, isTwoPhase: boolean): Expr | null {
  const wantsReference = inference.shallow(target).kind === "Reference";
  const steps = coercionSteps(inference, value.type, target, value.span, isTwoPhase);
  return steps && adjust(value, wantsReference && steps.length === 0 ? sharedReborrow(inference, value.type) : steps);
}

/** Reborrowing a shared reference matters only to the borrows of a closure, which then captures `*x` and not `x`. */
export function sharedReborrow(inference: Inference, given: Type): Step[] {
  if (!inference.frame.captures) return [];
  const type = inference.shallow(given);
  return type.kind === "Reference" && !type.mutable ? borrowSteps(type.pointee, type) : [];
}

/** Null if there is no coercion, and then nothing has changed. */
export function coercionSteps(
  inference: Inference,
  from: Type,
  to: Type,
  span: Span,
  isTwoPhase = false,
): Step[] | null {
  const source = inference.current(from);
  const target = inference.current(to);
  if (source.kind === "Never" && target.kind !== "Never") {
    if (target.kind === "Variable" && target.sort === "general") {
      inference.fallbacks.push([target, span.edition >= 2024 ? types.never : types.unit]);
    }
    return [coerceStep("never-to-any", target)];
  }
  const isReborrowed = source.kind === "Reference" && source.mutable;
  if (source === target && !isReborrowed) return [];
  if (source.kind !== "Variable" && target.kind !== "Variable" && !hasErrors(source) && !hasErrors(target)) {
    const steps = source === target ? null : inference.attempt(() => unsize(inference, source, target, span));
    if (steps !== null) return steps;
    if (source.kind === "Reference" && target.kind === "Reference")
      return reborrow(inference, source, target, span, isTwoPhase);
    if (isPointerLike(source) && target.kind === "Pointer") return toRawPointer(inference, source, target);
    if (target.kind === "FunctionPointer") return toFunctionPointer(inference, source, target, span);
  }
  return inference.unifyDefining(source, target) ? [] : null;
}

export const isPointerLike = (type: Type): type is ReferenceType | PointerType =>
  type.kind === "Reference" || type.kind === "Pointer";

function borrowSteps(pointee: Type, result: Type, isTwoPhase = false): Step[] {
  return [
    { kind: "DereferenceStep", type: pointee },
    { kind: "BorrowStep", type: result, isTwoPhase },
  ];
}

/** `&mut T` to `&T`, and `&T` to `&U` when `T` dereferences to `U`. */
function reborrow(
  inference: Inference,
  source: ReferenceType,
  target: ReferenceType,
  span: Span,
  isTwoPhase: boolean,
): Step[] | null {
  if (target.mutable && !source.mutable) return null;
  const autoderef = new Autoderef(inference, source, span);
  for (const [referent, count] of autoderef) {
    if (count === 0 || !inference.unifyDefining(referent, target.pointee)) continue;
    if (count === 1 && !source.mutable) return [];
    return [...autoderef.commit(count), { kind: "BorrowStep", type: target, isTwoPhase: isTwoPhase && target.mutable }];
  }
  return null;
}

function toRawPointer(inference: Inference, source: ReferenceType | PointerType, target: PointerType): Step[] | null {
  if ((target.mutable && !source.mutable) || !inference.unifyDefining(source.pointee, target.pointee)) return null;
  if (source.kind === "Reference") return borrowSteps(source.pointee, target);
  return source.mutable === target.mutable ? [] : [coerceStep("weaken", target)];
}

function toFunctionPointer(inference: Inference, source: Type, target: FunctionPointerType, span: Span): Step[] | null {
  const declared = callableSignature(inference.cx, source);
  if (declared === null || (declared.isUnsafe && !target.isUnsafe)) return null;
  if (source.kind === "Closure" && outerVariableOf(inference, source.def) !== null) return null;
  const pointer = source.kind === "FunctionItem" ? inference.bring(declared, null, span) : declared;
  const { inputs, output, isVariadic, abi } = pointer;
  if (!inference.unify(types.functionPointer({ inputs, output, isVariadic, abi, isUnsafe: target.isUnsafe }), target))
    return null;
  const steps: Step[] = pointer.isUnsafe === target.isUnsafe ? [] : [coerceStep("weaken", target)];
  if (source.kind === "FunctionPointer") return steps;
  return [coerceStep(source.kind === "Closure" ? "closure-to-pointer" : "reify-function", pointer), ...steps];
}

function unsize(inference: Inference, source: Type, target: Type, span: Span): Step[] | null {
  if (!isPointerLike(source) || !isPointerLike(target)) {
    const isWrapper = source.kind === "Adt" && target.kind === "Adt" && source.def === target.def;
    const goal = isWrapper || source.kind === "Parameter" ? inference.langGoal("coerce_unsized", source, target) : null;
    return goal && proveUnsizing(inference, [goal], span) ? [coerceStep("unsize", target)] : null;
  }
  const [from, to] = [source.pointee, target.pointee];
  if ((target.mutable && !source.mutable) || (source.kind === "Pointer" && target.kind === "Reference") || from === to)
    return null;
  if (to.kind !== "Slice" && to.kind !== "Dynamic" && to.kind !== "Adt" && to.kind !== "Parameter") return null;
  const goal = inference.langGoal("unsize", from, to);
  const goals = goal ? [goal] : unsizeGoals(inference, from, to);
  if (goals === null || goals === "ambiguous" || !proveUnsizing(inference, goals, span)) return null;
  if (source.kind === "Pointer") return [coerceStep("unsize", target)];
  const thin = (target.kind === "Reference" ? types.reference : types.pointer)(from, target.mutable);
  return [...borrowSteps(from, thin), coerceStep("unsize", target)];
}

/**
 * Only the goals about unsizing itself decide whether the coercion applies. The rest, such as that the type has the
 * object's trait, become obligations.
 */
function proveUnsizing(inference: Inference, start: readonly Predicate[], span: Span): boolean {
  const queue = [...start];
  const later: Predicate[] = [];
  for (const unresolved of queue) {
    const goal = inference.resolve(unresolved);
    const role = goal.kind === "Trait" ? roleOf(goal.def) : null;
    const isPostponed =
      role === "unsize" && goal.args[1].kind === "Dynamic" && isKnownToBeSized(inference, goal.args[0]);
    if ((role !== "unsize" && role !== "coerce_unsized") || isPostponed) later.push(goal);
    else if (advance(inference, goal, queue) !== "yes") return false;
  }
  inference.requireAll(later, span);
  return true;
}

/** Such a variable cannot turn out to be the trait object itself. */
function isKnownToBeSized(inference: Inference, type: Type): boolean {
  return (
    isUnknown(type) &&
    inference.obligations.about(type).some((goal) => goal.kind === "Trait" && roleOf(goal.def) === "sized")
  );
}
