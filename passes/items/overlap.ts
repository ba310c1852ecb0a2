/** Whether two impls could ever apply to the same types, counting the impls that other crates may add. */

import type { Def } from "../../ir/def.ts";
import { instantiate, isRegion, someType } from "../../ir/types/fold.ts";
import { sameHead } from "../../ir/types/intern.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import { Has } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { describeGoal, describeType } from "../../sema/describe.ts";
import { predicatesOf } from "../../sema/items/predicates.ts";
import { implementedTrait, typeOf } from "../../sema/items/type-of.ts";
import { coherenceEnvironment, environmentWith } from "../../sema/traits/environment.ts";
import { evaluate, evaluateAll } from "../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../sema/traits/normalize.ts";
import { addPredicates } from "../../sema/traits/select.ts";
import { Solver } from "../../sema/traits/solver.ts";
import { hasErrors, hasVariables } from "../../sema/traits/unifier.ts";

export const headerOf = (cx: Context, impl: Def): Type => implementedTrait(cx, impl) ?? typeOf(cx, impl);

export interface Overlap {
  /** The `Self` that both have, in words. */
  readonly shared: string;
  readonly notes: readonly string[];
}

export function overlapOf(cx: Context, first: Def, second: Def): Overlap | null {
  const headers = [headerOf(cx, first), headerOf(cx, second)];
  if (hasErrors(headers[1]) || bindersDiffer(headers[0], headers[1], new Map())) return null;
  const solver = new Solver(cx, coherenceEnvironment(cx));
  solver.span = first.span;
  const goals: Predicate[] = [];
  const [a, b] = [first, second].map((impl, index) => {
    const args = solver.freshArgs(impl);
    return { impl, args, header: normalizeWith(solver, instantiate(headers[index], args), goals) };
  });
  if (!solver.unify(a.header, b.header)) return null;
  for (const { impl, args } of [a, b]) addPredicates(solver, predicatesOf(cx, impl), args, goals);
  if (evaluateAll(solver, goals) === "no") return null;

  const today = new Solver(cx, environmentWith(cx, []));
  const future = goals
    .map((goal) => solver.resolve(goal))
    .find((goal) => goal.kind === "Trait" && !hasVariables(goal) && evaluate(today, goal) === "no");
  const header = solver.resolve(a.header);
  return {
    shared: describeType(cx, header.kind === "Trait" ? header.args[0] : header),
    notes: future ? [`another crate could come to implement ${describeGoal(cx, future)}`] : [],
  };
}

const isBound = ({ kind }: Type): boolean => kind === "BoundRegion";

/**
 * `for<'a> fn(&'a T)` and `fn(&'static T)` are different types, which unification cannot tell apart. `pairs` holds the
 * bound lifetimes that correspond.
 */
function bindersDiffer(a: Type, b: Type, pairs: Map<Type, Type>, isUnderBinder = false): boolean {
  if (((a.flags | b.flags) & Has.Region) === 0) return false;
  if (isBound(a) && isBound(b)) {
    const isConsistent = (pairs.get(a) ?? b) === b && (pairs.get(b) ?? a) === a;
    pairs.set(a, b).set(b, a);
    return !isConsistent;
  }
  if (isRegion(a) || !sameHead(a, b)) return isUnderBinder && (someType(a, isBound) || someType(b, isBound));
  const binds = isUnderBinder || a.kind === "FunctionPointer" || a.kind === "Dynamic";
  return a.args.some((part, index) => bindersDiffer(part, b.args[index], pairs, binds));
}
