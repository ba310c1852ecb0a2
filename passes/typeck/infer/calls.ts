/** Calls of functions, methods, closures and whatever else has a call trait. */

import { present } from "../../../ir/assert.ts";
import type { ClosureKind } from "../../../ir/typed/explicit.ts";
import * as types from "../../../ir/types/make.ts";
import type { FunctionPointerType, Type } from "../../../ir/types/type.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { findMember, signatureOf } from "../../../sema/items.ts";
import { findLangItem, langItem } from "../../../sema/lang-items.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { callTraitRoles, closureKinds, plainSignature } from "../../../sema/traits/closures.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { hasErrors, isUnknown } from "../../../sema/traits/unifier.ts";
import { Autoderef } from "./autoderef.ts";
import type { Expectation } from "./expectation.ts";
import { hint } from "./expectation.ts";
import { check } from "./expression.ts";
import { failed, type Inference } from "./inference.ts";
import { lookUpMethod } from "./method-lookup.ts";
import { adjust, type Expr, type Source, type SourceExpr } from "./nodes.ts";
import { checkOperands } from "./operands.ts";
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
    const isOverloaded = !direct || type.kind === "Closure";
    const def = type.kind === "FunctionItem" || type.kind === "Closure" ? type.def : null;
    const operands = checkOperands(
      inference,
      source.operands,
      { span: value.span, def, inputs: signature.inputs, isOverloaded },
      signature,
      expected,
    );
    if (!isOverloaded) return { kind: "Call", span, type: signature.output, callee, operands };
    const { via = null, isAsync = false } = overloaded ?? {};
    return { kind: "OverloadedCall", span, type: signature.output, via, isAsync, callee, operands };
  }
  checkAfterError(inference, source.operands);
  if (hasErrors(inference.resolve(value.type))) return failed(span);
  return inference.refuse(value.span, "E0618", `a value of the type ${inference.show(value.type)} cannot be called`, {
    help:
      value.kind === "Construct" && value.fields.length === 0
        ? "it has no fields, so leave out the parentheses"
        : undefined,
  });
}

/** The arguments of a call that has failed may have mistakes of their own. */
function checkAfterError(inference: Inference, operands: readonly SourceExpr[]): void {
  for (const operand of operands) check(inference, operand, hint(types.error));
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
    checkAfterError(inference, source.operands);
    return failed(span);
  }
  const { def, receiver } = found;
  if (def.parent && roleOf(def.parent) === "drop")
    inference.refuse(method.name.span, "E0040", "a destructor cannot be called by name", {
      help: "call `drop(value)`",
    });

  const args = memberArguments(inference, found, method);
  const signature = inference.bring(signatureOf(inference.cx, def), args, method.name.span);
  inference.requireBoundsOf(def, args, method.name.span);
  const callee = { span: method.name.span, def, inputs: signature.inputs.slice(1), isOverloaded: false };
  const operands = checkOperands(inference, source.operands, callee, signature, expected);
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
