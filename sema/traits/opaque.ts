/** The types behind opaque types. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type, TypeOfKind } from "../../ir/types/type.ts";
import { traitOfMember } from "../items/declarations.ts";
import { genericsOf } from "../items/generics.ts";
import { declaredBoundsOf } from "../items/predicates.ts";
import { signatureOf } from "../items/type-of.ts";
import { normalizeFully } from "./normalize.ts";
import { type Implementation, implementationOf } from "./resolve.ts";
import { select } from "./select.ts";
import type { Solver } from "./solver.ts";
import { hasVariables } from "./unifier.ts";

type OpaqueType = TypeOfKind<"Opaque">;

const functionOf = ({ def }: OpaqueType): Def => present(def.closest(({ kind }) => kind !== "Opaque"));

export const isInTrait = (opaque: Def): boolean =>
  opaque.closest(({ kind }) => kind !== "Opaque")?.parent?.kind === "Trait";

/** Not normalised. One in a trait's method stays as it is while the impl is not known. */
export function revealOpaque(solver: Solver, opaque: OpaqueType): Type {
  const { cx } = solver;
  if (isInTrait(opaque.def) && providerOf(solver, opaque) === null) return opaque;
  return refineOpaque(solver, opaque) ?? instantiate(cx.lowering.hiddenType(cx, opaque.def), opaque.args);
}

/** An `impl Trait` in a trait's method is whatever the impl's own method returns in its place. Not normalised. */
export function refineOpaque(solver: Solver, opaque: OpaqueType): Type | undefined {
  const method = functionOf(opaque);
  const provider = providerOf(solver, opaque);
  if (provider === null || provider.def === method) return undefined;
  const outputOf = (def: Def, args: readonly Type[]): Type => instantiate(signatureOf(solver.cx, def).output, args);
  return counterpart(solver, opaque, outputOf(method, opaque.args), outputOf(provider.def, provider.args));
}

function providerOf(solver: Solver, opaque: OpaqueType): Implementation | null {
  const method = functionOf(opaque);
  const trait = traitOfMember(method);
  if (trait === null || hasVariables(opaque)) return null;
  const goal = types.trait(trait, opaque.args.slice(0, genericsOf(solver.cx, method).parentCount));
  const selection = select(solver, goal);
  if (typeof selection === "string" || selection.kind !== "Impl") return null;
  return implementationOf(solver, selection.impl, goal, method, opaque.args);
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
