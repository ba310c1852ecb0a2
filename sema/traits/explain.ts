/** Puts a failed goal into the words that suit its trait. */

import { bug, present } from "../../ir/assert.ts";
import type { Details } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import type { Binding, CoroutineType, Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { counted, describeBoth, describeGoal, describeType } from "../describe.ts";
import { isAutoTrait, roleOf } from "../items/declarations.ts";
import { adviceOfTrait, adviceOfWellKnown, suggestImpl, wellKnownName } from "./advice.ts";
import { callableSignature } from "./builtin.ts";
import {
  capturedTypes,
  closureInfoOf,
  closureKindOf,
  closureKinds,
  kindOfCallTrait,
  plainSignature,
} from "./closures.ts";
import { project } from "./project.ts";
import type { Solver } from "./solver.ts";

export interface Explanation extends Details {
  readonly code: string | null;
  readonly message: string;
  /** A better place than that of the use. */
  readonly place?: Span;
}

/** `chain` runs from the goal that failed to the one that the program asked for. */
export function explainUnmet(solver: Solver, chain: readonly Predicate[]): Explanation {
  const [goal] = chain;
  if (goal.kind === "Binding") return explainBinding(solver, goal);
  if (goal.kind === "Outlives") return bug("a goal about lifetimes failed");
  const { cx } = solver;
  const future = isAutoTrait(goal.def)
    ? chain.map(({ args }) => args[0]).find((it) => it.kind === "Coroutine")
    : undefined;
  if (future !== undefined && /^(Send|Sync)$/.test(wellKnownName(goal.def) ?? ""))
    return explainFuture(cx, chain, future);
  if (kindOfCallTrait(roleOf(goal.def))) {
    const explanation = explainCallable(cx, goal);
    if (explanation !== null) return explanation;
  }
  const [self, trait] = [describeType(cx, goal.args[0]), describeType(cx, goal)];
  const advice = goal.def.crate.isLibrary ? adviceOfWellKnown(solver, chain, goal) : adviceOfTrait(cx, goal);
  return {
    ...advice,
    code: "E0277",
    message: advice.message ?? `${self} does not implement ${trait}`,
    help: advice.help ?? suggestImpl(solver, goal),
  };
}

function explainBinding(solver: Solver, { projection, value }: Binding): Explanation {
  const { cx } = solver;
  const [wanted, actual] = solver.probe(() =>
    describeBoth(cx, value, solver.resolve(project(solver, projection, []) ?? projection)),
  );
  const self = describeType(cx, projection.args[0]);
  const verbs: Readonly<Record<string, string>> = { fn_once: "return", iterator: "yield", future_trait: "resolve to" };
  const verb = verbs[roleOf(present(projection.def.parent)) ?? ""];
  const message = verb
    ? `${self} should ${verb} ${wanted}, not ${actual}`
    : `${describeType(cx, projection)} should be ${wanted}, but is ${actual}`;
  return { code: "E0271", message };
}

function explainFuture(cx: Context, chain: readonly Predicate[], future: CoroutineType): Explanation {
  const held = chain[chain.findIndex(({ args }) => args[0] === future) - 1]?.args[0] ?? future;
  const isCaptured = capturedTypes(cx, future).includes(held);
  const verb = isCaptured
    ? `captures ${describeType(cx, held)}`
    : `holds ${describeType(cx, held)} across an \`.await\``;
  return {
    code: null,
    message: `this future cannot go to another thread: ${describeGoal(cx, chain[0])} does not hold`,
    secondary: [{ span: future.def.span, message: `this ${verb}` }],
    help: isCaptured ? undefined : "end the value's scope before the `.await`, by putting it in a block of its own",
  };
}

function explainCallable(cx: Context, goal: TraitReference): Explanation | null {
  const [self, inputs] = goal.args;
  const signature = callableSignature(cx, self);
  if (signature?.abi !== "Rust" || signature.isUnsafe || signature.isVariadic || inputs.kind !== "Tuple") return null;
  const noun = self.kind === "Closure" ? "closure" : "function";
  const secondary =
    self.kind === "FunctionItem" && !self.def.crate.isLibrary ? [{ span: self.def.span, message: "defined here" }] : [];
  if (signature.inputs.length !== inputs.args.length)
    return { ...explainArity(noun, signature.inputs.length, inputs.args), secondary };
  const kind = self.kind === "Closure" ? closureKindOf(cx, self) : null;
  if (
    self.kind === "Closure" &&
    kind !== null &&
    closureKinds.indexOf(kind) > closureKinds.indexOf(kindOfCallTrait(roleOf(goal.def)) ?? "FnOnce")
  ) {
    const { captures } = closureInfoOf(cx, self.def);
    const suspects = captures.filter(({ mode }) => mode === "value" || (mode === "ref mut" && kind === "FnMut"));
    const what = suspects.length === 1 ? `\`${suspects[0].variable.name}\`` : "something that it captures";
    return {
      code: "E0525",
      message: `this closure must be \`${goal.def.name}\`, but is only \`${kind}\`, because it ${kind === "FnOnce" ? "gives away" : "changes"} ${what}`,
      place: self.def.span,
    };
  }
  const [takes, given] = describeBoth(
    cx,
    plainSignature(signature.inputs, types.unit),
    plainSignature(inputs.args, types.unit),
  );
  return { code: "E0631", message: `this ${noun} is ${takes}, but would be called as ${given}`, secondary };
}

export function explainArity(noun: string, count: number, given: readonly Type[]): Explanation {
  const isTuple = given.length === 1 && given[0].kind === "Tuple" && given[0].args.length === count;
  return {
    code: "E0593",
    message: `this ${noun} takes ${counted(count, "argument")}, but would be called with ${given.length}`,
    help: isTuple ? "the argument is one tuple: take it apart with `|(a, b)|`" : undefined,
  };
}
