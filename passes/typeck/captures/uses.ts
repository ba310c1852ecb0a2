/** Finds how the body of a closure uses the places outside it. */

import { bug, present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import { WithPlainPatterns } from "../../../ir/typed/elaborating.ts";
import type { Capture, ClosureInfo, ClosureKind } from "../../../ir/typed/explicit.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Variable } from "../../../ir/variable.ts";
import { forEachChild, forEachNode, type Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { adtOf } from "../../../sema/items.ts";
import { fieldTypes, isCopy } from "../../../sema/traits.ts";
import { borrowsMutably, isBuiltIn, passesOnMutation } from "../places.ts";

type Expr = Node<typeof WithPlainPatterns, "Expr">;
type Pattern = Node<typeof WithPlainPatterns, "Pattern">;
type Part = Node<typeof WithPlainPatterns, keyof (typeof WithPlainPatterns)["grammar"]>;

/** A field's index, a dereference, or a step that a capture cannot take: to an element, or into one of many variants. */
export type Step = number | "*" | "inside";

/** `types` holds the type of the variable, then the type after each step. */
export interface OuterPlace {
  readonly variable: Variable;
  readonly steps: readonly Step[];
  readonly types: readonly Type[];
}

export interface Use {
  readonly place: OuterPlace;
  readonly mode: Capture["mode"];
}

/** What is known of the closures of one body, so far. */
export interface Surroundings {
  readonly cx: Context;
  readonly owner: Def;
  readonly closures: Map<Def, ClosureInfo>;
  /** The captures of each closure, as uses by the code round it. */
  readonly captured: Map<Def, readonly Use[]>;
  /** Makes sure that the closures in a type are known. */
  readonly settle: (type: Type) => void;
}

export const typeOfPlace = ({ types }: OuterPlace): Type => types[types.length - 1];

const borrowing = (mutable: boolean): Use["mode"] => (mutable ? "ref mut" : "ref");

function project(place: OuterPlace | null, step: Step, type: Type): OuterPlace | null {
  return place && { variable: place.variable, steps: [...place.steps, step], types: [...place.types, type] };
}

/** The trait through which a call is made. */
export function kindOfCall(
  cx: Context,
  { via, callee }: { readonly via: ClosureKind | null; readonly callee: { readonly type: Type } },
  closures: ReadonlyMap<Def, { readonly kind: ClosureKind }>,
): ClosureKind {
  if (via !== null) return via;
  const { def } = callee.type.kind === "Closure" ? callee.type : bug("only a closure's kind is inferred");
  return (closures.get(def) ?? cx.lowering.closureInfo(cx, def)).kind;
}

export class UseFinder {
  readonly uses: Use[] = [];
  /** The outer variables that are named, even if they are not used, in the order of their first mention. */
  readonly mentioned = new Map<number, OuterPlace>();
  readonly #declared = new Set<number>();
  readonly #surroundings: Surroundings;

  constructor(surroundings: Surroundings, parameters: readonly Pattern[], body: Expr) {
    this.#surroundings = surroundings;
    for (const parameter of parameters) this.#match(parameter, null);
    this.#visit(body);
  }

  #use(place: OuterPlace | null, mode: Use["mode"]): void {
    if (place === null) return;
    const { cx, owner } = this.#surroundings;
    const isCopied = mode === "value" && isCopy(cx, typeOfPlace(place), owner);
    this.uses.push({ place, mode: isCopied ? "ref" : mode });
  }

  #root(variable: Variable, type: Type): OuterPlace | null {
    if (this.#declared.has(variable.id)) return null;
    this.#surroundings.settle(type);
    const place = { variable, steps: [], types: [type] };
    this.mentioned.set(variable.id, place);
    return place;
  }

  /**
   * Visits what a place evaluates on its way. Null unless the place lies outside the closure. An overloaded step
   * borrows its base, and what it leads to is no part of that.
   */
  #place(whole: Expr, mutable = false): OuterPlace | null {
    switch (whole.kind) {
      case "Local":
        return this.#root(whole.variable, whole.type);
      case "Field":
        return project(this.#place(whole.base, mutable), whole.index, whole.type);
      case "Dereference": {
        const pointer = this.#place(whole.operand, mutable && passesOnMutation(whole.operand));
        if (isBuiltIn(whole)) return project(pointer, "*", whole.type);
        this.#use(pointer, borrowing(mutable));
        return null;
      }
      case "Index": {
        const base = this.#place(whole.base, mutable);
        this.#use(base, borrowing(mutable && !isBuiltIn(whole)));
        this.#visit(whole.index);
        return isBuiltIn(whole) ? project(base, "inside", whole.type) : null;
      }
      case "Extended":
        return this.#place(whole.operand, mutable);
      default:
        this.#visit(whole);
        return null;
    }
  }

  #access(whole: Expr, mode: Use["mode"]): void {
    this.#use(this.#place(whole, mode === "ref mut"), mode);
  }

  /** Visits a statement or an arm, or an expression whose value is taken. */
  readonly #visit = (node: Part): void => {
    switch (node.kind) {
      case "Local":
      case "Field":
      case "Dereference":
      case "Index":
        this.#access(node, "value");
        break;
      case "Borrow":
        this.#access(node.operand, borrowing(node.mutable));
        break;
      case "Assign":
      case "CompoundAssign":
        this.#access(node.target, "ref mut");
        this.#visit(node.value);
        break;
      case "AssemblyOperand":
        if (node.input !== null) this.#visit(node.input);
        if (node.output !== null) this.#access(node.output, "ref mut");
        break;
      case "OverloadedCall": {
        this.#surroundings.settle(node.callee.type);
        const kind = kindOfCall(this.#surroundings.cx, node, this.#surroundings.closures);
        this.#access(node.callee, kind === "FnOnce" ? "value" : borrowing(kind === "FnMut"));
        node.operands.forEach(this.#visit);
        break;
      }
      case "Construct":
        node.fields.forEach(this.#visit);
        if (node.base !== null) this.#takeOtherFields(node, node.base);
        break;
      case "LetStatement": {
        const place = node.value && this.#place(node.value, borrowsMutably(node.pattern));
        if (node.otherwise !== null) {
          if (looksAtValue(node.pattern)) this.#use(place, "ref");
          this.#visit(node.otherwise);
        }
        this.#match(node.pattern, place);
        break;
      }
      case "Let": {
        const place = this.#place(node.scrutinee, borrowsMutably(node.pattern));
        this.#use(place, "ref");
        this.#match(node.pattern, place);
        break;
      }
      case "Match": {
        const mutable = node.arms.some((arm) => borrowsMutably(arm.pattern));
        const place = this.#place(node.scrutinee, mutable);
        if (node.arms.length === 0 || node.arms.some((arm) => looksAtValue(arm.pattern))) this.#use(place, "ref");
        for (const { pattern, guard, body } of node.arms) {
          this.#match(pattern, place);
          if (guard !== null) this.#visit(guard);
          this.#visit(body);
        }
        break;
      }
      case "Closure":
      case "AsyncBlock":
        this.#surroundings.settle(node.type);
        for (const { place, mode } of present(this.#surroundings.captured.get(node.def))) {
          this.#use(this.#root(place.variable, place.types[0]) && place, mode);
        }
        break;
      default:
        forEachChild(WithPlainPatterns, node, this.#visit);
    }
  };

  #takeOtherFields({ type, fields }: Extract<Expr, { kind: "Construct" }>, base: Expr): void {
    const place = this.#place(base);
    if (place === null) return;
    const { cx, owner } = this.#surroundings;
    fieldTypes(cx, type, 0, owner).forEach((fieldType, index) => {
      if (!fields.some((field) => field.index === index)) this.#use(project(place, index, fieldType), "value");
    });
  }

  #match(pattern: Pattern, place: OuterPlace | null): void {
    switch (pattern.kind) {
      case "BindingPattern":
        this.#declared.add(pattern.variable.id);
        this.#use(place, pattern.mode);
        if (pattern.subpattern !== null) this.#match(pattern.subpattern, place);
        break;
      case "ConstantPattern":
      case "RangePattern":
        this.#use(place, "ref");
        break;
      case "VariantPattern": {
        const { type } = pattern;
        const isTest = type.kind === "Adt" && adtOf(this.#surroundings.cx, type.def).variants.length > 1;
        if (isTest) this.#use(place, "ref");
        for (const { index, pattern: field } of pattern.fields) {
          this.#match(field, project(place, isTest ? "inside" : index, field.type));
        }
        break;
      }
      case "SlicePattern":
        if (pattern.type.kind === "Slice") this.#use(place, "ref");
        for (const part of [...pattern.prefix, pattern.rest, ...pattern.suffix]) {
          if (part !== null) this.#match(part, project(place, "inside", part.type));
        }
        break;
      case "DereferencePattern":
        this.#match(pattern.pattern, project(place, "*", pattern.pattern.type));
        break;
      case "OrPattern":
        for (const alternative of pattern.alternatives) this.#match(alternative, place);
        break;
    }
  }
}

/** A `match` that binds or compares any part of its scrutinee borrows all of it. */
function looksAtValue(pattern: Pattern): boolean {
  let found = false;
  forEachNode(WithPlainPatterns, pattern, ({ kind }) => {
    found ||= kind === "BindingPattern" || kind === "ConstantPattern" || kind === "RangePattern";
  });
  return found;
}
