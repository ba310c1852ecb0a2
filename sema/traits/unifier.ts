/** Inference variables and unification. Lifetimes are erased here, so there is no subtyping. */

import { mapArgs } from "../../ir/types/fold.ts";
import { sameHead } from "../../ir/types/intern.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type InferenceVariable, type Type, type VariableSort } from "../../ir/types/type.ts";

export const hasVariables = (type: Type): boolean => (type.flags & Has.Variable) !== 0;
export const hasErrors = (type: Type): boolean => (type.flags & Has.Error) !== 0;

/** A variable about which nothing is known, not even that it is a number. */
export const isUnknown = (type: Type): boolean => type.kind === "Variable" && type.sort === "general";
export const isIntegral = (type: Type): boolean =>
  type.kind === "Integer" || (type.kind === "Variable" && type.sort === "integer");
export const isFloating = (type: Type): boolean =>
  type.kind === "Float" || (type.kind === "Variable" && type.sort === "float");

export class Unifier {
  readonly #values: (Type | null)[] = [];
  /** The variables that have been bound, in order. Undoing a probe unwinds it; waiting obligations watch it. */
  readonly trail: number[] = [];

  /** In a body that defines opaque types, the variable for what each stands for. */
  readonly definedOpaques = new Map<Type, Type>();
  #mayDefine = false;

  fresh(sort: VariableSort = "general"): InferenceVariable {
    return types.variable(this.#values.push(null) - 1, sort);
  }

  /** Follows bound variables at the top only. */
  shallow(type: Type): Type {
    let current = type;
    while (current.kind === "Variable") {
      const value = this.#values[current.index];
      if (value === null) break;
      current = value;
    }
    return current;
  }

  readonly #resolve = (type: Type): Type => {
    if (!hasVariables(type)) return type;
    const top = this.shallow(type);
    return hasVariables(top) ? mapArgs(top, this.#resolve) : top;
  };

  /** Replaces every bound variable. */
  resolve<T extends Type>(type: T): T extends InferenceVariable ? Type : T;
  resolve(type: Type): Type {
    return this.#resolve(type);
  }

  /** Numbers the variables of a resolved type from zero, so that questions of the same shape share an answer. */
  canonical(type: Type): Type {
    const seen: Type[] = [];
    const visit = (part: Type): Type => {
      if (!hasVariables(part)) return part;
      if (part.kind !== "Variable") return mapArgs(part, visit);
      const index = seen.indexOf(part);
      return types.variable(index >= 0 ? index : seen.push(part) - 1, part.sort);
    };
    return visit(type);
  }

  /** Runs `action` and undoes all that it did to variables. Its result must not mention those that it made. */
  probe<Result>(action: () => Result): Result {
    const [bound, made] = [this.trail.length, this.#values.length];
    const result = action();
    this.#undo(bound);
    this.#values.length = made;
    return result;
  }

  /** Keeps the bindings that `action` makes only if it succeeds. */
  attempt<Result>(action: () => Result | null): Result | null {
    const bound = this.trail.length;
    const result = action();
    if (result === null) this.#undo(bound);
    return result;
  }

  /** Makes the two equal, or else changes nothing. */
  unify(a: Type, b: Type): boolean {
    const bound = this.trail.length;
    if (this.#unify(a, b)) return true;
    this.#undo(bound);
    return false;
  }

  /**
   * Where a value meets a type, an opaque type of this body is also equal to what it stands for. To traits it is not,
   * so the result of a recursive call has just its declared bounds.
   */
  unifyDefining(a: Type, b: Type): boolean {
    this.#mayDefine = true;
    const result = this.unify(a, b);
    this.#mayDefine = false;
    return result;
  }

  canUnify(a: Type, b: Type): boolean {
    const bound = this.trail.length;
    const result = this.#unify(a, b);
    this.#undo(bound);
    return result;
  }

  #undo(bound: number): void {
    for (let index = bound; index < this.trail.length; index++) this.#values[this.trail[index]] = null;
    this.trail.length = bound;
  }

  #unify(left: Type, right: Type): boolean {
    if (left === right) return true;
    const a = this.shallow(left);
    const b = this.shallow(right);
    if (a === b) return true;
    if (this.definedOpaques.size > 0 && (this.#define(a, b) || this.#define(b, a))) return true;
    if (a.kind === "Variable" && b.kind === "Variable") {
      // The younger variable gives way, which keeps chains short.
      const aGivesWay = a.sort === b.sort ? a.index > b.index : a.sort === "general";
      return aGivesWay ? this.#bind(a, b) : this.#bind(b, a);
    }
    if (a.kind === "Variable") return this.#bind(a, b);
    if (b.kind === "Variable") return this.#bind(b, a);
    if (a.kind === "Error" || b.kind === "Error") return true;
    const flexible = Has.Variable | Has.Error | (this.#mayDefine ? Has.Opaque : 0);
    if (((a.flags | b.flags) & flexible) === 0 || !sameHead(a, b)) return false;
    for (let index = 0; index < a.args.length; index++) if (!this.#unify(a.args[index], b.args[index])) return false;
    return true;
  }

  #define(opaque: Type, other: Type): boolean {
    if (opaque.kind !== "Opaque" || sameHead(opaque, other)) return false;
    for (const [defined, hidden] of this.definedOpaques) {
      const applies =
        other === this.shallow(hidden)
          ? this.#mayDefine || other.kind === "Variable"
          : this.#mayDefine && !isUnknown(other);
      if (applies && sameHead(defined, opaque)) return this.unify(defined, opaque) && this.unify(hidden, other);
    }
    return false;
  }

  #bind(variable: InferenceVariable, value: Type): boolean {
    const { sort } = variable;
    const fits =
      sort === "general" ? !this.#occurs(variable, value) : sort === "integer" ? isIntegral(value) : isFloating(value);
    if (!fits && value.kind !== "Error") return false;
    this.#values[variable.index] = value;
    this.trail.push(variable.index);
    return true;
  }

  #occurs(variable: Type, type: Type): boolean {
    if (!hasVariables(type)) return false;
    const top = this.shallow(type);
    return top === variable || top.args.some((part) => this.#occurs(variable, part));
  }
}

/** A quick test that makes no variables: false only if no arguments can make the declared `pattern` equal `type`. */
export function mayMatch(pattern: Type, type: Type): boolean {
  switch (pattern.kind) {
    case "Parameter":
    case "Projection":
    case "Unevaluated":
    case "Opaque":
    case "Error":
      return true;
  }
  if (type.kind === "Variable")
    return type.sort === "general" || pattern.kind === (type.sort === "integer" ? "Integer" : "Float");
  if (type.kind === "ErasedRegion" || type.kind === "Error") return true;
  if (!sameHead(pattern, type)) return false;
  for (let index = 0; index < type.args.length; index++)
    if (!mayMatch(pattern.args[index], type.args[index])) return false;
  return true;
}
