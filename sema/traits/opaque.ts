/** The types behind opaque types. */

import { present } from "../../ir/assert.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type, TypeOfKind } from "../../ir/types/type.ts";
import { traitOfMember } from "../items/declarations.ts";
import { genericsOf } from "../items/generics.ts";
import { declaredBoundsOf } from "../items/predicates.ts";
import { signatureOf } from "../items/type-of.ts";
import { normalizeFully } from "./normalize.ts";
import { implementationOf } from "./resolve.ts";
import { select } from "./select.ts";
import type { Solver } from "./solver.ts";

type OpaqueType = TypeOfKind<"Opaque">;

/**
 * Not normalised. An `impl Trait` in a trait's method is whatever the impl's method returns in its place, and stays
 * as it is while the impl is not known.
 */
export function revealOpaque(solver: Solver, opaque: OpaqueType): Type {
  const { cx } = solver;
  const hidden = (): Type => instantiate(cx.lowering.hiddenType(cx, opaque.def), opaque.args);
  const method = present(opaque.def.closest(({ kind }) => kind !== "Opaque"));
  const trait = traitOfMember(method);
  if (trait === null) return hidden();

  const goal = types.trait(trait, opaque.args.slice(0, genericsOf(cx, method).parentCount));
  const selection = select(solver, goal);
  if (typeof selection === "string" || selection.kind !== "Impl") return opaque;
  const { def, args } = implementationOf(solver, selection.impl, goal, method, opaque.args);
  if (def === method) return hidden();
  const declared = instantiate(signatureOf(cx, method).output, opaque.args);
  return present(counterpart(solver, opaque, declared, instantiate(signatureOf(cx, def).output, args)));
}

/** The part of `actual` that stands where `declared` has `wanted`, perhaps inside the bounds of another opaque type. */
function counterpart(solver: Solver, wanted: OpaqueType, declared: Type, actual: Type): Type | undefined {
  if (declared === wanted) return actual;
  const pairs: (readonly [Type, Type])[] = [];
  if (declared.kind === "Opaque") {
    for (const bound of declaredBoundsOf(solver.cx, declared.def)) {
      if (bound.kind !== "Binding") continue;
      const { projection, value } = instantiate(bound, declared.args);
      pairs.push([value, types.projection(projection.def, [actual, ...projection.args.slice(1)])]);
    }
  } else if (declared.args.length > 0) {
    const { args } = actual.kind === "Projection" ? normalizeFully(solver, actual) : actual;
    if (args.length === declared.args.length)
      pairs.push(...declared.args.map((part, index) => [part, args[index]] as const));
  }
  for (const [part, actualPart] of pairs) {
    const found = counterpart(solver, wanted, part, actualPart);
    if (found) return found;
  }
  return undefined;
}
