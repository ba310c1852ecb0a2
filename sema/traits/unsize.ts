/** `Source: Unsize<Target>`: an array to a slice, a type to a trait object, or either as the tail of a struct. */

import { instantiate, someType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { AdtType, DynamicType, Predicate, Type } from "../../ir/types/type.ts";
import { adtOf } from "../items/adt.ts";
import { boundsOfDynamic } from "../items/lower-bounds.ts";
import { subjectOfPredicate } from "../items/predicates.ts";
import { typeOf } from "../items/type-of.ts";
import { normalizeWith } from "./normalize.ts";
import { inherentBounds } from "./select.ts";
import type { Solver } from "./solver.ts";
import { isUnknown } from "./unifier.ts";

export function unsizeGoals(solver: Solver, source: Type, target: Type): Predicate[] | "ambiguous" | null {
  if (isUnknown(target)) return "ambiguous";
  if (target.kind === "Dynamic") {
    if (source.kind === "Dynamic") return upcastGoals(solver, source, target);
    const sized = solver.langGoal("sized", source);
    return [...boundsOfDynamic(target, source), ...(sized ? [sized] : [])];
  }
  if (source.kind === "Array" && target.kind === "Slice")
    return solver.unifyDefining(source.element, target.element) ? [] : null;
  if (source.kind === "Adt" && target.kind === "Adt" && source.def === target.def && source.def.kind === "Struct") {
    return tailGoals(solver, source, target);
  }
  return null;
}

/** Each bound of the target must be one that the source has or implies. */
function upcastGoals(solver: Solver, source: DynamicType, target: DynamicType): Predicate[] | null {
  const nested: Predicate[] = [];
  const known = inherentBounds(solver, source)
    .filter((bound) => subjectOfPredicate(bound) === source)
    .map((bound) => normalizeWith(solver, bound, nested));
  return boundsOfDynamic(target, source).every((wanted) => known.some((bound) => solver.unifyDefining(bound, wanted)))
    ? nested
    : null;
}

/** Only the parameters that the last field alone mentions may differ. */
function tailGoals(solver: Solver, source: AdtType, target: AdtType): Predicate[] | null {
  const fields = adtOf(solver.cx, source.def).variants[0].fields.map((field) => typeOf(solver.cx, field));
  const tail = fields.pop();
  if (tail === undefined) return null;
  const mentions = (type: Type, index: number): boolean =>
    someType(type, (part) => part.kind === "Parameter" && part.index === index);
  const mayDiffer = source.args.map(
    (_, index) => mentions(tail, index) && !fields.some((field) => mentions(field, index)),
  );
  if (!mayDiffer.includes(true)) return null;
  if (
    !solver.unify(
      types.adt(
        source.def,
        source.args.map((kept, index) => (mayDiffer[index] ? target.args[index] : kept)),
      ),
      target,
    )
  ) {
    return null;
  }
  const nested: Predicate[] = [];
  const [from, to] = [source, target].map(({ args }) => normalizeWith(solver, instantiate(tail, args), nested));
  const goal = solver.langGoal("unsize", from, to);
  return goal && [...nested, goal];
}
