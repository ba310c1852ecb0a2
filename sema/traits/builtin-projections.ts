/** The associated types of the impls that the compiler provides. */

import { bug, present } from "../../ir/assert.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, ProjectionType, Type } from "../../ir/types/type.ts";
import { adtOf } from "../items/adt.ts";
import { findMember, roleOf } from "../items/declarations.ts";
import { typeOf } from "../items/type-of.ts";
import { langItem } from "../lang-items.ts";
import { callableSignature } from "./builtin.ts";
import { closureSignature } from "./closures.ts";
import { evaluate } from "./evaluate.ts";
import { normalizeWith } from "./normalize.ts";
import type { Solver } from "./solver.ts";
import { isUnknown } from "./unifier.ts";

export const isAbstract = ({ kind }: Type): boolean =>
  kind === "Parameter" || kind === "Projection" || kind === "Opaque";

export function builtinProjection(solver: Solver, projection: ProjectionType, nested: Predicate[]): Type | null {
  const { cx } = solver;
  const [self] = projection.args;
  switch (roleOf(present(projection.def.parent))) {
    case "pointee_trait":
      return metadataOf(solver, projection, nested);
    case "discriminant_kind":
      if (isAbstract(self)) return projection;
      return self.kind === "Adt" && self.def.kind === "Enum"
        ? (adtOf(cx, self.def).representation.integer ?? types.isize)
        : types.u8;
    case "async_destruct":
      return projection;
    case "future_trait":
      return self.kind === "Coroutine"
        ? normalizeWith(solver, closureSignature(cx, self).output, nested)
        : bug("not a future");
    default: {
      const { output } = present(callableSignature(cx, self), "the signature of a built-in impl");
      if (roleOf(projection.def) !== "async_fn_once_output") return normalizeWith(solver, output, nested);
      const awaited = present(findMember(langItem(cx, "future_trait"), "Output"));
      return normalizeWith(solver, types.projection(awaited, [output]), nested);
    }
  }
}

/** The last field of the last field … of a struct or tuple: the part that may be unsized. */
export function structTail(solver: Solver, outer: Type, nested: Predicate[]): Type {
  const type = solver.shallow(outer);
  let last = type.kind === "Tuple" ? type.args.at(-1) : undefined;
  if (type.kind === "Adt" && type.def.kind === "Struct") {
    const field = adtOf(solver.cx, type.def).variants[0].fields.at(-1);
    last = field && normalizeWith(solver, instantiate(typeOf(solver.cx, field), type.args), nested);
  }
  const inner = last;
  return inner === undefined ? type : solver.deeper(type, () => structTail(solver, inner, nested));
}

function metadataOf(solver: Solver, projection: ProjectionType, nested: Predicate[]): Type | null {
  const [self] = projection.args;
  const tail = structTail(solver, self, nested);
  if (tail.kind === "Str" || tail.kind === "Slice") return types.usize;
  if (tail.kind === "Dynamic") return types.adt(langItem(solver.cx, "dyn_metadata"), [tail]);
  if (isUnknown(tail)) return null;
  if (!isAbstract(tail)) return types.unit;
  const sized = solver.langGoal("sized", tail);
  if (sized === null || evaluate(solver, sized) === "yes") return types.unit;
  return tail === self ? projection : normalizeWith(solver, types.projection(projection.def, [tail]), nested);
}
