/** The goals that a body must meet. One that cannot be decided sleeps until a variable in it is bound. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { instantiate } from "../../ir/types/fold.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { advance, evaluate, isCoinductive } from "./evaluate.ts";
import { normalizeWith } from "./normalize.ts";
import type { Solver } from "./solver.ts";
import { hasVariables, isUnknown } from "./unifier.ts";

/** A where-clause, as the item that a program uses declares it. */
export interface Origin {
  readonly def: Def;
  readonly predicate: Predicate;
}

export interface Obligation {
  readonly goal: Predicate;
  readonly span: Span;
  /** The obligation that this one helps to prove. */
  readonly parent: Obligation | null;
  readonly depth: number;
  /** Of the outermost obligation. */
  readonly origin: Origin | null;
}

export class Obligations {
  #ready: Obligation[] = [];
  readonly #asleep = new Set<Obligation>();
  readonly #waiting = new Map<number, Obligation[]>();
  /** Goals that have been taken up. Meeting one again proves nothing new, and may be a cycle. */
  readonly #taken = new Set<Type>();
  readonly #failedAt = new Map<Type, Span>();
  #trailSeen = 0;

  constructor(
    private readonly solver: Solver,
    private readonly onFailure: (obligation: Obligation) => void,
  ) {}

  add(goal: Predicate, span: Span, origin: Origin | null = null): void {
    this.#ready.push({ goal, span, parent: null, depth: 0, origin });
  }

  /** Draws every conclusion that can be drawn now. Must not be called inside a probe. */
  settle(): void {
    for (this.#wake(); this.#ready.length > 0; this.#wake()) {
      const batch = this.#ready;
      this.#ready = [];
      for (const obligation of batch) this.#process(obligation);
    }
  }

  get undecided(): readonly Obligation[] {
    return [...this.#asleep];
  }

  /** The sleeping goals that mention an unbound variable, as of the last `settle`. */
  about(variable: Type): Predicate[] {
    const waiting = variable.kind === "Variable" ? this.#waiting.get(variable.index) : undefined;
    return (waiting ?? [])
      .filter((obligation) => this.#asleep.has(obligation))
      .map(({ goal }) => this.solver.resolve(goal));
  }

  #wake(): void {
    const { trail } = this.solver;
    for (; this.#trailSeen < trail.length; this.#trailSeen++) {
      const waiting = this.#waiting.get(trail[this.#trailSeen]);
      if (waiting === undefined) continue;
      for (const obligation of waiting) if (this.#asleep.delete(obligation)) this.#ready.push(obligation);
    }
  }

  #process(obligation: Obligation): void {
    const { solver } = this;
    const goal = solver.resolve(obligation.goal);
    solver.span = obligation.span;
    if (this.#taken.has(goal) && !this.#retries(goal, obligation.span)) {
      if (!this.#restsOnItself(obligation, goal)) return;
      if (hasVariables(goal)) this.#sleep(obligation, goal);
      else if (evaluate(solver, goal) === "no") solver.overflow(goal);
      return;
    }
    solver.checkDepth(obligation.depth, goal);
    // A concrete goal that fails is taken apart like any other, to find the part that is to blame.
    const verdict = goal.kind === "Trait" && !hasVariables(goal) ? evaluate(solver, goal) : "maybe";
    if (verdict === "yes") return;
    const nested: Predicate[] = [];
    const outcome = advance(solver, goal, nested);
    if (outcome === "maybe") {
      this.#sleep(obligation, goal);
      return;
    }
    this.#taken.add(goal);
    const { span, depth, origin } = obligation;
    if (outcome === "no") {
      // The same goal elsewhere is another mistake.
      for (let failed: Obligation | null = obligation; failed !== null; failed = failed.parent) {
        this.#failedAt.set(solver.resolve(failed.goal), span);
      }
      // The library has many traits for all function pointers, but no one meant their type to be one.
      const isPointless = goal.kind === "Trait" && roleOf(goal.def) === "fn_ptr_trait";
      this.onFailure((isPointless && obligation.parent) || obligation);
    } else {
      for (const inner of nested) this.#ready.push({ goal: inner, span, parent: obligation, depth: depth + 1, origin });
    }
  }

  #restsOnItself({ parent }: Obligation, goal: Predicate): goal is TraitReference {
    if (goal.kind !== "Trait" || isCoinductive(goal)) return false;
    for (let link = parent; link !== null; link = link.parent) if (this.solver.resolve(link.goal) === goal) return true;
    return false;
  }

  #retries(goal: Predicate, span: Span): boolean {
    const earlier = this.#failedAt.get(goal);
    const isApart = earlier !== undefined && (earlier.end <= span.start || span.end <= earlier.start);
    return isApart && this.#failedAt.delete(goal);
  }

  #sleep(obligation: Obligation, goal: Predicate): void {
    this.#asleep.add(obligation);
    const watch = (type: Type): void => {
      if (type.kind !== "Variable") {
        if (hasVariables(type)) type.args.forEach(watch);
        return;
      }
      const waiting = this.#waiting.get(type.index);
      if (waiting === undefined) this.#waiting.set(type.index, [obligation]);
      else if (waiting.at(-1) !== obligation) waiting.push(obligation);
    };
    const question = goal.kind === "Binding" ? goal.projection : goal;
    watch(isUnknown(question.args[0]) ? question.args[0] : question);
  }
}

/** The first of the goals that fails, or the part of it that is to blame. The goals need not be normalised. */
export function firstUnmet(
  solver: Solver,
  goals: readonly Predicate[],
  span: Span,
  origin: Origin | null = null,
): Obligation | undefined {
  solver.span = span;
  const failures: Obligation[] = [];
  const obligations = new Obligations(solver, (unmet) => failures.push(unmet));
  const normalized: Predicate[] = [];
  for (const goal of goals) normalized.push(normalizeWith(solver, instantiate(goal), normalized));
  for (const goal of normalized) obligations.add(goal, span, origin);
  obligations.settle();
  return failures[0] && { ...failures[0], goal: solver.resolve(failures[0].goal) };
}
