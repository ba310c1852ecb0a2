/** The state of region inference for one body or declaration. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Has, type Predicate, type Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { elaborate, predicatesOf } from "../items/predicates.ts";
import { genericsOf } from "../items.ts";
import { memoize, perContext } from "../query.ts";
import { type Annotated, areSame, blank, lifetime, withRegions } from "./annotated.ts";
import { open } from "./binders.ts";
import { type Cause, type Region, RegionGraph } from "./graph.ts";
import { Promises } from "./promises.ts";

export type Arguments = readonly (Annotated | undefined)[];

/** A lifetime that is not inferred. */
export interface FreeRegion {
  /**
   * A `parameter` is the owner's. In a closure, an `outer` region is one of the body round it, each call chooses the
   * `input` ones, and the `environment` is how long a call borrows the closure. `body` holds the body and no more.
   */
  readonly kind: "static" | "parameter" | "outer" | "input" | "environment" | "body";
  /** Null if the source gives it no name. */
  readonly name: string | null;
  readonly span: Span | null;
}

/** `subject: 'region` must hold, for a type parameter, an associated type or an opaque type. It is tested last. */
export interface TypeTest {
  readonly subject: Annotated;
  readonly region: Region;
  readonly cause: Cause;
}

/** Stands for a lifetime of a `for<…>` that is being proved, so nothing may be asked of it. */
export interface Placeholder {
  readonly region: Region;
  /** The first region made for this binder. The regions before it were chosen without knowing the placeholder. */
  readonly horizon: Region;
  /** The goal that is at stake or, outside any, the type that has the binder. */
  readonly binder: Type;
  readonly cause: Cause;
}

/** Where-clauses that are in force, with the arguments for their parameters. */
export interface Clauses {
  readonly predicates: readonly Predicate[];
  readonly args: Arguments;
}

export const clausesOf = memoize((cx, owner: Def) => elaborate(cx, predicatesOf(cx, owner)));

const indifferentEverywhere = perContext(() => new Set<Type>());

/** The goals of one call resemble each other. Those of earlier calls have other regions, and are not searched. */
const recentGoals = 8;
const deepestGoal = 32;

export class Regions extends RegionGraph {
  readonly free: FreeRegion[] = [{ kind: "static", name: "'static", span: null }];
  /** The owner's parameters. Its lifetimes are the first free regions after `'static`. */
  readonly identity: readonly Annotated[];
  clauses: readonly Clauses[];
  readonly promises: Promises = new Promises(this);
  readonly typeTests: TypeTest[] = [];
  readonly placeholders: Placeholder[] = [];
  /** The trait goal that is being proved, if any. */
  goal: Type | null = null;
  /** Counts the steps of reasoning whose outcome depends on which regions they are given. */
  sensitiveSteps = 0;
  readonly #indifferent = new Set<Type>();
  readonly #remembered = new Map<Type, { readonly parts: readonly Annotated[]; answer: Annotated | null }[]>();
  #depth = 0;

  /** `owner` is the definition whose parameters and where-clauses are in force. */
  constructor(
    readonly cx: Context,
    readonly owner: Def,
  ) {
    super({ kind: "step", span: owner.span });
    this.identity = genericsOf(cx, owner).parameters.map(({ sort, type, def, isHidden }) =>
      sort === "lifetime" && def !== null
        ? lifetime(this.addFree({ kind: "parameter", name: isHidden ? null : def.name, span: def.span }))
        : blank(cx, type),
    );
    this.clauses = [{ predicates: clausesOf(cx, owner), args: this.identity }];
  }

  /** All free regions must be added before any other is made. */
  addFree(description: FreeRegion): Region {
    this.freeCount = this.free.push(description);
    return this.fresh();
  }

  readonly isFree = (region: Region): boolean => region < this.freeCount;

  readonly next = (): Region => this.fresh();

  readonly nextLifetime = (): Annotated => lifetime(this.fresh());

  /** With new regions, on which there are no constraints yet. */
  anew(type: Type): Annotated {
    return withRegions(this.cx, type, this.next);
  }

  /** Opens a binder in order to show that something holds whatever its lifetimes are. */
  withPlaceholders(annotated: Annotated): Annotated {
    const horizon = this.count;
    return open(annotated, () => {
      const region = this.fresh();
      this.placeholders.push({
        region,
        horizon,
        binder: annotated.type.kind === "Trait" ? annotated.type : (this.goal ?? annotated.type),
        cause: this.cause,
      });
      return lifetime(region);
    });
  }

  because(cause: Cause, work: () => void): void {
    const outer = this.cause;
    this.cause = cause;
    work();
    this.cause = outer;
  }

  /** Does `work` now or, for a hole, if it is ever filled. */
  whenKnown(annotated: Annotated, work: () => void): void {
    const { cause } = this;
    if (annotated.waiting === null) work();
    else annotated.waiting.push(() => this.because(cause, work));
  }

  /**
   * Most goals, such as `&'a str: Debug`, hold whatever their regions are. Once `work` has shown that of an erased
   * goal, or of the bounds of a function item, it is not done again.
   */
  unlessIndifferent(key: Type, work: () => void): void {
    const known = key.flags & Has.Parameter ? this.#indifferent : indifferentEverywhere(this.cx);
    if (known.has(key)) return;
    const before = this.sensitiveSteps;
    work();
    if (this.sensitiveSteps === before) known.add(key);
  }

  /** Works on each goal once. One that is met inside itself, or too deep, has the answer null. */
  once({ type, parts }: Annotated, work: () => Annotated | null): Annotated | null {
    const entries = this.#remembered.get(type) ?? [];
    const known = entries.findLast((entry) => entry.parts.every((part, index) => areSame(part, parts[index])));
    if (known !== undefined || this.#depth > deepestGoal) {
      this.sensitiveSteps++;
      return known?.answer ?? null;
    }
    const entry: (typeof entries)[number] = { parts, answer: null };
    if (entries.push(entry) > recentGoals) entries.shift();
    this.#remembered.set(type, entries);
    this.#depth++;
    entry.answer = work();
    this.#depth--;
    return entry.answer;
  }
}
