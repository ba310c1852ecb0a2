/**
 * Finds the arithmetic and indexing that must panic, by folding constants and the variables that never change. A branch
 * is searched only if its condition is known to hold, or depends on something that only running can tell.
 *
 *     let x = 255u8; x + 1     error: this arithmetic always overflows
 *     [1, 2, 3][3]             error: this always panics: the length is 3, but the index is 3
 */

import type { Span } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { forEachChild } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { rangeOf } from "../flow/literals.ts";
import { type Body, defineBodyLint, type Expr, nodesOf, type Part, type Typed } from "./lint.ts";
import { applyOperator, convert, type Known, valueOfConstant } from "./variables/known-values.ts";

export const lintCertainPanics = defineBodyLint({
  name: "lint-certain-panics",
  summary: "finds overflow, division by zero and indexing out of bounds that are sure to happen",
  lints: ["arithmetic_overflow", "unconditional_panic"],
  run: (body, cx) => {
    const mayPanic = (["Binary", "CompoundAssign", "Unary", "Index"] as const).some(
      (kind) => nodesOf(body, kind).length > 0,
    );
    // In a constant, the evaluation itself fails.
    if (mayPanic && body.def.kind === "Function") new Folder(cx, body).fold(body.value);
  },
});

class Folder {
  readonly #variables = new Map<number, Known>();
  readonly #borrowed: ReadonlySet<number>;
  /** Set after a jump, until the end of the branch that holds it. */
  #isDead = false;

