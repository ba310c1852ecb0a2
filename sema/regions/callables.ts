/** The signatures of function items, function pointers, closures and `async` blocks, with their regions. */

import { futureOfClosure } from "../../ir/syntax/core.ts";
import { closureSignatures } from "../../ir/typed/written.ts";
import type { Predicate } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { elaborate } from "../items/predicates.ts";
import { signatureOf } from "../items.ts";
import { annotate } from "./annotate.ts";
import { type Annotated, composite, isClosureLike, lastPart, lateBoundOf, lifetime } from "./annotated.ts";
import { replaceBound } from "./binders.ts";
import { fit } from "./candidates.ts";
import { boundRegion } from "./graph.ts";
import type { Arguments, Regions } from "./regions.ts";
import { fill } from "./relate.ts";

/** The arguments of a function item, with one from `choose` for each late-bound lifetime. */
export function argumentsOfItem(
  { cx }: Regions,
  { type, parts }: Annotated,
  choose: () => Annotated,
): readonly Annotated[] {
  const late = type.kind === "FunctionItem" ? lateBoundOf(cx, type.def) : [];
  return late.includes(true) ? parts.map((part, index) => (late[index] ? choose() : part)) : parts;
}

/** As a function pointer. Null if the type has no signature of its own. */
export function signatureOfCallable(regions: Regions, callee: Annotated): Annotated | null {
  const { type } = callee;
  if (type.kind !== "FunctionItem")
    return isClosureLike(type) ? lastPart(callee) : type.kind === "FunctionPointer" ? callee : null;
  const args = argumentsOfItem(regions, callee, () => lifetime(boundRegion));
  const lifetimes = args.filter((argument, index) => argument !== callee.parts[index]);
  const signature = annotate(regions, signatureOf(regions.cx, type.def), args);
  return composite(signature.type, signature.parts, lifetimes.length === 0 ? null : { lifetimes, isCertain: true });
}

/** The result of calling through `FnOnce` or its kin with inputs of just these types, or of awaiting. */
export function callThroughTrait(regions: Regions, callee: Annotated, inputs: readonly Annotated[]): Annotated | null {
  const signature = signatureOfCallable(regions, callee);
  if (signature === null || signature.parts.length !== inputs.length + 1) return null;
  regions.sensitiveSteps++;
  const chosen = fit(regions, signature.binder?.lifetimes ?? [], signature.parts.slice(0, -1), inputs);
  return replaceBound(lastPart(signature), chosen);
}

/** Whether it is a closure that waits for a bound to dictate its signature. */
function awaitsSignature(annotated: Annotated | undefined): boolean {
  if (annotated?.type.kind !== "Closure" || lastPart(annotated).waiting === null) return false;
  const { def } = annotated.type;
  return closureSignatures.find(def)?.isExpected === true && futureOfClosure.find(def) === undefined;
}

/** If the goal is `Closure: for<…> FnOnce(Inputs) -> Output`, that is the closure's signature. */
export function expectSignature(regions: Regions, { type, parts: [projection, output], binder }: Annotated): void {
  const trait = type.kind === "Binding" ? type.projection.def.parent : null;
  if (trait === null || roleOf(trait) !== "fn_once" || !awaitsSignature(projection.parts[0])) return;
  const [closure, inputs] = projection.parts;
  const hole = lastPart(closure);
  const parts = [...inputs.parts, output];
  if (parts.length === hole.parts.length && parts.every((part, index) => part.type === hole.parts[index].type))
    fill(regions, hole, composite(hole.type, parts, binder), true);
}

/** The same, for each closure among `args` and each bound that the predicates imply. */
export function expectSignatures(regions: Regions, predicates: readonly Predicate[], args: Arguments): void {
  if (!args.some(awaitsSignature)) return;
  for (const predicate of elaborate(regions.cx, predicates)) {
    const self = predicate.kind === "Binding" ? predicate.projection.args[0] : null;
    if (self?.kind === "Parameter" && awaitsSignature(args[self.index]))
      expectSignature(regions, annotate(regions, predicate, args));
  }
}
