/** The state of inferring one body. */

import type { Def } from "../../../ir/def.ts";
import type { Details } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import { hasAttribute } from "../../../ir/syntax/tables.ts";
import { instantiate, type Rewritten, someType } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import { showType } from "../../../ir/types/show.ts";
import type { InferenceVariable, Predicate, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import type { Syntax } from "../../../sema/items/declarations.ts";
import { lowerType, type Scope } from "../../../sema/items/lower-type.ts";
import { predicatesOf } from "../../../sema/items/predicates.ts";
import { environmentOf } from "../../../sema/traits/environment.ts";
import { normalizeWith } from "../../../sema/traits/normalize.ts";
import { Obligations } from "../../../sema/traits/obligations.ts";
import { reportUnmet } from "../../../sema/traits/report.ts";
import { Solver } from "../../../sema/traits/solver.ts";
import { hasErrors, hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import { wellFormedGoals } from "../../../sema/traits/well-formed.ts";
import type { Merge } from "./merge.ts";
import type { Expr } from "./nodes.ts";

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
  readonly obligations: Obligations = new Obligations(this, (obligation) => reportUnmet(this, obligation));
  readonly scope: Scope;
  readonly variables = new Map<number, Type>();
  readonly breakTargets = new Map<number, BreakTarget>();
  frame: Frame = { result: types.unit, kind: "constant" };
  /** Whether the code checked so far in the current block never finishes. */
  diverges = false;
  /** Variables with the type that each takes if nothing else decides it. */
  readonly fallbacks: (readonly [InferenceVariable, Type])[] = [];
  /** Checks that wait until after fallback, in the order of the source. */
  readonly deferred: (() => void)[] = [];
  /** The `Self` of each path `Trait::member`, which says nothing of it. */
  readonly selflessPaths: Type[] = [];
  /** A `#![no_core]` program may use built-in operators without declaring their traits. */
  readonly isBare: boolean;
  readonly #errorsBefore: number;
  /** A declaration that this body uses has an error, which was reported there. */
  #metErrorType = false;

  constructor(
    cx: Context,
    readonly owner: Def,
  ) {
    super(cx, environmentOf(cx, owner));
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
      if (predicate.kind !== "Outlives") this.require(this.bring(predicate, args, span), span);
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
    const { span } = syntax;
    const type = lowerType(this.scope, syntax);
    if (!this.owner.crate.isLibrary) {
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
    if (!this.hasFailed)
      this.cx.diagnostics.error(span, "E0282", "the type of this must be known here; add a type annotation");
    this.unify(current, types.error);
    return types.error;
  }

  demand(expected: Type, found: Type, span: Span): void {
    if (!this.unify(expected, found)) this.mismatch(expected, found, span);
  }

  mismatch(expected: Type, found: Type, span: Span): void {
    if (hasErrors(this.resolve(expected)) || hasErrors(this.resolve(found))) return;
    const [a, b] = [this.resolve(expected), this.resolve(found)];
    const contains = (outer: Type, inner: Type): boolean =>
      isUnknown(inner) && someType(outer, (part) => part === inner);
    if ([...this.definedOpaques.values()].some((hidden) => this.shallow(hidden) === a) && contains(b, a)) {
      this.refuse(span, "E0720", "this `impl Trait` would have to contain itself");
      return;
    }
    this.cx.diagnostics.error(
      span,
      "E0308",
      `mismatched types: expected ${this.show(expected)}, found ${this.show(found)}`,
    );
  }

  show(type: Type): string {
    return `\`${showType(this.resolve(type))}\``;
  }

  /** Reports an error, and gives an expression to carry on with. */
  refuse(span: Span, code: string | null, message: string, details?: Details): Expr {
    this.cx.diagnostics.error(span, code, message, details);
    return failed(span);
  }
}

/** Stands for an expression whose error has been reported. No later pass sees it. */
export const failed = (span: Span): Expr => ({ kind: "Tuple", span, type: types.error, elements: [] });
