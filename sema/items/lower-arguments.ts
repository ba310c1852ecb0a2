/** Matches the generic arguments of a path's segment with a definition's parameters. */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import type { Resolved } from "../../ir/syntax/resolved.ts";
import { substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Form } from "../../nanopass/index.ts";
import { counted, describeType } from "../describe.ts";
import { constParameterAs, lowerAnonymousConst } from "./anonymous-constants.ts";
import type { Syntax } from "./declarations.ts";
import { traitOfMember } from "./declarations.ts";
import { type GenericParameter, genericParentOf, genericsOf } from "./generics.ts";
import { earlyLifetimeCount, isLateBound } from "./late-bound.ts";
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
  if (def.kind !== "Trait" || inferAll) refuseConstraints(scope, segment);
  const isCounted = countsAgree(
    scope,
    def,
    parameters,
    lifetimes.length,
    infer ? null : others.length,
    segment?.name.span ?? span,
  );

  const late = written.find((argument, index) => argument.kind === "LifetimeArgument" && index >= lifetimes.length);
  if (isCounted && late?.kind === "LifetimeArgument")
    refuse(scope, late.lifetime.span, "E0747", "lifetime arguments must come before the others");
  const args = [...known];
  const argumentFor = (parameter: GenericParameter): Type => {
    if (parameter.sort === "lifetime") {
      const given = parameter.isHidden ? undefined : lifetimes.shift();
      return given ? lowerLifetime(scope, given.lifetime) : types.erasedRegion;
    }
    const given = parameter.isHidden ? undefined : others.shift();
    if (given) return lowerArgument(scope, parameter, given, args);
    if (scope.infer && (infer || parameter.isHidden)) return scope.infer(span);
    return isCounted && parameter.hasDefault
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
    if (named.kind === "ConstParameter") return constParameterAs(cx, named, typeOf(cx, def), type.span);
    if (named.kind === "Const" && genericParentOf(named) === null) {
      const [actual, wanted] = [typeOf(cx, named), typeOf(cx, def)];
      if (actual === wanted || (actual.flags | wanted.flags) !== 0) return types.unevaluated(named, []);
      return refuse(
        scope,
        type.span,
        "E0308",
        `mismatched types: expected ${describeType(cx, wanted)}, found ${describeType(cx, actual)}`,
      );
    }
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
  const complain = (what: string, least: number, most: number, given: number): false => {
    const expected =
      least === most
        ? counted(most, what)
        : given > most
          ? `at most ${counted(most, what)}`
          : `at least ${counted(least, what)}`;
    refuse(scope, span, "E0107", `\`${def.name}\` takes ${expected}, but is given ${given || "none"}`, {
      secondary: def.crate.isLibrary ? [] : [{ span: def.span, message: "defined here" }],
    });
    return false;
  };
  // A function's late-bound lifetimes are not given.
  // Name resolution fills in those that a type leaves out, but does not know the ones of an associated type.
  const mayLeaveOut = def.kind !== "TypeAlias" || traitOfMember(def) === null || others === null;
  const declared = lifetimes === 0 && mayLeaveOut ? 0 : earlyLifetimeCount(scope.cx, def);
  const hasLate = (): boolean => parameters.some((it) => isLateBound(scope.cx, def, it));
  if (lifetimes !== declared && !hasLate()) return complain("lifetime argument", declared, declared, lifetimes);
  if (others === null) return true;
  const visible = parameters.filter(({ sort, isHidden }) => sort !== "lifetime" && !isHidden);
  const least = visible.filter(({ hasDefault }) => !hasDefault).length;
  return (others >= least && others <= visible.length) || complain("generic argument", least, visible.length, others);
}

export function refuseArguments(scope: Scope, segment: Syntax<"Segment"> | undefined): void {
  if (!segment?.arguments) return;
  refuseConstraints(scope, segment);
  if (segment.arguments.arguments.length > 0)
    refuse(scope, segment.arguments.span, "E0109", `\`${segment.name.name}\` takes no generic arguments`);
}

/** Before the last segment, only the trait of a member and the enum of a variant may have arguments. */
export function refuseArgumentsOfPrefix(
  scope: Scope,
  { target, segments }: Form<typeof Resolved, "ResolvedPath">,
): void {
  const isMember = target.kind === "Def" && (target.def.kind === "Variant" || traitOfMember(target.def) !== null);
  for (let index = 0; index < segments.length - (isMember ? 2 : 1); index++) refuseArguments(scope, segments[index]);
}

export function refuseConstraints(scope: Scope, segment: Syntax<"Segment"> | undefined): void {
  const constraint = segment?.arguments?.constraints[0];
  if (constraint) refuse(scope, constraint.span, "E0229", "an associated type can be constrained only in a bound");
}
