/**
 * Selection finds the one reason for which a trait goal could hold. Where-clauses come first, then the bounds of an
 * associated, opaque or object type, then what the compiler provides, then impls.
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { instantiate } from "../../ir/types/fold.ts";
import type { DynamicType } from "../../ir/types/type.ts";
import { Has, type Predicate, type TraitReference, type Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { traitAncestry } from "../items/associated-types.ts";
import { declarationOf, roleOf } from "../items/declarations.ts";
import { implsOf } from "../items/impls.ts";
import { boundsOfDynamic, withSelf } from "../items/lower-bounds.ts";
import {
  declaredBoundsOf,
  elaborate,
  impliedBoundsOf,
  ownPredicatesOf,
  subjectOfPredicate,
} from "../items/predicates.ts";
import { sift } from "../items/sift.ts";
import { implementedTrait, typeOf } from "../items/type-of.ts";
import { defineQuery } from "../query.ts";
import { builtinGoals } from "./builtin.ts";
import { evaluate, evaluateAll } from "./evaluate.ts";
import { isKnowable } from "./locality.ts";
import { normalizeWith } from "./normalize.ts";
import type { Solver } from "./solver.ts";
import { mostGeneral, mostSpecific } from "./specialize.ts";
import { hasVariables, isUnknown, mayMatch } from "./unifier.ts";

/** Holds no variables, so that it can be cached for a canonical goal. */
export type Candidate =
  | { readonly kind: "Clause"; readonly clause: TraitReference }
  /** One of `inherentBounds` of the goal's `Self`. */
  | { readonly kind: "Bound"; readonly index: number }
  | { readonly kind: "Builtin" }
  | { readonly kind: "Impl"; readonly impl: Def };

export type Selection = Candidate | "ambiguous" | "none";

/** `goal` must be resolved. */
export function select(solver: Solver, goal: TraitReference): Selection {
  if (isUnknown(goal.args[0])) return "ambiguous";
  const key = solver.canonical(goal);
  const { selections } = solver.environment.answersFor(key);
  let selection = selections.get(key);
  if (selection === undefined) {
    selection = choose(solver, goal);
    if (solver.assumedFrom >= solver.stack.length) selections.set(key, selection);
  }
  return selection;
}

function choose(solver: Solver, goal: TraitReference): Selection {
  if (solver.environment.purpose === "coherence" && !isKnowable(solver.cx, goal)) {
    // Another crate could write the impl, unless a supertrait is already known to be missing.
    const above = elaborate(solver.cx, [goal])
      .filter((it) => it.kind === "Trait")
      .map((it) => instantiate(it));
    const isRuledOut = above.some(
      (it) => (it.flags & Has.Projection) === 0 && isKnowable(solver.cx, it) && evaluate(solver, it) === "no",
    );
    return isRuledOut ? "none" : "ambiguous";
  }
  const builtin = solver.probe(() => {
    const goals = builtinGoals(solver, goal);
    return goals === "ambiguous" || goals === null ? goals : goals.length === 0 ? "certain" : "conditional";
  });
  if (builtin === "certain" && (!hasVariables(goal) || roleOf(goal.def) === "sized")) return { kind: "Builtin" };

  const clauses = solver.environment.traits.filter(
    (clause) => clause.def === goal.def && solver.canUnify(clause, goal),
  );
  const generic = clauses.filter(({ flags }) => (flags & Has.Parameter) !== 0);
  if (generic.length > 0) return clauses.length === 1 ? { kind: "Clause", clause: clauses[0] } : "ambiguous";

  const bounds = inherentBounds(solver, goal.args[0]).flatMap((bound, index) => {
    if (bound.kind !== "Trait" || bound.def !== goal.def) return [];
    const [fits, normalized] = solver.probe(() => {
      const written = normalizeWith(solver, bound, []);
      return [solver.unify(written, goal), written] as const;
    });
    return fits ? [{ index, normalized }] : [];
  });
  if (bounds.length > 0) {
    const agree = !hasVariables(goal) || bounds.every(({ normalized }) => normalized === bounds[0].normalized);
    return agree ? { kind: "Bound", index: bounds[0].index } : "ambiguous";
  }

  if (builtin !== null) return builtin === "ambiguous" ? builtin : { kind: "Builtin" };
  const fromImpls = chooseImpl(solver, goal);
  return fromImpls === "none" && clauses.length === 1 ? { kind: "Clause", clause: clauses[0] } : fromImpls;
}

function chooseImpl(solver: Solver, goal: TraitReference): Selection {
  let impls = possibleImpls(solver, goal);
  if (impls.length > 1) impls = impls.filter((impl) => implMayApply(solver, impl, goal));
  if (impls.length === 0) return "none";
  // A variable may yet decide for or against a specific impl, but whatever the general one demands will hold.
  const impl = hasVariables(goal) ? mostGeneral(solver.cx, impls) : mostSpecific(solver.cx, impls);
  if (impl === undefined) return "ambiguous";
  return declarationOf(impl, "ImplDeclaration").isNegative ? "none" : { kind: "Impl", impl };
}

