/** The state of inferring one body. */

import type { Def } from "../../../ir/def.ts";
import type { Details, Label } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import type { Core } from "../../../ir/syntax/core.ts";
import { hasAttribute } from "../../../ir/syntax/tables.ts";
import { instantiate, type Rewritten } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import type { InferenceVariable, Predicate, Type } from "../../../ir/types/type.ts";
import type { Root } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { describeType } from "../../../sema/describe.ts";
import type { Syntax } from "../../../sema/items/declarations.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { lowerType, type Scope } from "../../../sema/items/lower-type.ts";
import { predicatesOf } from "../../../sema/items/predicates.ts";
import { kindOfCallTrait } from "../../../sema/traits/closures.ts";
import { environmentOf } from "../../../sema/traits/environment.ts";
import { normalizeWith } from "../../../sema/traits/normalize.ts";
import type { Obligation } from "../../../sema/traits/obligations.ts";
import { Obligations } from "../../../sema/traits/obligations.ts";
import { reportUnmet } from "../../../sema/traits/report.ts";
import { Solver } from "../../../sema/traits/solver.ts";
import { hasErrors, hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import { wellFormedGoals } from "../../../sema/traits/well-formed.ts";
import { reportUnknown } from "../explain/ambiguity.ts";
import { blame } from "../explain/blame.ts";
import { reportMismatch } from "../explain/mismatch.ts";
import type { Merge } from "./merge.ts";
import type { Expr, Source } from "./nodes.ts";

/** The function, closure, `async` block or constant that `return` and `.await` belong to. */
export interface Frame {
  readonly result: Type;
  readonly kind: "function" | "async" | "constant";
  /** Whether it is a closure or an `async` block. */
  readonly captures?: boolean;
}

export interface BreakTarget {
  readonly merge: Merge;
  isReached: boolean;
}

export class Inference extends Solver {
  readonly obligations: Obligations = new Obligations(this, (unmet) => this.#refuseGoal(unmet));
  readonly owner: Def;
  readonly scope: Scope;
  readonly variables = new Map<number, Type>();
  readonly closures = new Map<Def, Source<"Closure">>();
  readonly breakTargets = new Map<number, BreakTarget>();
  frame: Frame = { result: types.unit, kind: "constant" };
  /** Whether the code checked so far in the current block never finishes. */
  diverges = false;
  /** The value of the latest statement that ended with a semicolon. */
  lastDiscarded: Expr | null = null;
  /** Variables with the type that each takes if nothing else decides it. */
  readonly fallbacks: (readonly [InferenceVariable, Type])[] = [];
  /** Checks that wait until after fallback, in the order of the source. */
  readonly deferred: (() => void)[] = [];
  /** The `Self` of each path `Trait::member`, which says nothing of it. */
  readonly selflessPaths: Type[] = [];
  /** A `#![no_core]` program may use built-in operators without declaring their traits. */
  readonly isBare: boolean;
  readonly #uncallable = new Set<Type>();
  readonly #errorsBefore: number;
  /** A declaration that this body uses has an error, which was reported there. */
  #metErrorType = false;

  constructor(
    cx: Context,
    readonly source: Root<typeof Core>,
  ) {
    super(cx, environmentOf(cx, source.def));
    const owner = source.def;
    this.owner = owner;
    this.scope = { cx, owner, infer: () => this.fresh() };
    this.isBare = !owner.crate.isLibrary && hasAttribute(owner.crate.root, "no_core");
    this.#errorsBefore = cx.diagnostics.errorCount;
  }

  get hasFailed(): boolean {
    return this.#metErrorType || this.cx.diagnostics.errorCount > this.#errorsBefore;
  }

  require(goal: Predicate, span: Span): void {
    this.obligations.add(goal, span);
  }

  requireAll(goals: readonly Predicate[], span: Span): void {
    for (const goal of goals) this.obligations.add(goal, span);
  }

  /** The where-clauses of `def` must hold for these arguments. */
  requireBoundsOf(def: Def, args: readonly Type[], span: Span): void {
    for (const predicate of predicatesOf(this.cx, def)) {
      if (predicate.kind !== "Outlives")
        this.obligations.add(this.bring(predicate, args, span), span, { def, predicate });
    }
  }

  /** Takes a declared type into this body. Null for `args` leaves the parameters, which are then this body's own. */
  bring<T extends Type>(declared: T, args: readonly Type[] | null, span: Span): Rewritten<T>;
  bring(declared: Type, args: readonly Type[] | null, span: Span): Type {
    if (declared.flags === 0) return declared;
    const goals: Predicate[] = [];
    this.span = span;
    const type = normalizeWith(this, instantiate(declared, args), goals);
    this.requireAll(goals, span);
    this.#metErrorType ||= hasErrors(type);
    return type;
  }

  lower(syntax: Syntax<"Type">): Type {
    return this.bringWritten(lowerType(this.scope, syntax), syntax.span);
  }

  /** A type that the body itself spells out must also meet the bounds of its parts. */
  bringWritten(type: Type, span: Span): Type {
    if (type.args.length > 0 && !this.owner.crate.isLibrary) {
      for (const goal of wellFormedGoals(this.cx, type, span)) this.require(this.bring(goal, null, span), span);
    }
    return this.bring(type, null, span);
  }

  /** All that is known of a type so far. */
  current(type: Type): Type {
    if (!hasVariables(type)) return type;
    this.obligations.settle();
    return this.resolve(type);
  }

  /** For a type whose outermost constructor decides what an expression means. */
  known(type: Type, span: Span): Type {
    const current = this.current(type);
    if (!isUnknown(current)) return current;
    if (!this.hasFailed) reportUnknown(this, current, span, "E0282", "the type must be known by here");
    this.unify(current, types.error);
    return types.error;
  }

  demand(expected: Type, found: Type, span: Span): void {
    if (!this.unifyDefining(expected, found)) this.mismatch(expected, found, span);
  }

  mismatch(expected: Type, found: Type, span: Span, reason?: Label): void {
    reportMismatch(this, { expected, found, span, reason });
  }

  show(type: Type): string {
    return describeType(this.cx, this.resolve(type));
  }

  /** A function with the wrong signature fails each of the call traits, but is reported once. */
  #refuseGoal(unmet: Obligation): void {
    const goal = this.resolve(unmet.goal);
    if (goal.kind === "Trait" && kindOfCallTrait(roleOf(goal.def))) {
      if (this.#uncallable.has(goal.args[0])) return;
      this.#uncallable.add(goal.args[0]);
    }
    reportUnmet(this, unmet, blame(this, unmet));
  }

  /** Reports an error, and gives an expression to carry on with. */
  refuse(span: Span, code: string | null, message: string, details?: Details): Expr {
    this.cx.diagnostics.error(span, code, message, details);
    return failed(span);
  }
}

/** Stands for an expression whose error has been reported. No later pass sees it. */
export const failed = (span: Span): Expr => ({ kind: "Tuple", span, type: types.error, elements: [] });
