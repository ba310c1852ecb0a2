/** Calls of functions, methods, closures and whatever else has a call trait. */

import { present } from "../../../ir/assert.ts";
import type { Span } from "../../../ir/span.ts";
import type { ClosureKind } from "../../../ir/typed/explicit.ts";
import * as types from "../../../ir/types/make.ts";
import type { FunctionPointerType, Type } from "../../../ir/types/type.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { findMember, signatureOf } from "../../../sema/items.ts";
import { findLangItem, langItem } from "../../../sema/lang-items.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { callTraitRoles, closureKinds, plainSignature } from "../../../sema/traits/closures.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { hasErrors, hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import { Autoderef } from "./autoderef.ts";
import { coerce, coercionSteps } from "./coerce.ts";
import { type Expectation, expectValue, firmType } from "./expectation.ts";
import { check } from "./expression.ts";
import { failed, type Inference } from "./inference.ts";
import { lookUpMethod } from "./method-lookup.ts";
import { adjust, type Expr, type Source, type SourceExpr } from "./nodes.ts";
import { memberArguments } from "./paths.ts";

export function checkCall(inference: Inference, source: Source<"Call">, expected: Expectation): Expr {
  const { span } = source;
  const value = check(inference, source.callee);
  const autoderef = new Autoderef(inference, inference.known(value.type, value.span), span);
  for (const [type, count] of autoderef) {
    const direct = callableSignature(inference.cx, type);
    // A reference to a callable is called through, so that `f()` on `f: &mut F` needs no `mut f`.
    const overloaded =
      direct || (count === 0 && type.kind === "Reference") ? null : callThroughTrait(inference, type, source);
    const declared = direct ?? overloaded?.signature;
    if (!declared) continue;
    const callee = adjust(value, autoderef.commit(count));
    const signature = inference.bring(declared, null, span);
    const operands = checkOperands(
      inference,
      source.operands,
      signature.inputs,
      signature,
      expected,
      value.span,
      direct && type.kind !== "Closure" ? "E0061" : "E0057",
    );
    if (direct && type.kind !== "Closure") return { kind: "Call", span, type: signature.output, callee, operands };
    const { via = null, isAsync = false } = overloaded ?? {};
    return { kind: "OverloadedCall", span, type: signature.output, via, isAsync, callee, operands };
  }
  for (const operand of source.operands) check(inference, operand);
  if (hasErrors(inference.resolve(value.type))) return failed(span);
  return inference.refuse(value.span, "E0618", `a value of the type ${inference.show(value.type)} cannot be called`);
}

function callThroughTrait(
  inference: Inference,
  callee: Type,
  { operands, span }: Source<"Call">,
): { readonly via: ClosureKind; readonly isAsync: boolean; readonly signature: FunctionPointerType } | null {
  const once = findLangItem(inference.cx, "fn_once");
  if (once === undefined || isUnknown(callee) || hasErrors(callee)) return null;
  const inputs = types.tuple(operands.map(() => inference.fresh()));
  // A bound with another number of inputs still makes this a call, and the count is then the error.
  for (const tuple of [inputs, inference.fresh()]) {
    for (const isAsync of [false, true]) {
      for (const via of closureKinds) {
        const goal = inference.langGoal((isAsync ? "async_" : "") + callTraitRoles[via], callee, tuple);
        if (goal === null || evaluate(inference, goal) === "no") continue;
        inference.require(goal, span);
        const output = !isAsync
          ? types.projection(present(findMember(once, "Output")), goal.args)
          : via === "FnOnce"
            ? types.projection(langItem(inference.cx, "call_once_future"), goal.args)
            : types.projection(langItem(inference.cx, "call_ref_future"), [...goal.args, types.erasedRegion]);
        return { via, isAsync, signature: plainSignature(inference.current(tuple).args, output) };
      }
    }
  }
  return null;
}

export function checkMethodCall(inference: Inference, source: Source<"MethodCall">, expected: Expectation): Expr {
  const { span, method } = source;
  const found = lookUpMethod(inference, check(inference, source.receiver), method.name, source.traits);
  if (found === null) {
    for (const operand of source.operands) if (operand.kind !== "Closure") check(inference, operand);
    return failed(span);
  }
  const { def, receiver } = found;
  if (def.parent && roleOf(def.parent) === "drop")
    inference.refuse(method.name.span, "E0040", "a destructor cannot be called by name");
  const self = inference.current(receiver.type);
  if (self.kind === "Dynamic" && !inference.owner.crate.isLibrary)
    inference.refuse(receiver.span, "E0161", `${inference.show(self)} has no known size, so it cannot be moved`);
  const args = memberArguments(inference, found, method);
  const signature = inference.bring(signatureOf(inference.cx, def), args, method.name.span);
  inference.requireBoundsOf(def, args, method.name.span);
  const operands = checkOperands(
    inference,
    source.operands,
    signature.inputs.slice(1),
    signature,
    expected,
    method.name.span,
  );
  return {
    kind: "MethodCall",
    span,
    type: signature.output,
    method: types.functionItem(def, args),
    nameSpan: method.name.span,
    written: method,
    receiver,
    operands,
  };
}

/** What the inputs would be if the output were what is expected. Nothing is bound, since the output may be coerced. */
function expectedInputs(
  inference: Inference,
  inputs: readonly Type[],
  output: Type,
  expected: Expectation,
): readonly Type[] {
  const wanted = hasVariables(output) ? firmType(inference, expected) : null;
  if (wanted === null || isUnknown(wanted)) return inputs;
  inference.obligations.settle();
  // Another variable says nothing, and would hide the bounds that wait on the input's own.
  const informed = (input: Type): Type => (isUnknown(inference.shallow(input)) ? input : inference.resolve(input));
  return inference.probe(() => (inference.unify(output, wanted) ? inputs.map(informed) : inputs));
}

function checkOperands(
  inference: Inference,
  sources: readonly SourceExpr[],
  inputs: readonly Type[],
  { output, isVariadic }: FunctionPointerType,
  expected: Expectation,
  span: Span,
  countCode = "E0061",
): Expr[] {
  const isCounted = isVariadic ? sources.length >= inputs.length : sources.length === inputs.length;
  if (!isCounted) {
    const wanted = `${isVariadic ? "at least " : ""}${inputs.length}`;
    inference.refuse(
      span,
      isVariadic ? "E0060" : countCode,
      `this takes ${wanted} argument(s), but is given ${sources.length}`,
    );
  }
  const hints = expectedInputs(inference, inputs, output, expected);
  const operands: Expr[] = new Array(sources.length);
  // Closures go last, so that the other arguments can tell their parameters' types.
  for (const closuresNow of [false, true]) {
    sources.forEach((source, index) => {
      if ((source.kind === "Closure") !== closuresNow) return;
      operands[index] =
        isCounted && index < inputs.length
          ? checkOperand(inference, source, inputs[index], hints[index])
          : check(inference, source);
    });
  }
  if (isVariadic) for (const extra of operands.slice(inputs.length)) checkVariadic(inference, extra);
  return operands;
}

/** C widens these before a variadic call, and Rust does not do so silently. */
function checkVariadic(inference: Inference, { type: given, span }: Expr): void {
  const type = inference.current(given);
  const isNarrow =
    (type.kind === "Integer" && (type.bits ?? 32) < 32) ||
    (type.kind === "Float" && type.bits < 64) ||
    type.kind === "Bool";
  if ((isNarrow || type.kind === "FunctionItem") && !inference.isBare)
    inference.refuse(span, "E0617", `${inference.show(type)} must be cast before a variadic call`);
}

function checkOperand(inference: Inference, source: SourceExpr, input: Type, hinted: Type): Expr {
  const expected = expectValue(inference, inference.current(hinted));
  const value = check(inference, source, expected);
  if (hinted !== input && expected?.isFirm) {
    const steps = coercionSteps(inference, value.type, hinted, value.span, true);
    if (steps !== null) {
      inference.demand(input, hinted, value.span);
      return adjust(value, steps);
    }
  }
  return coerce(inference, value, input, true);
}