const isForFunctionPointers = defineQuery("kind of impl", (cx, impl) =>
  ownPredicatesOf(cx, impl).some(
    (it) => it.kind === "Trait" && it.args[0] === typeOf(cx, impl) && roleOf(it.def) === "fn_ptr_trait",
  ),
);

export function possibleImpls({ cx }: Solver, goal: TraitReference): Def[] {
  const impls = implsOf(cx, goal.def);
  const [self] = goal.args;
  // The library implements many traits for all `F: FnPtr`. For any other type, a failure should not be blamed on those.
  const [specific, blanket] = [impls.specificTo(self), impls.blanket].map((group) => sift(cx, group, goal));
  const isPlain = self.kind !== "FunctionPointer" && self.kind !== "Parameter";
  const all = [...specific, ...(isPlain ? blanket.filter((impl) => !isForFunctionPointers(cx, impl)) : blanket)];
  return all.filter((impl) => mayMatch(present(implementedTrait(cx, impl)), goal));
}

export function implMayApply(solver: Solver, impl: Def, goal: TraitReference): boolean {
  return solver.probe(() => {
    const nested: Predicate[] = [];
    const args = matchImpl(solver, impl, goal, nested);
    if (args === null) return false;
    addPredicates(solver, ownPredicatesOf(solver.cx, impl), args, nested);
    return evaluateAll(solver, nested) !== "no";
  });
}

/** What is known of a type because of what it is. Not normalised. */
export function inherentBounds(solver: Solver, self: Type): readonly Predicate[] {
  if (self.kind === "Dynamic")
    return elaborate(solver.cx, boundsOfDynamic(self, self)).map((bound) => instantiate(bound));
  if (self.kind !== "Projection" && self.kind !== "Opaque") return [];
  // Normalising a bound on one of the type's own associated types would ask about the type again.
  const isBelow = (type: Type): boolean =>
    type.kind === "Projection" && (type.args[0] === self || isBelow(type.args[0]));
  return [...new Set(boundsFromRoot(solver.cx, self))].filter((bound) => !isBelow(subjectOfPredicate(bound)));
}

/** `type A: Trait<B: Bound>` bounds `<Self::A as Trait>::B` too. */
function boundsFromRoot(cx: Context, type: Type): Predicate[] {
  if (type.kind !== "Projection" && type.kind !== "Opaque") return [];
  const own = impliedBoundsOf(cx, type.def).map((bound) => instantiate(bound, type.args));
  return type.kind === "Projection" ? [...own, ...boundsFromRoot(cx, type.args[0])] : own;
}

/** Unifies the header of an impl with a goal, and gives the impl's arguments. */
export function matchImpl(solver: Solver, impl: Def, goal: TraitReference, nested: Predicate[]): Type[] | null {
  const args = solver.freshArgs(impl);
  const header = normalizeWith(solver, instantiate(present(implementedTrait(solver.cx, impl)), args), nested);
  return solver.unify(header, goal) ? args.map((argument) => solver.resolve(argument)) : null;
}

export function addPredicates(
  solver: Solver,
  predicates: readonly Predicate[],
  args: readonly Type[],
  nested: Predicate[],
): void {
  for (const predicate of predicates) {
    if (predicate.kind !== "Outlives") nested.push(normalizeWith(solver, instantiate(predicate, args), nested));
  }
}

/** Commits to a candidate: binds variables, and adds the goals that it rests on to `nested`. */
export function confirm(solver: Solver, candidate: Candidate, goal: TraitReference, nested: Predicate[]): boolean {
  switch (candidate.kind) {
    case "Clause":
      return solver.unify(candidate.clause, goal);
    case "Bound":
      if (goal.args[0].kind === "Dynamic")
        nested.push(...promisedByObject(solver, goal.args[0], goal).map((it) => normalizeWith(solver, it, nested)));
      return solver.unify(normalizeWith(solver, inherentBounds(solver, goal.args[0])[candidate.index], nested), goal);
    case "Builtin": {
      const goals = builtinGoals(solver, goal);
      if (goals === null || goals === "ambiguous") return false;
      nested.push(...goals);
      return true;
    }
    case "Impl": {
      const args = matchImpl(solver, candidate.impl, goal, nested);
      if (args !== null) addPredicates(solver, ownPredicatesOf(solver.cx, candidate.impl), args, nested);
      return args !== null;
    }
  }
}

/** No impl vouches for the values that a trait object gives to associated types, so what is said of them must be proved. */
function promisedByObject({ cx, environment }: Solver, { bindings }: DynamicType, goal: TraitReference): Predicate[] {
  // Those of the library's traits ask only for a size.
  if (environment.reveals || goal.def.crate.isLibrary || bindings.length === 0) return [];
  const traits = traitAncestry(cx, goal.def).filter(({ crate }) => !crate.isLibrary);
  const fixed = elaborate(cx, [goal]).flatMap((bound) => (bound.kind === "Binding" ? instantiate(bound) : []));
  return bindings.flatMap((binding) => {
    const { projection, value } = withSelf(binding, goal.args[0]);
    if (!traits.includes(present(projection.def.parent))) return [];
    const bounds = declaredBoundsOf(cx, projection.def).map((bound) => instantiate(bound, projection.args));
    return [...bounds, ...fixed.filter((bound) => bound.projection === projection && bound.value !== value)];
  });
}
