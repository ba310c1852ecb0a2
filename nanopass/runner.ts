/** Runs pipelines. All that surrounds a pass happens here: verification, observers, disabling, naming a crash. */

import type { AnyNode } from "./grammar.ts";
import type { AnyLanguage, Root } from "./language.ts";
import type { Pass } from "./pass.ts";
import { passesOf, type Step } from "./pipeline.ts";
import { rewriteFused } from "./rewrite.ts";
import { verify } from "./verify.ts";

/** The thing being compiled. Its name is asked for only when it is shown. */
export interface Unit {
  toString(): string;
}

export interface Observer {
  before?(pass: Pass, input: AnyNode, unit: Unit): void;
  /** The output is null when the pass threw. */
  after?(pass: Pass, input: AnyNode, output: AnyNode | null, unit: Unit): void;
}

export interface RunOptions {
  readonly verify?: boolean;
  readonly disabled?: ReadonlySet<string>;
  readonly observers?: readonly Observer[];
  /** Verifying and observing need each pass's output, so they also turn fusion off. */
  readonly fuse?: boolean;
}

/** Thrown by a pass to end the run on purpose, as after an error in the input. */
export class Stop extends Error {}

/** Any other exception from a pass: a fault in the compiler. */
export class PassFailure extends Error {
  constructor(
    readonly pass: string,
    readonly unit: string,
    cause: unknown,
  ) {
    super(`in the pass ${pass}, on ${unit}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

const MOST_ROUNDS = 500_000;

type StepOf<Context> = Step<AnyLanguage, AnyLanguage, Context>;
type PassOf<Context> = Pass<AnyLanguage, AnyLanguage, Context>;

export class Runner {
  readonly #options: RunOptions;
  readonly #observers: readonly Observer[];
  readonly #fuse: boolean;

  constructor(options: RunOptions = {}) {
    this.#options = options;
    this.#observers = options.observers ?? [];
    this.#fuse = (options.fuse ?? true) && !options.verify && this.#observers.length === 0;
  }

  run<From extends AnyLanguage, To extends AnyLanguage, Context>(
    step: Step<From, To, Context>,
    input: NoInfer<Root<From>>,
    context: Context,
    unit: Unit = "the program",
  ): Root<To> {
    return this.#step(step, input as AnyNode, context, unit) as Root<To>;
  }

  #step<Context>(step: StepOf<Context>, input: AnyNode, context: Context, unit: Unit): AnyNode {
    switch (step.step) {
      case "pass":
        return this.#skips(step) ? input : this.#pass(step, input, context, unit);
      case "sequence":
        return this.#sequence(step.steps, input, context, unit);
      case "fused":
        return this.#fuse
          ? this.#fused(step.steps, input, context, unit)
          : this.#sequence(step.steps, input, context, unit);
      case "fixed-point":
        for (let round = 0, tree = input; round < MOST_ROUNDS; round++) {
          const next = this.#sequence(step.steps, tree, context, unit);
          if (next === tree) return tree;
          tree = next;
        }
        throw blame(passesOf(step), unit, new Error(`no fixed point after ${MOST_ROUNDS} rounds`));
    }
  }

  #skips(pass: Pass): boolean {
    return pass.optional === true && this.#options.disabled?.has(pass.name) === true;
  }

  #sequence<Context>(steps: readonly StepOf<Context>[], input: AnyNode, context: Context, unit: Unit): AnyNode {
    let tree = input;
    for (const step of steps) tree = this.#step(step, tree, context, unit);
    return tree;
  }

  #pass<Context>(pass: PassOf<Context>, input: AnyNode, context: Context, unit: Unit): AnyNode {
    try {
      const output = this.#observed(pass, input, context, unit);
      if (this.#options.verify) verify(pass.to, output);
      return output;
    } catch (error) {
      throw blame([pass], unit, error);
    }
  }

  #observed<Context>(pass: PassOf<Context>, input: AnyNode, context: Context, unit: Unit): AnyNode {
    let output: AnyNode | null = null;
    for (const observer of this.#observers) observer.before?.(pass, input, unit);
    try {
      output = pass.run(input, context);
      return output;
    } finally {
      for (const observer of this.#observers) observer.after?.(pass, input, output, unit);
    }
  }

  #fused<Context>(group: readonly StepOf<Context>[], input: AnyNode, context: Context, unit: Unit): AnyNode {
    const passes = group.filter((step): step is PassOf<Context> => step.step === "pass" && !this.#skips(step));
    if (passes.length === 0) return input;
    try {
      const rewriters = passes.map(({ name, from, to, rulesFor }) => {
        const rules = rulesFor?.(input, context);
        if (!rules) throw new Error(`${name} is not made of rules, so it cannot be fused`);
        return { from, to, rules };
      });
      return rewriteFused(rewriters, input, context);
    } catch (error) {
      throw blame(passes, unit, error);
    }
  }
}

function blame(passes: readonly Pass[], unit: Unit, error: unknown): Error {
  if (error instanceof Stop || error instanceof PassFailure) return error;
  return new PassFailure(passes.map((pass) => pass.name).join(" + "), unit.toString(), error);
}
