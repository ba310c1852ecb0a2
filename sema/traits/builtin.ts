/** The impls that the compiler provides. */

import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { FunctionPointerType, Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { adtOf } from "../items/adt.ts";
import { isAutoTrait, roleOf } from "../items/declarations.ts";
import { requireFiniteSize } from "../items/finite-size.ts";
import { implsOf } from "../items/impls.ts";
import { superPredicatesOf } from "../items/predicates.ts";
import { signatureOf, typeOf } from "../items/type-of.ts";
import {
  capturedTypes,
  closureKindOf,
  closureKinds,
  closureSignature,
  kindOfCallTrait,
  savedTypes,
} from "./closures.ts";
import { normalizeWith } from "./normalize.ts";
import { isInTrait, revealOpaque } from "./opaque.ts";
import { addPredicates } from "./select.ts";
import type { Solver } from "./solver.ts";
import { hasVariables } from "./unifier.ts";
import { unsizeGoals } from "./unsize.ts";

/** The goals that a built-in impl rests on, or null if there is none. May bind variables. */
export function builtinGoals(solver: Solver, goal: TraitReference): Predicate[] | "ambiguous" | null {
  const { cx } = solver;
  const [self] = goal.args;
  const nested: Predicate[] = [];
  const forParts = (parts: readonly Type[] | null): Predicate[] | null => {
    for (const part of parts ?? []) nested.push(types.trait(goal.def, [normalizeWith(solver, part, nested)]));
    return parts && nested;
  };
  const role = roleOf(goal.def);
  switch (role) {
    case "sized":
      return forParts(sizedParts(cx, self));
    case "copy":
    case "clone":
      return forParts(copiedParts(cx, self));
    case "unsize":
      return unsizeGoals(solver, self, goal.args[1]);
    case "pointee_trait":
    case "discriminant_kind":
    case "destruct":
    case "async_destruct":
      return nested;
    case "tuple_trait":
      return self.kind === "Tuple" ? nested : null;
    case "fn_ptr_trait":
      return self.kind === "FunctionPointer" ? nested : null;
    case "future_trait":
      return self.kind === "Coroutine" ? nested : null;
  }
  if (kindOfCallTrait(role)) return callGoals(solver, goal, role);
  if (goal.def.kind === "TraitAlias") {
    addPredicates(solver, superPredicatesOf(cx, goal.def), goal.args, nested);
    return nested;
  }
  // An impl of an auto trait for a constructor, positive or negative, replaces the structural rule for it.
  if (!isAutoTrait(goal.def) || implsOf(cx, goal.def).specificTo(self).length > 0) return null;
  if (self.kind === "Opaque" && hasVariables(self) && isInTrait(self.def)) return "ambiguous";
  return self.kind === "Coroutine" && role === "unpin" ? null : forParts(constituents(solver, self));
}

function sizedParts(cx: Context, type: Type): readonly Type[] | null {
  switch (type.kind) {
    case "Str":
    case "Slice":
    case "Dynamic":
    case "Foreign":
    case "Parameter":
    case "Projection":
    case "Opaque":
      return null;
    case "Tuple":
      return type.args.slice(-1);
    case "Adt": {
      const last = type.def.kind === "Struct" ? adtOf(cx, type.def).variants[0].fields.at(-1) : undefined;
      if (last === undefined) return [];
      requireFiniteSize(cx, type.def);
      // Looking through the declared type first keeps `Vec<T>` from waiting on `T`.
      const declared = typeOf(cx, last);
      const look = (part: Type): readonly Type[] => sizedParts(cx, part)?.flatMap(look) ?? [part];
      return look(declared).map((part) => instantiate(part, type.args));
    }
    default:
      return [];
  }
}

/** The library has the impls of `Copy` and `Clone` for the types that it can name. */
function copiedParts(cx: Context, type: Type): readonly Type[] | null {
  switch (type.kind) {
    case "Variable":
    case "FunctionItem":
    case "FunctionPointer":
      return [];
    case "Tuple":
      return type.args;
    case "Closure":
      return capturedTypes(cx, type);
    default:
      return null;
  }
}

/** The types that an auto trait must hold for. */
function constituents(solver: Solver, type: Type): readonly Type[] | null {
  const { cx } = solver;
  switch (type.kind) {
    case "Dynamic":
    case "Foreign":
    case "Parameter":
    case "Projection":
      return null;
    case "Reference":
    case "Pointer":
    case "Slice":
    case "Array":
      return [type.args[0]];
    case "Tuple":
      return type.args;
    case "Closure":
      return capturedTypes(cx, type);
    case "Coroutine":
      return [
        ...capturedTypes(cx, type),
        ...(solver.environment.purpose === "suspensions" ? savedTypes(cx, type) : []),
      ];
    case "Opaque": {
      // Auto traits leak through an opaque type, except into the body that is still defining it.
      if (solver.isDefining(type.def)) return [];
      const hidden = revealOpaque(solver, type);
      return hidden === type ? null : [hidden];
    }
    case "Adt":
      if (roleOf(type.def) === "phantom_data") return type.args;
      return adtOf(cx, type.def).variants.flatMap(({ fields }) =>
        fields.map((field) => instantiate(typeOf(cx, field), type.args)),
      );
    default:
      return [];
  }
}

/** The signature of a function item, a function pointer or a closure. Not normalised. */
export function callableSignature(cx: Context, type: Type): FunctionPointerType | null {
  if (type.kind === "FunctionItem") return instantiate(signatureOf(cx, type.def), type.args);
  if (type.kind === "Closure") return closureSignature(cx, type);
  return type.kind === "FunctionPointer" ? type : null;
}

function callGoals(solver: Solver, goal: TraitReference, role: string | null): Predicate[] | null {
  const { cx } = solver;
  const [self, inputs] = goal.args;
  const declared = callableSignature(cx, self);
  if (declared === null || declared.isUnsafe || declared.isVariadic || declared.abi !== "Rust") return null;
  const kind = self.kind === "Closure" ? closureKindOf(cx, self) : null;
  if (kind !== null && closureKinds.indexOf(kind) > closureKinds.indexOf(kindOfCallTrait(role) ?? "FnOnce"))
    return null;
  const nested: Predicate[] = [];
  const signature = normalizeWith(solver, declared, nested);
  // The type of a pointer may name any result, but only one with a size can be returned.
  const sized = self.kind === "FunctionPointer" ? solver.langGoal("sized", signature.output) : null;
  if (sized) nested.push(sized);
  const future = role?.startsWith("async") ? solver.langGoal("future_trait", signature.output) : null;
  if (future) nested.push(future);
  return solver.unify(types.tuple(signature.inputs), inputs) ? nested : null;
}
