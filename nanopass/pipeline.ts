/** A pipeline is a list of passes and groups whose languages meet. */

import type { AnyLanguage } from "./language.ts";
import type { Pass } from "./pass.ts";

export interface Group<From extends AnyLanguage = AnyLanguage, To extends AnyLanguage = AnyLanguage, Context = never> {
  readonly step: "sequence" | "fused" | "fixed-point";
  readonly from: From;
  readonly to: To;
  readonly steps: readonly Step<AnyLanguage, AnyLanguage, Context>[];
}

export type Step<From extends AnyLanguage = AnyLanguage, To extends AnyLanguage = AnyLanguage, Context = never> =
  Pass<From, To, Context> | Group<From, To, Context>;

type Steps = readonly [Step, ...Step[]];
type Last<List extends Steps> = List extends readonly [...Step[], infer Final extends Step] ? Final : never;
type ContextOf<List extends Steps> =
  List[number] extends Step<AnyLanguage, AnyLanguage, infer Context> ? Context : never;

/** Demands of each step that it takes the language which the one before it gives. */
type Meeting<List extends Steps, First extends string, Earlier extends readonly Step[] = [never, ...List]> = {
  readonly [Index in keyof List]: {
    readonly from: {
      readonly name: Index extends "0" ? First : (Earlier[Index & keyof Earlier] & Step)["to"]["name"];
    };
  };
};

type GroupOf<List extends Steps> = Group<List[0]["from"], Last<List>["to"], ContextOf<List>>;

export function pipeline<const List extends Steps>(...steps: List & NoInfer<Meeting<List, string>>): GroupOf<List> {
  return group("sequence", steps);
}

/** Passes that share one traversal. See `rewriteFused` for what their rules may assume. */
export function fused<const List extends readonly [Pass, ...Pass[]]>(
  ...passes: List & NoInfer<Meeting<List, string>>
): GroupOf<List> {
  const loner = (passes as readonly Pass[]).find((pass) => pass.rulesFor === null);
  if (loner) throw new Error(`the pass ${loner.name} is not made of rules, so it cannot be fused`);
  return group("fused", passes);
}

/** Steps that repeat until a whole round returns the very tree that it was given. */
export function fixedPoint<const List extends Steps>(
  ...steps: List & NoInfer<Meeting<List, Last<List>["to"]["name"]>>
): GroupOf<List> {
  return group("fixed-point", steps);
}

/** Checks again what `tsc` has checked, since a plugin's steps may never have met `tsc`. */
export function group<Result = Group>(step: Group["step"], steps: readonly Step[]): Result {
  const passes = steps.flatMap(passesOf);
  const chain = step === "fixed-point" ? [...passes, passes[0]] : passes;
  for (let index = 1; index < chain.length; index++) {
    const [earlier, later] = [chain[index - 1], chain[index]];
    if (earlier.to === later.from) continue;
    throw new Error(`${earlier.name} gives ${earlier.to.name}, but ${later.name} takes ${later.from.name}`);
  }
  passes.forEach((pass, position) => {
    for (const [name, reason] of Object.entries(pass.after ?? {})) {
      if (passes.findIndex((other) => other.name === name) <= position) continue;
      throw new Error(`${pass.name} must come after ${name}: ${reason}`);
    }
  });
  return { step, from: passes[0].from, to: passes[passes.length - 1].to, steps } as Result;
}

export function passesOf<Context>(
  step: Step<AnyLanguage, AnyLanguage, Context>,
): Pass<AnyLanguage, AnyLanguage, Context>[] {
  return step.step === "pass" ? [step] : step.steps.flatMap((inner) => passesOf(inner));
}