  constructor(
    readonly cx: Context,
    body: Body,
  ) {
    this.#borrowed = new Set(
      nodesOf(body, "Borrow").flatMap(({ operand }) => (operand.kind === "Local" ? [operand.variable.id] : [])),
    );
  }

  fold(node: Part): Known {
    if (this.#isDead) return "unsure";
    switch (node.kind) {
      case "Literal":
        return node.value.kind === "Integer" || node.value.kind === "Byte" || node.value.kind === "Boolean"
          ? convert(this.cx, BigInt(node.value.value), node.type)
          : "unsure";
      case "NamedConstant":
        return valueOfConstant(this.cx, node);
      case "Local":
        return this.#variables.get(node.variable.id) ?? "varies";
      case "LetStatement":
        return this.#let(node);
      case "Cast": {
        const value = this.fold(node.operand);
        return typeof value === "bigint" ? convert(this.cx, value, node.type) : value;
      }
      case "Unary":
        return this.#unary(node);
      case "Binary":
        return this.#binary(node, this.fold(node.left), this.fold(node.right), node.left);
      case "CompoundAssign":
        this.fold(node.target);
        return this.#binary(node, "varies", this.fold(node.value), node.target);
      case "Index":
        return this.#index(node);
      case "If":
        return this.#branch(this.fold(node.condition), node.consequent, node.alternative);
      case "Logical": {
        const left = this.fold(node.left);
        const right =
          node.operator === "&&" ? this.#branch(left, node.right, null) : this.#branch(left, null, node.right);
        return left === "varies" && right === "varies" ? right : "unsure";
      }
      case "Match":
        if (this.fold(node.scrutinee) !== "varies") return this.#giveUp(node);
        for (const { guard, body } of node.arms) this.#branch(guard === null ? "varies" : this.fold(guard), body, null);
        return "unsure";
      case "Let":
        return this.fold(node.scrutinee);
      case "Closure":
      case "AsyncBlock":
        return this.#apart(node.body);
      case "ConstBlock":
        return "unsure";
      case "Field":
        return this.fold(node.base) === "varies" ? "varies" : "unsure";
    }
    forEachChild(Explicit, node, (child) => void this.fold(child));
    if (node.kind === "Return" || node.kind === "Break" || node.kind === "Continue") this.#isDead = true;
    else if (node.kind === "Call" && node.type.kind === "Never") this.#isDead = true;
    else if (node.kind === "Loop") this.#isDead = node.type.kind === "Never";
    return node.kind === "Call" || node.kind === "Dereference" ? "varies" : "unsure";
  }

  /** A closure knows nothing of the variables that it captures. */
  #apart(body: Expr): Known {
    const outer = [...this.#variables].filter(([, value]) => value !== "varies");
    for (const [id] of outer) this.#variables.delete(id);
    this.fold(body);
    // Capturing may have borrowed them.
    for (const [id] of outer) this.#variables.set(id, "unsure");
    this.#isDead = false;
    return "unsure";
  }

  /** Code that may or may not run is skipped. If it holds a jump, so is what follows. */
  #giveUp(node: Part): Known {
    if (node.kind === "Return" || node.kind === "Break" || node.kind === "Continue") this.#isDead = true;
    else if (node.kind === "Call" && node.type.kind === "Never") this.#isDead = true;
    else forEachChild(Explicit, node, (child) => void this.#giveUp(child));
    return "unsure";
  }

  #branch(condition: Known, ifTrue: Expr | null, ifFalse: Expr | null): Known {
    if (this.#isDead) return "unsure";
    const taken = condition === 0n ? [ifFalse] : condition === 1n ? [ifTrue] : [ifTrue, ifFalse];
    let value: Known = "unsure";
    for (const branch of taken) {
      if (branch === null) continue;
      value = condition === "unsure" ? this.#giveUp(branch) : this.fold(branch);
      if (condition === "varies") this.#isDead = false;
    }
    return value === "varies" ? value : "unsure";
  }

  #let({ pattern, value }: Typed<"LetStatement">): Known {
    const known = value === null ? "unsure" : this.fold(value);
    const note = (part: Part): void => {
      if (part.kind === "BindingPattern") {
        const { variable, mutable, mode } = part;
        const isSteady = part === pattern && !mutable && mode === "value" && !this.#borrowed.has(variable.id);
        this.#variables.set(variable.id, isSteady || (known === "varies" && !mutable) ? known : "unsure");
      }
      forEachChild(Explicit, part, note);
    };
    note(pattern);
    return "unsure";
  }

  #unary({ span, type, operator, operand }: Typed<"Unary">): Known {
    const value = this.fold(operand);
    if (typeof value !== "bigint") return value;
    if (operator === "!") return type.kind === "Bool" ? 1n - value : convert(this.cx, ~value, type);
    if (operand.kind === "Literal" || value !== rangeOf(this.cx, type)[0]) return convert(this.cx, -value, type);
    return this.#overflow(span, `-(${value}) is out of range`);
  }

  #binary({ span, operator }: Typed<"Binary" | "CompoundAssign">, left: Known, right: Known, { type }: Expr): Known {
    if (this.#isDead) return "unsure";
    const unknown = left === "varies" || right === "varies" ? "varies" : "unsure";
    if (type.kind !== "Integer" || typeof right !== "bigint") return unknown;
    if ((operator === "/" || operator === "%") && right === 0n) return this.#panic(span, "it divides by zero");
    if (
      (operator === "<<" || operator === ">>") &&
      (right < 0n || right >= (type.bits ?? this.cx.target.pointerBits))
    ) {
      return this.#overflow(span, `\`${type.name}\` cannot be shifted by ${right}`);
    }
    if (typeof left !== "bigint") return unknown;
    const [least, most] = rangeOf(this.cx, type);
    if ((operator === "/" || operator === "%") && left === least && right === -1n)
      return this.#panic(span, "the division overflows");
    const exact = applyOperator(operator, left, right);
    if (operator === "<<" || (least <= exact && exact <= most)) return convert(this.cx, exact, type);
    return this.#overflow(span, `${left} ${operator} ${right} does not fit in \`${type.name}\``);
  }

  #index({ span, base, index }: Typed<"Index">): Known {
    const whole = this.fold(base);
    const at = this.fold(index);
    const length = base.type.kind === "Array" && base.type.length.kind === "Value" ? base.type.length.value : null;
    if (length === null || typeof at !== "bigint" || at < length) return whole === "varies" ? whole : "unsure";
    return this.#panic(span, `the length is ${length}, but the index is ${at}`);
  }

  #overflow(span: Span, label: string): Known {
    this.cx.diagnostics.lint("arithmetic_overflow", span, "this arithmetic always overflows", { label });
    return "unsure";
  }

  #panic(span: Span, reason: string): Known {
    this.cx.diagnostics.lint("unconditional_panic", span, `this always panics: ${reason}`);
    return "unsure";
  }
}
