/** Specialisation: where several impls apply, the most specific one wins. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { instantiate } from "../../ir/types/fold.ts";
import type { TraitReference } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { findMember, isSpecializable, membersOf } from "../items/declarations.ts";
import { implementedTrait } from "../items/type-of.ts";
import { memoize } from "../query.ts";
import { environmentOf } from "./environment.ts";
import { normalizeFully } from "./normalize.ts";
import { implMayApply, possibleImpls } from "./select.ts";
import { Solver } from "./solver.ts";

const knownOrder = memoize((_cx, _impl: Def) => new Map<Def, boolean>());

/** Whether `general` applies wherever `specific` does. */
export function specializes(cx: Context, specific: Def, general: Def): boolean {
  const known = knownOrder(cx, specific);
  let answer = known.get(general);
  if (answer === undefined) {
    // Proving it may meet the same two impls again.
    known.set(general, false);
    const solver = new Solver(cx, environmentOf(cx, specific));
    answer = implMayApply(
      solver,
      general,
      normalizeFully(solver, instantiate(present(implementedTrait(cx, specific)))),
    );
    known.set(general, answer);
  }
  return answer;
}

/** Impls of a marker trait may overlap with no order between them, and then any will do. */
export function mostSpecific(cx: Context, impls: readonly Def[]): Def {
  return impls.reduce((best, impl) => (specializes(cx, impl, best) ? impl : best));
}

/** The impl that all the others specialise, if there is one. */
export function mostGeneral(cx: Context, impls: readonly Def[]): Def | undefined {
  if (impls.length === 1) return impls[0];
  const isOpen = (impl: Def): boolean => membersOf(impl).some(isSpecializable);
  return impls.find(
    (general) => isOpen(general) && impls.every((impl) => impl === general || specializes(cx, impl, general)),
  );
}

/** The member that the selected impl has, or inherits from one that it specialises. Null leaves it to the trait. */
export function overridingMember(solver: Solver, selected: Def, goal: TraitReference, member: Def): Def | null {
  const memberOf = (impl: Def): Def | undefined => findMember(impl, member.name, member.kind);
  const own = memberOf(selected);
  if (own) return own;
  const others = possibleImpls(solver, goal).filter((impl) => memberOf(impl) && implMayApply(solver, impl, goal));
  return others.length === 0 ? null : (memberOf(mostSpecific(solver.cx, others)) ?? null);
}
