/** Projection finds the value of one associated type. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { instantiate, mapArgs } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Binding, Predicate, ProjectionType, TraitReference, Type } from "../../ir/types/type.ts";
import { isProvided, isSpecializable } from "../items/declarations.ts";
import { genericsOf, rebaseArgs } from "../items/generics.ts";
import { decidingBindingsOf } from "../items/predicates.ts";
import { typeOf } from "../items/type-of.ts";
import { builtinProjection } from "./builtin-projections.ts";
import { evaluateAll } from "./evaluate.ts";
import { normalizeWith } from "./normalize.ts";
import { addPredicates, confirm, inherentBounds, matchImpl, select } from "./select.ts";
import type { Solver } from "./solver.ts";
import { overridingMember } from "./specialize.ts";
import { hasErrors, hasVariables, isUnknown } from "./unifier.ts";

export function traitOfProjection({ cx }: Solver, { def, args }: ProjectionType): TraitReference {
  return types.trait(present(def.parent), args.slice(0, genericsOf(cx, def).parentCount));
}

/**
 * The normalised value of a resolved projection, or null if that waits on a variable. One that no impl decides, such
 * as `T::Item`, is *rigid*, and is its own value.
 */
export function project(solver: Solver, projection: ProjectionType, nested: Predicate[]): Type | null {
  if (hasErrors(projection)) return types.error;
  if (isUnknown(projection.args[0])) return null;
  if (hasVariables(projection)) return solver.deeper(projection, () => lookUp(solver, projection, nested));

  const { projections } = solver.environment.answersFor(projection);
  const known = projections.get(projection);
  if (known !== undefined) return known;
  const goals: Predicate[] = [];
  const found = solver.deeper(projection, () => lookUp(solver, projection, goals));
  if (found === null) return null;
  if (hasVariables(solver.resolve(found))) evaluateAll(solver, goals);
  const value = solver.resolve(found);
  if (hasVariables(value)) nested.push(...goals);
  else if (solver.assumedFrom >= solver.stack.length) projections.set(projection, value);
  return value;
}

function lookUp(solver: Solver, projection: ProjectionType, nested: Predicate[]): Type | null {
  const stated = statedBindings(solver, projection);
  if (stated.length > 1 && hasVariables(projection)) return null;
  if (stated.length > 0) {
    const [{ projection: question, value }] = stated;
    solver.unify(
      mapArgs(question, (part) => normalizeWith(solver, part, nested)),
      projection,
    );
    return value === projection ? value : normalizeWith(solver, value, nested);
  }

  const goal = traitOfProjection(solver, projection);
  const selection = select(solver, goal);
  if (selection === "ambiguous") return null;
  if (selection !== "none") {
    if (selection.kind === "Impl") {
      const value = fromImpl(solver, selection.impl, goal, projection, nested);
      if (value !== null) return value;
    } else if (confirm(solver, selection, goal, nested)) {
      return selection.kind === "Builtin" ? builtinProjection(solver, solver.resolve(projection), nested) : projection;
    }
  }
  // The trait does not hold. Its goal will say so, and the variable keeps the mistake from spreading.
  nested.push(goal);
  return solver.fresh();
}

/** The where-clauses that give the projection a value or, failing those, the bounds of its `Self`. */
function statedBindings(solver: Solver, projection: ProjectionType): Binding[] {
  const clauses = solver.environment.bindings.filter(
    (clause) => clause.projection.def === projection.def && solver.canUnify(clause.projection, projection),
  );
  if (clauses.length > 0) return clauses;
  return inherentBounds(solver, projection.args[0]).filter(
    (bound): bound is Binding =>
      bound.kind === "Binding" &&
      bound.projection.def === projection.def &&
      solver.probe(() =>
        solver.unify(
          mapArgs(bound.projection, (part) => normalizeWith(solver, part, [])),
          projection,
        ),
      ),
  );
}

function fromImpl(
  solver: Solver,
  selected: Def,
  goal: TraitReference,
  projection: ProjectionType,
  nested: Predicate[],
): Type | null {
  const { cx } = solver;
  const member = overridingMember(solver, selected, goal, projection.def);
  const impl = member?.parent ?? selected;
  const implArgs = matchImpl(solver, impl, goal, nested);
  if (implArgs === null) return null;
  // The other where-clauses are the business of the trait's goal. Adding them here too would take exponential time.
  addPredicates(solver, decidingBindingsOf(cx, impl), implArgs, nested);
  if (member === null) {
    if (!isProvided(projection.def)) return types.error;
    return normalizeWith(solver, instantiate(typeOf(cx, projection.def), projection.args), nested);
  }
  if (isSpecializable(member) && !solver.environment.reveals) return projection;
  const args = rebaseArgs(cx, projection.def, projection.args, member, implArgs);
  return normalizeWith(solver, instantiate(typeOf(cx, member), args), nested);
}
