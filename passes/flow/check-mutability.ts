/**
 * Rejects an assignment to a place that is not mutable (E0594), and a mutable borrow of one (E0596).
 *
 *     let point = make();
 *     point.x = 1;               E0594
 *     shared.push(1);            E0596
 *
 * Whether an immutable variable may be assigned as a whole depends on the flow of control: see `check-moves`.
 */

import type { Span } from "../../ir/span.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import { type ClosureKind, Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachChild, type Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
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
    if (!body.def.crate.isLibrary) new MutabilityChecker(cx).visit(body);
  },
});

/** Why a place cannot be changed. */
interface Restriction {
  /** Completes "cannot assign to a place …". */
  readonly reason: string;
  /** A shared place does not even give access through a `&mut` that it holds. An immutable variable does. */
  readonly isShared: boolean;
  readonly declaration?: { readonly name: string; readonly span: Span };
}

const shared = (reason: string): Restriction => ({ reason, isShared: true });

/** The restriction on what a pointer leads to, given that on the pointer. */
function through(pointer: Type, own: Restriction | null): Restriction | null {
  if (pointer.kind === "Pointer") return pointer.mutable ? null : shared("behind a `*const` pointer");
  if (pointer.kind !== "Reference") return own;
  return pointer.mutable ? (own?.isShared ? own : null) : shared("behind a shared reference");
}

class MutabilityChecker {
  /** `depth` counts the closures round the declaration. */
  readonly #variables = new Map<number, { readonly mutable: boolean; readonly span: Span; readonly depth: number }>();
  readonly #closures: ClosureKind[] = [];

  constructor(readonly cx: Context) {}

  readonly visit = (node: Part): void => {
    const isClosure = node.kind === "Closure" || node.kind === "AsyncBlock";
    if (isClosure) this.#closures.push(node.info.kind);
    this.#check(node);
    forEachChild(Explicit, node, this.visit);
    if (isClosure) this.#closures.pop();
  };

  #check(node: Part): void {
    switch (node.kind) {
      case "BindingPattern":
        this.#variables.set(node.variable.id, { mutable: node.mutable, span: node.span, depth: this.#closures.length });
        break;
      case "Assign":
      case "CompoundAssign": {
        const { target } = node;
        if (target.kind === "Local" && this.#variables.get(target.variable.id)?.depth === this.#closures.length) break;
        this.#report(this.#restrictionOn(target), node.span, "E0594", "assign to");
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
        const { name, id } = place.variable;
        const variable = this.#variables.get(id);
        if (variable === undefined) return null;
        if (this.#closures.includes("Fn", variable.depth)) return shared("captured by a `Fn` closure");
        if (variable.mutable) return null;
        return {
          reason: `in \`${name}\`, which is not declared mutable`,
          isShared: false,
          declaration: { name, span: variable.span },
        };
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
    const details = declaration && {
      secondary: [{ span: declaration.span, message: "declared here" }],
      help: `declare it as \`mut ${declaration.name}\``,
    };
    this.cx.diagnostics.error(span, code, `cannot ${action} a place ${reason}`, details);
  }
}
