/**
 * Rejects an assignment to a place that is not mutable (E0594), and a mutable borrow of one (E0596).
 *
 *     let point = make();
 *     point.x = 1;               E0594
 *     shared.push(1);            E0596
 *
 * Whether an immutable variable may be assigned as a whole depends on the flow of control: see `check-moves`.
 */

import type { Details } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import { type ClosureKind, Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachChild, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { isTrusted } from "../../sema/trust.ts";
import { defineCheck } from "../pass.ts";
import { subpatternsOf } from "./matches/subpatterns.ts";

type Expr = Node<typeof Explicit, "Expr">;
type Pattern = Node<typeof Explicit, "Pattern">;
type Part = Node<typeof Explicit, keyof (typeof Explicit)["grammar"]>;

export const checkMutability = defineCheck({
  name: "check-mutability",
  summary: "rejects assignments to immutable places, and mutable borrows of them",
  language: Explicit,
  run: (body, cx) => {
    if (!isTrusted(body.def)) new MutabilityChecker(cx).check(body);
  },
});

interface Declaration {
  readonly name: string;
  readonly span: Span;
  readonly mutable: boolean;
  /** How many closures are round it. */
  readonly depth: number;
  /** Whether it was declared without a value, and no assignment has been met since. */
  isVacant: boolean;
  /** Where it is borrowed mutably although it is not mutable. */
  readonly borrows: Span[];
}

/** Why a place cannot be changed. */
interface Restriction {
  /** Completes "cannot assign to a place …". */
  readonly reason: string;
  /** A shared place does not even give access through a `&mut` that it holds. An immutable variable does. */
  readonly isShared: boolean;
  readonly declaration?: Declaration;
}

const shared = (reason: string): Restriction => ({ reason, isShared: true });

/** The restriction on what a pointer leads to, given that on the pointer. */
function through(pointer: Type, own: Restriction | null): Restriction | null {
  if (pointer.kind === "Pointer") return pointer.mutable ? null : shared("behind a `*const` pointer");
  if (pointer.kind !== "Reference") return own;
  return pointer.mutable ? (own?.isShared ? own : null) : shared("behind a shared reference");
}

class MutabilityChecker {
  readonly #variables = new Map<number, Declaration>();
  readonly #closures: ClosureKind[] = [];

  constructor(readonly cx: Context) {}

  /** However often a variable is borrowed, leaving out `mut` is one mistake. */
  check(body: Part): void {
    this.#visit(body);
    for (const declaration of this.#variables.values()) {
      const { name, span, borrows } = declaration;
      if (borrows.length === 0) continue;
      const message = `cannot mutably borrow \`${name}\`, which is not declared mutable`;
      const secondary = borrows.map((borrow) => ({ span: borrow, message: "mutably borrowed here" }));
      if (borrows.length === 1) this.cx.diagnostics.error(borrows[0], "E0596", message, adviceOn(declaration));
      else this.cx.diagnostics.error(span, "E0596", message, { ...adviceOn(declaration), secondary });
    }
  }

  readonly #visit = (node: Part): void => {
    if (node.kind === "Block") {
      // Nothing is asked of the code after a jump.
      for (const statement of node.statements) {
        this.#visit(statement);
        if (statement.value !== null && diverges(statement.value)) return;
      }
      if (node.tail !== null) this.#visit(node.tail);
      return;
    }
    const isClosure = node.kind === "Closure" || node.kind === "AsyncBlock";
    if (isClosure) this.#closures.push(node.info.kind);
    this.#check(node);
    forEachChild(Explicit, node, this.#visit);
    if (isClosure) this.#closures.pop();
    const isBare = node.kind === "LetStatement" && node.value === null && node.pattern.kind === "BindingPattern";
    const declaration = isBare ? this.#variables.get(node.pattern.variable.id) : undefined;
    if (declaration !== undefined) declaration.isVacant = true;
  };

  #check(node: Part): void {
    switch (node.kind) {
      case "BindingPattern": {
        const { variable, span, mutable } = node;
        const depth = this.#closures.length;
        this.#variables.set(variable.id, { name: variable.name, span, mutable, depth, isVacant: false, borrows: [] });
        break;
      }
      case "Assign":
      case "CompoundAssign": {
        const { target } = node;
        const whole = target.kind === "Local" ? this.#variables.get(target.variable.id) : undefined;
        if (whole?.depth === this.#closures.length) whole.isVacant = false;
        else this.#report(this.#restrictionOn(target), node.span, "E0594", "assign to");
        break;
      }
      case "Borrow":
        if (node.mutable) this.#report(this.#restrictionOn(node.operand), node.span, "E0596", "mutably borrow");
        break;
      case "LetStatement":
        this.#checkPattern(node.pattern, node.value && this.#restrictionOn(node.value));
        break;
      case "Let":
        this.#checkPattern(node.pattern, this.#restrictionOn(node.scrutinee));
        break;
      case "Match":
        for (const { pattern } of node.arms) this.#checkPattern(pattern, this.#restrictionOn(node.scrutinee));
        break;
      case "Body":
      case "Closure":
        for (const parameter of node.parameters) this.#checkPattern(parameter, null);
        break;
    }
  }

  #checkPattern(pattern: Pattern, restriction: Restriction | null): void {
    if (pattern.kind === "BindingPattern" && pattern.mode === "ref mut")
      this.#report(restriction, pattern.span, "E0596", "mutably borrow");
    const inner = pattern.kind === "DereferencePattern" ? through(pattern.type, restriction) : restriction;
    for (const part of subpatternsOf(pattern)) this.#checkPattern(part, inner);
  }

  /** A temporary has none. */
  #restrictionOn(place: Expr): Restriction | null {
    switch (place.kind) {
      case "Local": {
        const declaration = this.#variables.get(place.variable.id);
        if (declaration === undefined) return null;
        if (this.#closures.includes("Fn", declaration.depth)) return shared("captured by a `Fn` closure");
        // Using a variable that has no value is another error.
        if (declaration.mutable || (declaration.isVacant && declaration.depth === this.#closures.length)) return null;
        return { reason: `in \`${declaration.name}\`, which is not declared mutable`, isShared: false, declaration };
      }
      case "Static": {
        const declaration = declarations.get(place.def);
        return "mutable" in declaration && declaration.mutable
          ? null
          : shared(`in the immutable static \`${place.def.name}\``);
      }
      case "Field":
      case "Index":
        return this.#restrictionOn(place.base);
      case "Extended":
        return this.#restrictionOn(place.operand);
      case "Dereference":
        return through(place.operand.type, this.#restrictionOn(place.operand));
      default:
        return null;
    }
  }

  #report(restriction: Restriction | null, span: Span, code: string, action: string): void {
    if (restriction === null) return;
    const { reason, declaration } = restriction;
    if (code === "E0596" && declaration?.depth === this.#closures.length) declaration.borrows.push(span);
    else
      this.cx.diagnostics.error(span, code, `cannot ${action} a place ${reason}`, declaration && adviceOn(declaration));
  }
}

const diverges = (value: Expr): boolean =>
  value.type.kind === "Never" ? value.kind !== "Dereference" : value.kind === "Coerce" && diverges(value.operand);

const adviceOn = ({ name, span }: Declaration): Details => ({
  secondary: [{ span, message: "declared here" }],
  help: `declare it as \`mut ${name}\``,
});
