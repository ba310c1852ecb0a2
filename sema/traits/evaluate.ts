/** Evaluation asks whether a goal holds, and leaves no trace on the variables. */

import { Has, type Predicate, type TraitReference } from "../../ir/types/type.ts";
import { isAutoTrait, roleOf } from "../items/declarations.ts";
import { normalizeWith } from "./normalize.ts";
import { project } from "./project.ts";
import { confirm, select } from "./select.ts";
import type { Solver, Verdict } from "./solver.ts";
import { hasErrors, hasVariables, isUnknown } from "./unifier.ts";

/** Takes one step with a goal, binding variables. On `yes`, what remains to be shown is added to `nested`. */
export function advance(solver: Solver, unresolved: Predicate, nested: Predicate[]): Verdict {
  const resolved = solver.resolve(unresolved);
  // An `impl Trait` of a trait's method may have become known since the goal was made.
  const goal = (resolved.flags & Has.Opaque) === 0 ? resolved : solver.resolve(normalizeWith(solver, resolved, nested));
  if (goal.kind === "Outlives" || hasErrors(goal)) return "yes";
  if (goal.kind === "Binding") {
    const value = project(solver, goal.projection, nested);
    return value === null ? "maybe" : solver.unifyDefining(value, goal.value) ? "yes" : "no";
  }
  const selection = select(solver, goal);
  if (selection === "ambiguous") return "maybe";
  return selection !== "none" && confirm(solver, selection, goal, nested) ? "yes" : "no";
}

/** A proof of one of these traits may assume itself, as it must for a recursive type. */
export const isCoinductive = ({ def }: TraitReference): boolean => isAutoTrait(def) || roleOf(def) === "sized";

export function evaluate(solver: Solver, unresolved: TraitReference): Verdict {
  const goal = solver.resolve(unresolved);
  if (isUnknown(goal.args[0])) return "maybe";
  const key = solver.canonical(goal);
  const { verdicts } = solver.environment.answersFor(key);
  const known = verdicts.get(key);
  if (known !== undefined) return known;

  const { stack } = solver;
  const repeated = stack.indexOf(key);
  if (repeated >= 0) {
    solver.assumedFrom = Math.min(solver.assumedFrom, repeated);
    return isCoinductive(goal) ? "yes" : hasVariables(goal) ? "maybe" : "no";
  }
  stack.push(key);
  const verdict = solver.deeper(goal, () =>
    solver.probe(() => {
      const nested: Predicate[] = [];
      const first = advance(solver, goal, nested);
      return first === "yes" ? evaluateAll(solver, nested) : first;
    }),
  );
  stack.pop();
  if (solver.assumedFrom >= stack.length) {
    solver.assumedFrom = Number.POSITIVE_INFINITY;
    verdicts.set(key, verdict);
  }
  return verdict;
}

/** Bindings among the goals do bind variables, so the caller usually wraps this in a probe. */
export function evaluateAll(solver: Solver, goals: readonly Predicate[]): Verdict {
  let pending = goals;
  for (let steps = 0; ; ) {
    const bound = solver.trail.length;
    const queue = [...pending];
    const undecided: Predicate[] = [];
    for (const goal of queue) {
      if (++steps > MOST_STEPS) solver.overflow(goal);
      const verdict = goal.kind === "Trait" ? evaluate(solver, goal) : advance(solver, goal, queue);
      if (verdict === "no") return "no";
      if (verdict === "maybe") undecided.push(goal);
    }
    if (undecided.length === 0) return "yes";
    if (solver.trail.length === bound) return "maybe";
    pending = undecided;
  }
}

const MOST_STEPS = 100_000;
