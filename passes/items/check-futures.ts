/**
 * Whether a future is `Send` depends on what it holds across each `.await`, which is known only when every body has
 * its graph. This asks again each question that involves a future.
 *
 *     spawn(async { let shared = Rc::new(1); pause().await; use(shared) })     error: the future is not `Send`
 */

import type { Def } from "../../ir/def.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { instantiate } from "../../ir/types/fold.ts";
import { Has } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { findMember, isAutoTrait } from "../../sema/items/declarations.ts";
import { identityArgs, rebaseArgs } from "../../sema/items/generics.ts";
import { implementedTrait, signatureOf } from "../../sema/items/type-of.ts";
import { environmentWithSuspensions } from "../../sema/traits/environment.ts";
import { firstUnmet } from "../../sema/traits/obligations.ts";
import { reportUnmet } from "../../sema/traits/report.ts";
import { Solver } from "../../sema/traits/solver.ts";
import { defineCheck } from "../pass.ts";
import type { Demand } from "../typeck/check-closure-bounds.ts";
import { demandsOnFutures } from "../typeck/check-closure-bounds.ts";
import { promisesIn } from "./compare-member.ts";

export const checkFutures = defineCheck({
  name: "check-futures",
  summary: "checks auto traits against what futures hold across an `.await`",
  language: Declared,
  run(declaration, cx) {
    const { def } = declaration;
    const demands = [...(demandsOnFutures.find(def) ?? []), ...demandsOfTrait(cx, def)];
    if (demands.length === 0) return;
    const solver = new Solver(cx, environmentWithSuspensions(cx, def));
    for (const { goal, span, origin } of demands) {
      const unmet = firstUnmet(solver, [goal], span, origin);
      if (unmet) reportUnmet(solver, unmet);
    }
  },
});

/** A trait's method that returns `impl Trait + Send` asks that of each impl's. */
function demandsOfTrait(cx: Context, member: Def): Demand[] {
  const trait =
    member.kind === "Function" && member.parent?.kind === "Impl" ? implementedTrait(cx, member.parent) : null;
  const wanted = trait && findMember(trait.def, member.name, "Function");
  if (!wanted || (signatureOf(cx, wanted).flags & Has.Opaque) === 0) return [];
  const args = rebaseArgs(cx, member, identityArgs(cx, member), wanted, instantiate(trait).args);
  return promisesIn(cx, instantiate(signatureOf(cx, wanted).output, args))
    .filter((goal) => goal.kind === "Trait" && isAutoTrait(goal.def))
    .map((goal) => ({ goal, span: member.span, origin: null }));
}
