/** An environment is the where-clauses in force, with the answers found under them. */

import type { Def } from "../../ir/def.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { type Binding, Has, type Predicate, type TraitReference, type Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { elaborate, predicatesOf } from "../items/predicates.ts";
import { memoize, perContext } from "../query.ts";
import { normalizeFully } from "./normalize.ts";
import type { Selection } from "./select.ts";
import { Solver, type Verdict } from "./solver.ts";

/** Keyed by canonical goals. */
export class Answers {
  readonly selections = new Map<Type, Selection>();
  readonly verdicts = new Map<Type, Verdict>();
  readonly projections = new Map<Type, Type>();
  readonly dropNeeds = new Map<Type, boolean>();
}

export class Environment {
  readonly traits: readonly TraitReference[];
  readonly bindings: readonly Binding[];
  readonly #own = new Answers();
  readonly #general: Answers;

  /** Code generation *reveals* opaque types and specialisable associated types; type checking may not. */
  constructor(
    predicates: readonly Predicate[],
    readonly reveals: boolean,
    general: Environment | null,
  ) {
    this.traits = predicates.filter((predicate) => predicate.kind === "Trait");
    this.bindings = predicates.filter((predicate) => predicate.kind === "Binding");
    const isGeneric = predicates.every(({ flags }) => (flags & Has.Parameter) !== 0);
    this.#general = general !== null && isGeneric ? general.#own : this.#own;
  }

  /** Where-clauses about parameters cannot bear on a concrete goal, so all environments share those answers. */
  answersFor(goal: Type): Answers {
    return (goal.flags & (Has.Parameter | Has.Variable)) === 0 ? this.#general : this.#own;
  }
}

const emptyEnvironment = perContext(() => new Environment([], false, null));
const revealingEnvironment = perContext(() => new Environment([], true, null));

/** Keyed by the tuple of the predicates, so that the methods of an impl mostly share one environment. */
const environmentOfList = memoize((cx, list: Type): Environment => {
  const declared = list.args.filter((predicate) => predicate.kind === "Trait" || predicate.kind === "Binding");
  const implied = elaborate(cx, declared).flatMap((predicate) =>
    predicate.kind === "Outlives" ? [] : instantiate(predicate),
  );
  const general = emptyEnvironment(cx);
  if (implied.length === 0) return general;
  // The predicates are normalised under themselves, with a cache that is then thrown away.
  const solver = new Solver(cx, new Environment(implied, false, null));
  return new Environment([...new Set(implied.map((predicate) => normalizeFully(solver, predicate)))], false, general);
});

export function environmentWith(cx: Context, predicates: readonly Predicate[]): Environment {
  return environmentOfList(cx, instantiate(types.tuple(predicates.filter(({ kind }) => kind !== "Outlives"))));
}

/** With a null owner, the environment of concrete code. */
export const environmentOf = memoize((cx, owner: Def | null): Environment => {
  return owner === null ? revealingEnvironment(cx) : environmentWith(cx, predicatesOf(cx, owner));
});
