/** Normalisation replaces associated types and constants by what they stand for. */

import { mapArgs, type Rewritten } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Predicate, type Type } from "../../ir/types/type.ts";
import { evaluateInteger } from "../constants.ts";
import { evaluateAll } from "./evaluate.ts";
import { refineOpaque, revealOpaque } from "./opaque.ts";
import { project } from "./project.ts";
import type { Solver } from "./solver.ts";
import { hasVariables } from "./unifier.ts";

/** An associated type that cannot be told yet becomes a variable, with a goal in `nested` that will bind it. */
export function normalizeWith<T extends Type>(solver: Solver, type: T, nested: Predicate[]): Rewritten<T>;
export function normalizeWith(solver: Solver, type: Type, nested: Predicate[]): Type {
  const { reveals } = solver.environment;
  const wanted = Has.Projection | Has.Opaque;
  if ((type.flags & wanted) === 0) return type;

  const visit = (part: Type): Type => {
    if ((part.flags & wanted) === 0) return part;
    // The left side of a binding is the question, and must stay one.
    if (part.kind === "Binding") return types.binding(mapArgs(part.projection, visit), visit(part.value));
    const inner = mapArgs(part, visit);
    switch (inner.kind) {
      case "Projection": {
        const known = project(solver, solver.resolve(inner), nested);
        if (known !== null) return known;
        const variable = solver.fresh();
        nested.push(types.binding(inner, variable));
        return variable;
      }
      case "Opaque": {
        const hidden = reveals ? revealOpaque(solver, inner) : (refineOpaque(solver, solver.resolve(inner)) ?? inner);
        return hidden === inner ? inner : solver.deeper(inner, () => visit(hidden));
      }
      case "Unevaluated":
        return types.value(evaluateInteger(solver.cx, inner.def, inner.args));
      default:
        return inner;
    }
  };
  return visit(type);
}

/** For a type without variables. Gives it back as it is if that cannot be done. */
export function normalizeFully<T extends Type>(solver: Solver, type: T): Rewritten<T>;
export function normalizeFully(solver: Solver, type: Type): Type {
  if ((type.flags & (Has.Projection | Has.Opaque)) === 0) return type;
  return solver.probe(() => {
    const nested: Predicate[] = [];
    const normalized = normalizeWith(solver, type, nested);
    if (hasVariables(normalized)) evaluateAll(solver, nested);
    const result = solver.resolve(normalized);
    return hasVariables(result) ? type : result;
  });
}
