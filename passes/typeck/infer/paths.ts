/** What a path means as a value, with all its generic arguments. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Syntax } from "../../../sema/items/declarations.ts";
import { roleOf } from "../../../sema/items/declarations.ts";
import { genericParentOf, genericsOf, ownParameters, parameterType } from "../../../sema/items/generics.ts";
import { earlyLifetimeCount, isLateBound } from "../../../sema/items/late-bound.ts";
import {
  lowerArguments,
  refuseArguments,
  refuseArgumentsOfPrefix,
  refuseConstraints,
} from "../../../sema/items/lower-arguments.ts";
import { lowerPathType } from "../../../sema/items/lower-type.ts";
import { typeOf } from "../../../sema/items.ts";
import { requireStable } from "../../expand/validate/features.ts";
import { constructorAsValue, resolveStructPath, variantIn } from "./constructors.ts";
import { failed, type Inference } from "./inference.ts";
import { isUnstable } from "./method-candidates.ts";
import { lookUpMember, type Member } from "./method-lookup.ts";
import type { Expr, SourcePath } from "./nodes.ts";

export type RelativePath = Extract<SourcePath, { kind: "RelativePath" }>;
type ResolvedPath = Extract<SourcePath, { kind: "ResolvedPath" }>;

export function checkPath(inference: Inference, path: SourcePath): Expr {
  if (path.kind === "RelativePath") return checkRelativePath(inference, path);
  const { cx } = inference;
  const { span, target, segments } = path;
  if (target.kind === "Local") {
    refuseArguments(inference.scope, segments.at(-1));
    return {
      kind: "Local",
      span,
      type: inference.variables.get(target.variable.id) ?? types.error,
      variable: target.variable,
    };
  }
  // Name resolution lets no primitive type stand for a value, so this is a path that has had its error.
  if (target.kind === "Primitive") return { ...failed(span), type: inference.bring(types.error, null, span) };
  const { def } = target;
  if (segments.length > 1) refuseArgumentsOfPrefix(inference.scope, path);
  if (def.kind === "Static" || def.kind === "ConstParameter") refuseArguments(inference.scope, segments.at(-1));
  if (target.kind === "Self" || def.kind === "Struct" || def.kind === "Variant") {
    return constructorAsValue(inference, resolveStructPath(inference, path), path);
  }
  if (def.kind === "Static") return { kind: "Static", span, type: inference.bring(typeOf(cx, def), null, span), def };
  if (def.kind === "ConstParameter") {
    return {
      kind: "ConstParameter",
      span,
      type: inference.bring(typeOf(cx, def), null, span),
      parameter: parameterType(cx, def),
    };
  }
  const lifetimes = segments.at(-1)?.arguments?.arguments.filter(({ kind }) => kind === "LifetimeArgument").length ?? 0;
  if (
    lifetimes > 0 &&
    lifetimes !== earlyLifetimeCount(cx, def) &&
    ownParameters(cx, def).some((it) => isLateBound(cx, def, it))
  ) {
    return inference.refuse(
      span,
      "E0794",
      `each call of \`${def.name}\` chooses its lifetimes, so they cannot be given`,
    );
  }
  return itemAsValue(
    inference,
    def,
    argumentsFor(inference, def, parentArguments(inference, def, path), segments.at(-1), span),
    path,
  );
}

function parentArguments(inference: Inference, def: Def, { self, segments, span }: ResolvedPath): readonly Type[] {
  const parent = genericParentOf(def);
  if (parent?.kind !== "Trait") return parent ? inference.freshArgs(parent) : [];
  const segment = segments.at(-2);
  const selfType = self ? inference.lower(self) : inference.fresh();
  if (self === null && segment !== undefined) inference.selflessPaths.push(selfType);
  if (self === null || segment === undefined) return argumentsFor(inference, parent, [selfType], segment, span);
  // Between `<` and `>` the trait is written as in a type, so arguments that are left out take their defaults.
  refuseConstraints(inference.scope, segment);
  return lowerArguments(inference.scope, parent, [selfType], segment, span, false).map((given) =>
    inference.bring(given, null, span),
  );
}

/** `known`, then what the segment gives or leaves to inference. */
export function argumentsFor(
  inference: Inference,
  def: Def,
  known: readonly Type[],
  segment: Syntax<"Segment"> | undefined,
  span: Span,
): readonly Type[] {
  if (!segment?.arguments) return inference.freshArgs(def, known);
  const args = lowerArguments(inference.scope, def, known, segment, span, true);
  return args.map((given, index) => (index < known.length ? given : inference.bringWritten(given, span)));
}

export function memberArguments(
  inference: Inference,
  { def, args }: Member,
  segment: Syntax<"Segment">,
): readonly Type[] {
  if (segment.arguments === null) return args;
  const { span } = segment.name;
  const given = argumentsFor(inference, def, args.slice(0, genericsOf(inference.cx, def).parentCount), segment, span);
  for (const [index, argument] of given.entries()) inference.demand(argument, args[index], span);
  return given;
}

function itemAsValue(inference: Inference, def: Def, args: readonly Type[], written: SourcePath): Expr {
  const { span } = written;
  inference.requireBoundsOf(def, args, span);
  if (def.parent?.kind === "Trait" && roleOf(def.parent) === "drop" && !inference.owner.crate.isLibrary)
    return inference.refuse(span, "E0040", "a destructor cannot be called by name", { help: "call `drop(value)`" });
  if (def.kind === "Function") return { kind: "FunctionItem", span, type: types.functionItem(def, args), written };
  return {
    kind: "NamedConstant",
    span,
    type: inference.bring(typeOf(inference.cx, def), args, span),
    def,
    args,
    written,
  };
}

/** In `Type::name` missing arguments are inferred; in `<Type>::name` they take their defaults, as in any type. */
export function baseOf(inference: Inference, { base, isBracketed }: RelativePath): Type {
  if (isBracketed || base.kind !== "PathType") return inference.lower(base);
  return inference.bring(lowerPathType(inference.scope, base.path, true), null, base.span);
}

function checkRelativePath(inference: Inference, path: RelativePath): Expr {
  const { span, segment, traits } = path;
  const self = inference.current(baseOf(inference, path));
  const variant = variantIn(inference, self, path);
  if (variant !== null) return constructorAsValue(inference, variant, path);
  const member = lookUpMember(inference, self, segment.name, traits);
  if (member === null) return failed(span);
  // The paths that desugaring writes have no segments, and may use what is unstable.
  const isWritten =
    path.base.kind !== "PathType" || path.base.path.kind !== "ResolvedPath" || path.base.path.segments.length > 0;
  if (isWritten && isUnstable(inference, member.def)) requireStable(inference.cx, segment.name.span, member.def);
  return itemAsValue(inference, member.def, memberArguments(inference, member, segment), path);
}
