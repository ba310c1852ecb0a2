/** The goals that a body must meet. One that cannot be decided sleeps until a variable in it is bound. */

import type { Span } from "../../ir/span.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import { advance, evaluate } from "./evaluate.ts";
import { MOST_DEPTH, type Solver } from "./solver.ts";
import { hasVariables, isUnknown } from "./unifier.ts";

export interface Obligation {
  readonly goal: Predicate;
  readonly span: Span;
  /** The obligation that this one helps to prove. */
  readonly parent: Obligation | null;
  readonly depth: number;
}

export class Obligations {
  #ready: Obligation[] = [];
  readonly #asleep = new Set<Obligation>();
  readonly #waiting = new Map<number, Obligation[]>();
  /** Goals that have been taken up. Meeting one again proves nothing new, and may be a cycle. */
  readonly #taken = new Set<Type>();
  #trailSeen = 0;

  constructor(
    private readonly solver: Solver,
    private readonly onFailure: (obligation: Obligation) => void,
  ) {}

  add(goal: Predicate, span: Span, parent: Obligation | null = null): void {
    this.#ready.push({ goal, span, parent, depth: parent === null ? 0 : parent.depth + 1 });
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
    if (this.#taken.has(goal)) return;
    solver.span = obligation.span;
    if (obligation.depth > MOST_DEPTH) solver.overflow(goal);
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
    if (outcome === "no") this.onFailure(obligation);
    else for (const inner of nested) this.add(inner, obligation.span, obligation);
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
