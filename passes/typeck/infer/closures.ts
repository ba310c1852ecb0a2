/** Closures and `async` blocks. Their bodies are inferred in place, with the variables of the function around them. */

import type { Def } from "../../../ir/def.ts";
import { Core } from "../../../ir/syntax/core.ts";
import type { ClosureKind } from "../../../ir/typed/explicit.ts";
import { closureSignatures } from "../../../ir/typed/written.ts";
import * as types from "../../../ir/types/make.ts";
import type { Predicate, Type } from "../../../ir/types/type.ts";
import type { Variable } from "../../../ir/variable.ts";
import { forEachNode } from "../../../nanopass/index.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { boundsOfDynamic } from "../../../sema/items/lower-bounds.ts";
import { elaborate, subjectOfPredicate } from "../../../sema/items/predicates.ts";
import { identityArgs } from "../../../sema/items.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { closureKinds, kindOfCallTrait, plainSignature } from "../../../sema/traits/closures.ts";
import { explainArity } from "../../../sema/traits/explain.ts";
import { suffixOf } from "../explain/surroundings.ts";
import { type Expectation, hintedType } from "./expectation.ts";
import { checkAs } from "./expression.ts";
import type { Frame, Inference } from "./inference.ts";
import type { Expr, Source, SourceExpr } from "./nodes.ts";
import { checkPattern } from "./patterns.ts";

/** What the expected type is known to satisfy: the pending goals on a variable, or the bounds of a trait object. */
function expectedBounds(inference: Inference, hinted: Type | null): Predicate[] {
  if (hinted === null) return [];
  const direct = hinted.kind === "Dynamic" ? boundsOfDynamic(hinted, hinted) : inference.obligations.about(hinted);
  return elaborate(inference.cx, direct).filter((bound) => subjectOfPredicate(bound) === hinted);
}

interface Deduced {
  readonly inputs: readonly Type[];
  readonly output: Type | null;
}

function deduceSignature(
  inference: Inference,
  source: Source<"Closure">,
  bounds: readonly Predicate[],
): Deduced | null {
  for (const bound of bounds) {
    if (bound.kind !== "Binding") continue;
    const role = bound.projection.def.parent && roleOf(bound.projection.def.parent);
    if (kindOfCallTrait(role) === undefined) continue;
    const { projection, value } = inference.bring(bound, null, source.span);
    const inputs = inference.resolve(projection.args[1]);
    if (inputs.kind === "Tuple") return { inputs: inputs.args, output: role === "fn_once" ? value : null };
  }
  return null;
}

function deduceKind(bounds: readonly Predicate[]): ClosureKind | null {
  const demanded = bounds.map((bound) => (bound.kind === "Trait" ? kindOfCallTrait(roleOf(bound.def)) : undefined));
  return closureKinds.find((kind) => demanded.includes(kind)) ?? null;
}

function checkInFrame(inference: Inference, body: SourceExpr, inner: Frame): Expr {
  const { frame, diverges } = inference;
  Object.assign(inference, { frame: { ...inner, captures: true }, diverges: false });
  const checked = checkAs(inference, body, inner.result);
  Object.assign(inference, { frame, diverges });
  return checked;
}

export function checkClosure(inference: Inference, source: Source<"Closure">, expected: Expectation): Expr {
  const { span, def, isMove } = source;
  inference.closures.set(def, source);
  const hinted = hintedType(inference, expected);
  const bounds = expectedBounds(inference, hinted);
  const found = hinted?.kind === "FunctionPointer" ? hinted : deduceSignature(inference, source, bounds);
  const deduced = found?.inputs.length === source.parameters.length ? found : null;

  closureSignatures.set(def, {
    inputs: source.parameters.map(({ type }) => type),
    output: source.result,
    isExpected: deduced !== null,
  });

  const isMiscounted = found !== null && deduced === null;
  if (isMiscounted) {
    const { code, message, help } = explainArity("closure", source.parameters.length, found.inputs);
    inference.refuse(span, code, message, { help });
  }
  const choose = (written: Source<"Closure">["result"], wanted: Type | null | undefined): Type => {
    if (written === null) return wanted ?? (isMiscounted || hinted === types.error ? types.error : inference.fresh());
    const type = inference.lower(written);
    // A disagreement is reported by the bound that asked for it.
    if (wanted) inference.unify(type, wanted);
    return type;
  };
  const inputs = source.parameters.map(({ type }, index) => choose(type, deduced?.inputs[index]));
  const result = choose(source.result, deduced?.output);
  const parameters = source.parameters.map(({ pattern }, index) => checkPattern(inference, pattern, inputs[index]));
  const body = checkInFrame(inference, source.body, { result, kind: "function" });
  const type = types.closure(def, [...identityArgs(inference.cx, def), plainSignature(inputs, result)]);
  return { kind: "Closure", span, type, def, isMove, expectedKind: deduceKind(bounds), parameters, result, body };
}

export function checkAsyncBlock(inference: Inference, source: Source<"AsyncBlock">, expected: Expectation): Expr {
  const { span, def, isMove } = source;
  const promised = expectedBounds(inference, hintedType(inference, expected))
    .filter((bound) => bound.kind === "Binding")
    .find(({ projection }) => projection.def.parent !== null && roleOf(projection.def.parent) === "future_trait");
  const result = promised ? inference.bring(promised.value, null, span) : inference.fresh();
  const body = checkInFrame(inference, source.body, { result, kind: "async" });
  const type = types.coroutine(def, [...identityArgs(inference.cx, def), plainSignature([], result)]);
  return { kind: "AsyncBlock", span, type, def, isMove, result, body };
}

export function checkSuspension(inference: Inference, { kind, span }: Source<"Suspend" | "TaskContext">): Expr {
  if (inference.frame.kind !== "async") {
    const help = inference.frame.captures
      ? "a closure is not `async`, even inside a function that is"
      : "make the function `async`";
    return inference.refuse(suffixOf(span, "await"), "E0728", "`.await` is outside any `async` function or block", {
      help,
    });
  }
  if (kind === "Suspend") return { kind, span, type: types.unit };
  const context = types.adt(langItem(inference.cx, "Context", span), [types.erasedRegion]);
  return { kind, span, type: types.reference(context, true) };
}

/** A variable from outside that a closure of this body names. Only a closure with none can be a function pointer. */
export function outerVariableOf(inference: Inference, def: Def): Variable | null {
  const closure = inference.closures.get(def);
  if (closure === undefined) return null;
  const [bound, named]: [Set<number>, Variable[]] = [new Set(), []];
  forEachNode(Core, closure, (node) => {
    if (node.kind === "BindingPattern") bound.add(node.variable.id);
    else if (node.kind === "ResolvedPath" && node.target.kind === "Local") named.push(node.target.variable);
  });
  return named.find(({ id }) => !bound.has(id)) ?? null;
}
