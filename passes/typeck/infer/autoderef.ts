/** Follows a type through references, boxes and `Deref`. */

import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import type { Predicate, Type } from "../../../ir/types/type.ts";
import { findMember, isBox } from "../../../sema/items.ts";
import { recursionLimit } from "../../../sema/limits.ts";
import { evaluate, evaluateAll } from "../../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../../sema/traits/normalize.ts";
import { hasVariables, isUnknown } from "../../../sema/traits/unifier.ts";
import type { Inference } from "./inference.ts";
import type { Step } from "./nodes.ts";

/** No limit is looked up for a chain this short. */
const FEW_STEPS = 3;

/** What `*` gives for a resolved type other than a raw pointer, if anything. */
export function dereferenced(inference: Inference, type: Type, goals: Predicate[]): Type | null {
  if (type.kind === "Reference" || isBox(type)) return inference.resolve(type.args[0]);
  if (type.kind === "Variable" || type.kind === "Error") return null;
  const goal = inference.langGoal("deref", type);
  const target = goal && findMember(goal.def, "Target");
  if (!goal || !target || evaluate(inference, goal) === "no") return null;
  const nested: Predicate[] = [];
  const result = normalizeWith(inference, types.projection(target, [type]), nested);
  if (isUnknown(inference.shallow(result))) evaluateAll(inference, nested);
  goals.push(goal, ...nested);
  return inference.resolve(result);
}

export class Autoderef {
  readonly #types: Type[];
  readonly #goals: Predicate[][] = [];
  #isFinished = false;
  /** Whether a cautious chain ended before a step that it could have taken. */
  isCutShort = false;

  /** A *cautious* chain takes no step that would decide a variable, as the only impl of `Deref` for `Cell<_>` would. */
  constructor(
    private readonly inference: Inference,
    start: Type,
    private readonly span: Span,
    private readonly isCautious = false,
  ) {
    this.#types = [inference.resolve(start)];
  }

  /** The type after that many dereferences, or null if there are not so many. */
  at(count: number): Type | null {
    const { cx } = this.inference;
    while (count >= this.#types.length && !this.#isFinished) {
      if (this.#types.length > FEW_STEPS && this.#types.length - 1 > recursionLimit(cx)) {
        cx.diagnostics.fatal(this.span, "E0055", `dereferencing this does not end within ${recursionLimit(cx)} steps`);
      }
      const goals: Predicate[] = [];
      const next = this.#step(this.#types[this.#types.length - 1], goals);
      this.#isFinished = next === null;
      if (next !== null) this.#types.push(next);
      this.#goals.push(goals);
    }
    return this.#types[count] ?? null;
  }

  #step(type: Type, goals: Predicate[]): Type | null {
    const { inference } = this;
    if (!this.isCautious || type.kind !== "Adt" || !hasVariables(type)) return dereferenced(inference, type, goals);
    return inference.attempt(() => {
      const next = dereferenced(inference, type, goals);
      this.isCutShort = inference.resolve(type) !== type;
      return this.isCutShort ? null : next;
    });
  }

  /** Each type with the number of dereferences that lead to it. */
  *[Symbol.iterator](): Iterator<readonly [Type, number]> {
    for (let count = 0, type = this.at(0); type !== null; type = this.at(++count)) yield [type, count];
  }

  /** Settles on that many dereferences. */
  commit(count: number): Step[] {
    for (let index = 0; index < count; index++) this.inference.requireAll(this.#goals[index], this.span);
    return this.#types.slice(1, count + 1).map((type) => ({ kind: "DereferenceStep", type }));
  }
}
