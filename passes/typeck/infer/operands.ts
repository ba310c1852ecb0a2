/** The arguments of a call. */

import * as types from "../../../ir/types/make.ts";
import type { FunctionPointerType, Type } from "../../../ir/types/type.ts";
import { hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import type { Callee, WrongArgument } from "../explain/arguments.ts";
import { reportArgumentCount, reportArguments } from "../explain/arguments.ts";
import type { Mismatch } from "../explain/mismatch.ts";
import { coercionSteps, tryCoerce } from "./coerce.ts";
import type { Expectation } from "./expectation.ts";
import { expectValue, firmType, hint } from "./expectation.ts";
import { check } from "./expression.ts";
import { failed, type Inference } from "./inference.ts";
import type { Expr, SourceExpr } from "./nodes.ts";
import { adjust } from "./nodes.ts";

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

export function checkOperands(
  inference: Inference,
  sources: readonly SourceExpr[],
  callee: Callee,
  { output, isVariadic }: FunctionPointerType,
  expected: Expectation,
): Expr[] {
  const { inputs } = callee;
  if (isVariadic ? sources.length < inputs.length : sources.length !== inputs.length) {
    reportArgumentCount(inference, callee, isVariadic, sources.length);
    return sources.map((source) => check(inference, source, hint(types.error)));
  }
  const hints = expectedInputs(inference, inputs, output, expected);
  const operands: Expr[] = new Array(sources.length);
  const wrong: WrongArgument[] = [];
  // Closures go last, so that the other arguments can tell their parameters' types.
  for (const closuresNow of [false, true]) {
    sources.forEach((source, index) => {
      if ((source.kind === "Closure") !== closuresNow) return;
      if (index >= inputs.length) operands[index] = checkVariadic(inference, check(inference, source));
      else
        operands[index] = checkOperand(inference, source, inputs[index], hints[index], (mismatch) =>
          wrong.push({ ...mismatch, index }),
        );
    });
  }
  if (wrong.length > 0) reportArguments(inference, callee, wrong);
  return operands;
}

function checkOperand(
  inference: Inference,
  source: SourceExpr,
  input: Type,
  hinted: Type,
  onMismatch: (mismatch: Mismatch) => void,
): Expr {
  const expected = expectValue(inference, inference.current(hinted));
  const value = check(inference, source, expected);
  const isHinted = hinted !== input && expected?.isFirm;
  const steps = isHinted ? coercionSteps(inference, value.type, hinted, value.span, true) : null;
  if (steps !== null) {
    inference.demand(input, hinted, value.span);
    return adjust(value, steps);
  }
  const coerced = tryCoerce(inference, value, input, true);
  if (coerced === null) onMismatch({ expected: input, found: value.type, span: value.span });
  return coerced ?? failed(value.span);
}

/** C widens these before a variadic call, and Rust does not do so silently. */
function checkVariadic(inference: Inference, value: Expr): Expr {
  const type = inference.current(value.type);
  const isNarrow =
    (type.kind === "Integer" && (type.bits ?? 32) < 32) ||
    (type.kind === "Float" && type.bits < 64) ||
    type.kind === "Bool";
  if ((!isNarrow && type.kind !== "FunctionItem") || inference.isBare) return value;
  return inference.refuse(value.span, "E0617", `${inference.show(type)} must be cast before a variadic call`);
}
