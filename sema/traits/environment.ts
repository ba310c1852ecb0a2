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

/** What questions are asked for. Each purpose sees a little more or less of the program. */
export type Purpose =
  | "checking"
  /** Code generation reveals opaque types and specialisable associated types. */
  | "generating"
  /** Impls that other crates could add count too, so a goal that they could meet is never refuted. */
  | "coherence"
  /** Once all bodies are lowered, an auto trait also looks at what a future holds across an `.await`. */
  | "suspensions";

export class Environment {
  readonly traits: readonly TraitReference[];
  readonly bindings: readonly Binding[];
  readonly reveals: boolean;
  readonly #own = new Answers();
  readonly #general: Answers;

  constructor(
    predicates: readonly Predicate[],
    readonly purpose: Purpose,
    general: Environment | null,
  ) {
    this.reveals = purpose === "generating";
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

const emptyEnvironment = perContext(() => new Environment([], "checking", null));
const revealingEnvironment = perContext(() => new Environment([], "generating", null));
export const coherenceEnvironment = perContext(() => new Environment([], "coherence", null));

/** Keyed by the tuple of the predicates, so that the methods of an impl mostly share one environment. */
const environmentOfList = memoize((cx, list: Type): Environment => {
  const declared = list.args.filter((predicate) => predicate.kind === "Trait" || predicate.kind === "Binding");
  const implied = elaborate(cx, declared).flatMap((predicate) =>
    predicate.kind === "Outlives" ? [] : instantiate(predicate),
  );
  const general = emptyEnvironment(cx);
  if (implied.length === 0) return general;
  // The predicates are normalised under themselves, with a cache that is then thrown away.
  const solver = new Solver(cx, new Environment(implied, "checking", null));
  return new Environment(
    [...new Set(implied.map((predicate) => normalizeFully(solver, predicate)))],
    "checking",
    general,
  );
});

export function environmentWith(cx: Context, predicates: readonly Predicate[]): Environment {
  return environmentOfList(cx, instantiate(types.tuple(predicates.filter(({ kind }) => kind !== "Outlives"))));
}

/** With a null owner, the environment of concrete code. */
export const environmentOf = memoize((cx, owner: Def | null): Environment => {
  return owner === null ? revealingEnvironment(cx) : environmentWith(cx, predicatesOf(cx, owner));
});

export function environmentWithSuspensions(cx: Context, owner: Def): Environment {
  const { traits, bindings } = environmentOf(cx, owner);
  return new Environment([...traits, ...bindings], "suspensions", null);
}
