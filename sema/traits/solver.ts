/** The state of one line of reasoning about traits: an environment, and variables to solve for. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import * as types from "../../ir/types/make.ts";
import { showType } from "../../ir/types/show.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { describeType } from "../describe.ts";
import { genericsOf } from "../items/generics.ts";
import { findLangItem } from "../lang-items.ts";
import { recursionLimit } from "../limits.ts";
import type { Environment } from "./environment.ts";
import { Unifier } from "./unifier.ts";

/** `maybe` means that the answer waits on an inference variable. */
export type Verdict = "yes" | "maybe" | "no";

/** How deeply proofs may nest. One level of a type may take several steps, and the library's own proofs need room. */
const USUAL_DEPTH = 512;
const depthLimit = (cx: Context): number => Math.max(4 * recursionLimit(cx), USUAL_DEPTH);

export class Solver extends Unifier {
  /** The canonical goals being evaluated, outermost first. */
  readonly stack: Type[] = [];
  /** The outermost goal of the stack whose answer has been assumed. Answers that rest on it are not cached. */
  assumedFrom = Number.POSITIVE_INFINITY;

  /** Where to report an overflow. */
  span: Span | null = null;
  #depth = 0;

  constructor(
    readonly cx: Context,
    readonly environment: Environment,
  ) {
    super();
  }

  /** Arguments for `def`: those that are known, then new variables. */
  freshArgs(def: Def, known: readonly Type[] = []): Type[] {
    return genericsOf(this.cx, def).parameters.map(
      ({ sort }, index) => known[index] ?? (sort === "lifetime" ? types.erasedRegion : this.fresh()),
    );
  }

  /** The goal `args[0]: Trait<args[1..]>` for a lang item, unless no crate defines it. */
  langGoal(name: string, ...args: Type[]): TraitReference | null {
    const trait = findLangItem(this.cx, name);
    return trait ? types.trait(trait, args) : null;
  }

  isDefining(opaque: Def): boolean {
    return [...this.definedOpaques.keys()].some((type) => type.kind === "Opaque" && type.def === opaque);
  }

  deeper<Result>(goal: Type, action: () => Result): Result {
    this.checkDepth(this.#depth, goal);
    this.#depth++;
    try {
      return action();
    } finally {
      this.#depth--;
    }
  }

  checkDepth(depth: number, goal: Type): void {
    if (depth >= USUAL_DEPTH && depth >= depthLimit(this.cx)) this.overflow(goal);
  }

  overflow(goal: Type): never {
    const shown = goal.kind === "Trait" || goal.kind === "Projection" ? `\`${goal.def.name}\`` : "a bound";
    return this.cx.diagnostics.fatal(this.span, "E0275", `the search for ${shown} does not end`, {
      notes: [`it has reached ${describeType(this.cx, this.resolve(goal.args[0] ?? goal))}`],
      help: `if it would end, raise the limit with \`#![recursion_limit = "${depthLimit(this.cx) / 2}"]\``,
    });
  }
}

export function showGoal(goal: Predicate): string {
  return goal.kind === "Trait" ? `${showType(goal.args[0])}: ${showType(goal)}` : showType(goal);
}
