/** From a function or constant with concrete arguments to the instance that it means. */

import { bug, present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { Instance } from "../../ir/instance.ts";
import * as types from "../../ir/types/make.ts";
import type { FunctionItemType, Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { isIntrinsic, membersOf, roleOf, traitOfMember } from "../items/declarations.ts";
import { genericsOf, rebaseArgs } from "../items/generics.ts";
import { decidingBindingsOf } from "../items/predicates.ts";
import { langItem } from "../lang-items.ts";
import { memoize } from "../query.ts";
import { callTraitRoles, closureInfoOf, kindOfCallTrait } from "./closures.ts";
import { evaluateAll } from "./evaluate.ts";
import { dispatchableMethods } from "./objects.ts";
import { solverFor } from "./properties.ts";
import { addPredicates, matchImpl, select } from "./select.ts";
import { type Solver, showGoal } from "./solver.ts";
import { overridingMember } from "./specialize.ts";

/** Picks the impl, the shim or the vtable. */
export function resolveInstance(cx: Context, def: Def, args: readonly Type[]): Instance {
  return resolveItem(cx, types.functionItem(def, args));
}

const resolveItem = memoize((cx, { def, args }: FunctionItemType): Instance => {
  if (def.kind === "Struct" || def.kind === "Variant") return Instance.of("Constructor", def, args);
  const trait = traitOfMember(def);
  if (trait === null) {
    return Instance.of(
      roleOf(def) === "drop_in_place" ? "DropGlue" : isIntrinsic(def) ? "Intrinsic" : "Item",
      def,
      args,
    );
  }
  const solver = solverFor(cx, null);
  const goal = types.trait(trait, args.slice(0, genericsOf(cx, def).parentCount));
  const selection = select(solver, goal);
  if (typeof selection === "string") return bug(`no impl for ${showGoal(goal)}`);
  if (selection.kind === "Builtin") return builtinInstance(cx, trait, def, args);
  if (selection.kind !== "Impl")
    return Instance.of(dispatchableMethods(cx, trait).includes(def) ? "Virtual" : "Item", def, args);
  const chosen = implementationOf(solver, selection.impl, goal, def, args);
  return Instance.of("Item", chosen.def, chosen.args);
});

export interface Implementation {
  readonly def: Def;
  readonly args: readonly Type[];
}

/** The definition that provides a trait's member under the selected impl, with its arguments. */
export function implementationOf(
  solver: Solver,
  selected: Def,
  goal: TraitReference,
  member: Def,
  args: readonly Type[],
): Implementation {
  const def = overridingMember(solver, selected, goal, member);
  if (def === null) return { def: member, args };
  const impl = present(def.parent);
  const nested: Predicate[] = [];
  const implArgs = present(matchImpl(solver, impl, goal, nested), `the impl of ${showGoal(goal)}`);
  addPredicates(solver, decidingBindingsOf(solver.cx, impl), implArgs, nested);
  evaluateAll(solver, nested);
  return {
    def,
    args: rebaseArgs(
      solver.cx,
      member,
      args,
      def,
      implArgs.map((argument) => solver.resolve(argument)),
    ),
  };
}

function builtinInstance(cx: Context, trait: Def, method: Def, args: readonly Type[]): Instance {
  const [self] = args;
  const role = roleOf(trait);
  const firstMethod = (of: Def): Def => present(membersOf(of).find(({ kind }) => kind === "Function"));
  // Every built-in impl provides its trait's first method, and leaves the rest to the trait.
  if (method !== firstMethod(trait)) return Instance.of("Item", method, args);
  if (role === "clone") return Instance.of("CloneShim", method, args);
  if (role === "fn_ptr_trait") return Instance.of("AddressShim", method, args);
  if (self.kind === "Coroutine") return Instance.of("Item", self.def, self.args);

  const kind = present(kindOfCallTrait(role), `the built-in impl of ${trait}`);
  const call = firstMethod(langItem(cx, callTraitRoles[kind]));
  const callArgs = rebaseArgs(cx, method, args, call, args.slice(0, 2));
  if (self.kind !== "Closure") return Instance.of("CallShim", call, callArgs);
  const needsShim = kind === "FnOnce" && closureInfoOf(cx, self.def).kind !== "FnOnce";
  return needsShim ? Instance.of("ClosureOnceShim", call, callArgs) : Instance.of("Item", self.def, self.args);
}
