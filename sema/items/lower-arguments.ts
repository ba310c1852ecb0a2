/** Matches the generic arguments of a path's segment with a definition's parameters. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import { lowerAnonymousConst } from "./anonymous-constants.ts";
import type { Syntax } from "./declarations.ts";
import { type GenericParameter, genericsOf, parameterType } from "./generics.ts";
import { traitNamedBy } from "./lower-bounds.ts";
import { lowerLifetime, lowerType, refuse, type Scope } from "./lower-type.ts";
import { suggestedByParameter } from "./object-lifetimes.ts";
import { defaultOf, typeOf } from "./type-of.ts";

type Argument = Exclude<Syntax<"GenericArgument">, { kind: "LifetimeArgument" }>;

/** All the arguments of `def`: `known` (its parent's, or a trait's `Self`), then those of the segment. */
export function lowerArguments(
  scope: Scope,
  def: Def,
  known: readonly Type[],
  segment: Syntax<"Segment"> | undefined,
  span: Span,
  inferAll: boolean,
): Type[] {
  const parameters = genericsOf(scope.cx, def).parameters.slice(known.length);
  const written = segment?.arguments?.arguments ?? [];
  const lifetimes = written.filter((argument) => argument.kind === "LifetimeArgument");
  const others = written.filter((argument) => argument.kind !== "LifetimeArgument");
  const infer = inferAll && others.length === 0;
  const counted = countsAgree(
    scope,
    def,
    parameters,
    lifetimes.length,
    infer ? null : others.length,
    segment?.name.span ?? span,
  );

  const args = [...known];
  const argumentFor = (parameter: GenericParameter): Type => {
    if (parameter.sort === "lifetime") {
      const given = parameter.isHidden ? undefined : lifetimes.shift();
      return given ? lowerLifetime(scope, given.lifetime) : types.erasedRegion;
    }
    const given = parameter.isHidden ? undefined : others.shift();
    if (given) return lowerArgument(scope, parameter, given, args);
    if (scope.infer && (infer || parameter.isHidden)) return scope.infer(span);
    return counted && parameter.hasDefault
      ? substitute(defaultOf(scope.cx, present(parameter.def)), args)
      : types.error;
  };
  for (const parameter of parameters) args.push(argumentFor(parameter));
  return args;
}

function lowerArgument(scope: Scope, parameter: GenericParameter, argument: Argument, earlier: readonly Type[]): Type {
  const { cx } = scope;
  const def = present(parameter.def);
  if (argument.kind === "ConstArgument") {
    if (parameter.sort === "const") return lowerAnonymousConst(cx, argument.value.def, typeOf(cx, def));
    return refuse(scope, argument.value.span, "E0747", `\`${def.name}\` takes a type, but this is a constant`);
  }
  const { type } = argument;
  if (parameter.sort === "type" || type.kind === "InferredType")
    return lowerType(scope, type, mayBeObject(type) ? suggestedByParameter(scope, def, earlier) : []);
  if (type.kind === "PathType" && type.path.kind === "ResolvedPath" && type.path.target.kind === "Def") {
    const named = type.path.target.def;
    if (named.kind === "ConstParameter") return parameterType(cx, named);
    if (named.kind === "Const") return types.unevaluated(named, []);
  }
  return refuse(scope, type.span, "E0747", `\`${def.name}\` takes a constant, but this is a type`);
}

/** Before edition 2021, the bare name of a trait is a trait object too. */
const mayBeObject = (type: Syntax<"Type">): boolean =>
  type.kind === "DynamicType" || (type.kind === "PathType" && traitNamedBy(type.path) !== null);

function countsAgree(
  scope: Scope,
  def: Def,
  parameters: readonly GenericParameter[],
  lifetimes: number,
  others: number | null,
  span: Span,
): boolean {
  const complain = (what: string, expected: string, given: number): false => {
    refuse(scope, span, "E0107", `\`${def.name}\` takes ${expected} ${what} argument(s), but is given ${given}`);
    return false;
  };
  const declared = parameters.filter(({ sort }) => sort === "lifetime").length;
  // A function's late-bound lifetimes are not given, so fewer are fine there.
  if (lifetimes > declared || (lifetimes > 0 && lifetimes < declared && def.kind !== "Function")) {
    return complain("lifetime", `${declared}`, lifetimes);
  }
  if (others === null) return true;
  const visible = parameters.filter(({ sort, isHidden }) => sort !== "lifetime" && !isHidden);
  const least = visible.filter(({ hasDefault }) => !hasDefault).length;
  if (others >= least && others <= visible.length) return true;
  return complain("generic", least === visible.length ? `${least}` : `${least} to ${visible.length}`, others);
}

export function refuseArguments(scope: Scope, segment: Syntax<"Segment"> | undefined): void {
  if (segment?.arguments && segment.arguments.arguments.length > 0) {
    refuse(scope, segment.arguments.span, "E0109", `\`${segment.name.name}\` takes no generic arguments`);
  }
}
