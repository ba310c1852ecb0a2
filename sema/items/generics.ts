/** The generic parameters of definitions. A definition's arguments are its parent's, then its own. */

import type { Def } from "../../ir/def.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { defineQuery, type Query } from "../query.ts";
import { genericsSyntaxOf, type Syntax } from "./declarations.ts";

export interface GenericParameter {
  /** Null for a trait's `Self`. */
  readonly def: Def | null;
  readonly sort: "lifetime" | "type" | "const";
  /** The parameter as an argument. */
  readonly type: Type;
  readonly hasDefault: boolean;
  /** An `impl Trait` or an elided lifetime, which a path cannot give. */
  readonly isHidden: boolean;
}

export interface Generics {
  readonly parameters: readonly GenericParameter[];
  readonly parentCount: number;
}

/** The definition whose parameters and where-clauses `def` inherits. */
export function genericParentOf({ kind, parent }: Def): Def | null {
  switch (kind) {
    case "Variant":
    case "Field":
    case "Closure":
    case "Coroutine":
    case "InlineConst":
    case "Opaque":
      return parent;
    case "Function":
    case "Const":
    case "TypeAlias":
      return parent?.kind === "Trait" || parent?.kind === "Impl" ? parent : null;
    default:
      return null;
  }
}

export const selfParameter: Type = types.parameter(0, "Self");

export const genericsOf: Query<Def, Generics> = defineQuery("generics", (cx, def) => {
  const parent = genericParentOf(def);
  const parameters = parent === null ? [] : [...genericsOf(cx, parent).parameters];
  const parentCount = parameters.length;
  if (def.kind === "Trait" || def.kind === "TraitAlias") {
    parameters.push({ def: null, sort: "type", type: selfParameter, hasDefault: false, isHidden: true });
  }
  for (const syntax of genericsSyntaxOf(def)?.parameters ?? []) parameters.push(describe(syntax, parameters.length));
  return { parameters, parentCount };
});

function describe(syntax: Syntax<"GenericParameter">, index: number): GenericParameter {
  const { def } = syntax;
  if (syntax.kind === "LifetimeParameter") {
    const type = types.regionParameter(index, def.name);
    return { def, sort: "lifetime", type, hasDefault: false, isHidden: syntax.isElided };
  }
  return {
    def,
    sort: syntax.kind === "TypeParameter" ? "type" : "const",
    type: types.parameter(index, def.name),
    hasDefault: syntax.default !== null,
    isHidden: syntax.kind === "TypeParameter" && syntax.isImplTrait,
  };
}

export function ownParameters(cx: Context, def: Def): readonly GenericParameter[] {
  const { parameters, parentCount } = genericsOf(cx, def);
  return parameters.slice(parentCount);
}

/** A definition's parameters as its arguments, lifetimes included. */
export function declaredArgs(cx: Context, def: Def): readonly Type[] {
  return genericsOf(cx, def).parameters.map(({ type }) => type);
}

/** A definition's parameters as its arguments, with lifetimes erased. Empty if it is not generic. */
export const identityArgs = defineQuery<readonly Type[]>(
  "identity arguments",
  (cx, def) =>
    genericsOf(cx, def).parameters.map(({ sort, type }) => (sort === "lifetime" ? types.erasedRegion : type)),
  false,
);

/** What the name of a parameter denotes. A lifetime that no item declares belongs to a `for<…>` binder. */
export function parameterType(cx: Context, parameter: Def): Type {
  const declared = parameter.parent && genericsOf(cx, parameter.parent).parameters.find(({ def }) => def === parameter);
  return declared?.type ?? types.boundRegion(parameter);
}

/**
 * The arguments of an impl's member, from the impl's and from those that the trait's member was given. The two members
 * have the same type and const parameters, but may declare different lifetimes.
 */
export function rebaseArgs(cx: Context, from: Def, args: readonly Type[], to: Def, implArgs: readonly Type[]): Type[] {
  const { parameters, parentCount } = genericsOf(cx, from);
  const own = args.filter((_, index) => index >= parentCount && parameters[index].sort !== "lifetime");
  const next = ({ sort }: GenericParameter): Type =>
    sort === "lifetime" ? types.erasedRegion : (own.shift() ?? types.error);
  return [...implArgs, ...ownParameters(cx, to).map(next)];
}
