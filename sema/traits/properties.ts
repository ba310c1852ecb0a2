/**
 * Questions about types that take trait solving. `owner` is the definition whose where-clauses are in force. With a
 * null `owner` the type is concrete, and opaque types and specialisable items are revealed.
 */

import { bug } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { instantiate } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { type FunctionPointerType, Has, type TraitReference, type Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { adtOf } from "../items/adt.ts";
import { roleOf } from "../items/declarations.ts";
import { requireFiniteSize } from "../items/finite-size.ts";
import { implsOf } from "../items/impls.ts";
import { typeOf } from "../items/type-of.ts";
import { findLangItem } from "../lang-items.ts";
import { memoize } from "../query.ts";
import { callableSignature } from "./builtin.ts";
import { isAbstract, structTail } from "./builtin-projections.ts";
import { capturedTypes } from "./closures.ts";
import { environmentOf } from "./environment.ts";
import { evaluate } from "./evaluate.ts";
import { normalizeFully } from "./normalize.ts";
import { requireFiniteProjections } from "./recursive-types.ts";
import { Solver } from "./solver.ts";

export const solverFor = (cx: Context, owner: Def | null): Solver => new Solver(cx, environmentOf(cx, owner));

const normalizeConcrete = memoize((cx, type: Type): Type => normalizeFully(solverFor(cx, null), type));

/** Erases lifetimes, resolves associated types and evaluates constants. */
export function normalize(cx: Context, declared: Type, owner: Def | null): Type {
  const type = instantiate(declared);
  if ((type.flags & (Has.Projection | Has.Opaque)) === 0) return type;
  return owner === null ? normalizeConcrete(cx, type) : normalizeFully(solverFor(cx, owner), type);
}

/** Substitutes concrete arguments, then normalises. */
export function monomorphize(cx: Context, type: Type, args: readonly Type[]): Type {
  return type.flags === 0 ? type : normalize(cx, instantiate(type, args), null);
}

export function holds(cx: Context, goal: TraitReference, owner: Def | null): boolean {
  const solver = solverFor(cx, owner);
  return evaluate(solver, normalizeFully(solver, instantiate(goal))) === "yes";
}

function hasLangTrait(cx: Context, role: string, type: Type, owner: Def | null): boolean {
  const trait = findLangItem(cx, role);
  return trait !== undefined && holds(cx, types.trait(trait, [type]), owner);
}

/** The built-in types are answered here, which also serves a `#![no_core]` crate that has no impls for them. */
export function isCopy(cx: Context, type: Type, owner: Def | null): boolean {
  switch (type.kind) {
    case "Reference":
      return !type.mutable;
    case "Array":
      return isCopy(cx, type.element, owner);
    case "Tuple":
    case "Closure":
      return fieldTypes(cx, type, 0, owner).every((field) => isCopy(cx, field, owner));
    case "Str":
    case "Slice":
    case "Dynamic":
    case "Foreign":
    case "Coroutine":
      return false;
    default:
      return type.kind === "Adt" || isAbstract(type) ? hasLangTrait(cx, "copy", type, owner) : true;
  }
}

export function isSized(cx: Context, type: Type, owner: Def | null): boolean {
  const tail = tailOf(cx, type, owner);
  if (isAbstract(tail)) return findLangItem(cx, "sized") === undefined || hasLangTrait(cx, "sized", type, owner);
  return tail.kind !== "Str" && tail.kind !== "Slice" && tail.kind !== "Dynamic" && tail.kind !== "Foreign";
}

/** Whether it has no `UnsafeCell` outside pointers. */
export function isFreeze(cx: Context, type: Type, owner: Def | null): boolean {
  if (isAbstract(type) || type.kind === "Dynamic") return hasLangTrait(cx, "freeze", type, owner);
  if (type.kind === "Coroutine" || (type.kind === "Adt" && roleOf(type.def) === "unsafe_cell")) return false;
  return inlineParts(cx, type, owner).every((part) => isFreeze(cx, part, owner));
}

export function needsDrop(cx: Context, type: Type, owner: Def | null): boolean {
  if (type.args.length === 0 && type.kind !== "Adt" && type.kind !== "Closure") {
    return type.kind === "Coroutine" || (isAbstract(type) && !isCopy(cx, type, owner));
  }
  const { dropNeeds } = environmentOf(cx, owner).answersFor(type);
  let answer = dropNeeds.get(type);
  if (answer === undefined) {
    answer = computeNeedsDrop(cx, type, owner);
    dropNeeds.set(type, answer);
  }
  return answer;
}

function computeNeedsDrop(cx: Context, type: Type, owner: Def | null): boolean {
  if (type.kind === "Dynamic" || type.kind === "Coroutine") return true;
  if (isAbstract(type)) return !isCopy(cx, type, owner);
  if (type.kind === "Array" && type.length === types.value(0n)) return false;
  if (type.kind === "Adt") {
    if (hasDestructor(cx, type.def) || roleOf(type.def) === "owned_box") return true;
    if (type.def.kind === "Union" || roleOf(type.def) === "manually_drop") return false;
  }
  return inlineParts(cx, type, owner).some((part) => needsDrop(cx, part, owner));
}

/** The types of all that a value holds in its own bytes. */
export function inlineParts(cx: Context, type: Type, owner: Def | null): readonly Type[] {
  if (type.kind === "Array" || type.kind === "Slice") return [type.element];
  if (type.kind === "Tuple" || type.kind === "Closure") return fieldTypes(cx, type, 0, owner);
  return type.kind === "Adt"
    ? adtOf(cx, type.def).variants.flatMap((_, index) => fieldTypes(cx, type, index, owner))
    : [];
}

/** Whether a struct, enum or union has an impl of `Drop`. */
export const hasDestructor = memoize((cx, adt: Def): boolean => {
  const drop = findLangItem(cx, "drop");
  return drop !== undefined && implsOf(cx, drop).specificTo(typeOf(cx, adt)).length > 0;
});

/** The normalised fields of one variant of a data type, of a tuple, or the captures of a closure or `async` block. */
export function fieldTypes(cx: Context, type: Type, variant: number, owner: Def | null): readonly Type[] {
  if (type.kind === "Tuple") return type.args;
  if (type.kind === "Closure" || type.kind === "Coroutine") {
    return capturedTypes(cx, type).map((captured) => normalize(cx, captured, owner));
  }
  if (type.kind !== "Adt") return bug(`a type of the kind ${type.kind} has no fields`);
  requireFiniteSize(cx, type.def);
  if (!type.def.crate.isLibrary) requireFiniteProjections(cx, type.def);
  const { fields } = adtOf(cx, type.def).variants[variant];
  return fields.map((field) => normalize(cx, instantiate(typeOf(cx, field), type.args), owner));
}

const concreteTail = memoize((cx, type: Type): Type => structTail(solverFor(cx, null), type, []));

/** The last field of the last field … of a struct or tuple: the part that may be unsized. */
export function tailOf(cx: Context, type: Type, owner: Def | null): Type {
  if (type.kind !== "Adt" && type.kind !== "Tuple") return type;
  return owner === null ? concreteTail(cx, type) : structTail(solverFor(cx, owner), type, []);
}

/** The normalised signature of a function item, a function pointer or a closure. */
export function callSignature(cx: Context, callee: Type, owner: Def | null): FunctionPointerType {
  const signature = normalize(cx, callableSignature(cx, callee) ?? bug(`a ${callee.kind} cannot be called`), owner);
  return signature.kind === "FunctionPointer" ? signature : bug("a signature changed its kind");
}

/** A where-clause may call any type `Sized`. If it is wrong, the item can never be used. */
export const isAssumedSized = (cx: Context, type: Type, owner: Def): boolean => hasLangTrait(cx, "sized", type, owner);
