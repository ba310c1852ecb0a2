/** Finds one type for several values: the branches of an `if` or `match`, an array's elements, a loop's `break`s. */

import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { isUnknown } from "../../../sema/traits/unifier.ts";
import { outerVariableOf } from "./closures.ts";
import { coercionSteps } from "./coerce.ts";
import type { Inference } from "./inference.ts";
import { type Adjustable, addSteps, adjustable, type Expr } from "./nodes.ts";

const isFunctionLike = ({ kind }: Type): boolean => kind === "FunctionItem" || kind === "Closure";

export class Merge {
  #type: Type;
  readonly #values: Adjustable[] = [];
  #isEmpty = true;
  /** Whether the values alone decide the type. */
  readonly #isOpen: boolean;

  constructor(
    private readonly inference: Inference,
    readonly expected: Type,
  ) {
    this.#type = expected;
    this.#isOpen = isUnknown(expected);
  }

  /** With no values at all, control never gets here. */
  get type(): Type {
    return this.#isEmpty ? types.never : this.#type;
  }

  add(value: Expr): Expr {
    const { inference } = this;
    const node = adjustable(value);
    if (!this.#isEmpty) this.#widenToPointer(value);
    const steps = coercionSteps(inference, value.type, this.#type, value.span);
    if (steps !== null) addSteps(node, steps);
    else if (this.#isEmpty || !this.#widenTo(value.type, value.span)) this.#refuse(value);
    this.#values.push(node);
    this.#isEmpty = false;
    return node;
  }

  /** For a missing `else`, tail or `break` value. Whether `()` fits. */
  addUnit(): boolean {
    this.#isEmpty = false;
    return this.inference.unify(this.#type, types.unit);
  }

  #refuse(value: Expr): void {
    const { inference } = this;
    const earlier = this.#isOpen
      ? this.#values.findLast(({ operand }) => inference.shallow(operand.type) !== types.never)
      : undefined;
    const reason = earlier && {
      span: resultSpan(earlier),
      message: `expected because this is ${inference.show(this.#type)}`,
    };
    inference.mismatch(this.#type, value.type, resultSpan(value, reason !== undefined), reason);
    // The values that follow may agree with either side.
    this.#type = types.error;
  }

  /** Two different functions or closures meet at a function pointer. */
  #widenToPointer(value: Expr): void {
    const { inference } = this;
    const [earlier, next] = [inference.current(this.#type), inference.current(value.type)];
    if (!isFunctionLike(earlier) || !isFunctionLike(next) || inference.canUnify(earlier, next)) return;
    if ([earlier, next].some((it) => it.kind === "Closure" && outerVariableOf(inference, it.def) !== null)) return;
    const signatures = [earlier, next].map((type) => callableSignature(inference.cx, type));
    const widest = signatures.find((signature) => signature?.isUnsafe) ?? signatures[0];
    if (widest) this.#widenTo(inference.bring(widest, null, value.span), value.span);
  }

  #widenTo(wider: Type, span: Span): boolean {
    const steps = coercionSteps(this.inference, this.#type, wider, span);
    if (steps === null) return false;
    for (const earlier of this.#values) addSteps(earlier, steps);
    this.#type = wider;
    return true;
  }
}

/** A block is blamed by its last expression or, where branches are compared, by the statement that discards it. */
function resultSpan(value: Expr, isCompared = true): Span {
  if (value.kind === "Adjusted") return resultSpan(value.operand, isCompared);
  if (value.kind !== "Block") return value.span;
  return value.tail
    ? resultSpan(value.tail, isCompared)
    : ((isCompared ? value.statements.at(-1) : null) ?? value).span;
}
