/** From bounds as they are written to predicates and trait objects. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { mapArgs, substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Predicate, TraitReference, Type } from "../../ir/types/type.ts";
import { Stop } from "../../nanopass/index.ts";
import { didYouMean, listNames } from "../describe.ts";
import { requireDynCompatible } from "../traits/dyn-compatibility.ts";
import { requiresSizedSelf } from "../traits/objects.ts";
import { associatedTypesOf, findAssociatedType } from "./associated-types.ts";
import { findMember, isAutoTrait, type Syntax } from "./declarations.ts";
import { lowerArguments } from "./lower-arguments.ts";
import { lowerLifetime, lowerType, refuse, type Scope } from "./lower-type.ts";
import { objectLifetime, type Suggested } from "./object-lifetimes.ts";
import { elaborate, superPredicatesOf } from "./predicates.ts";

export function traitNamedBy(path: Syntax<"Path">): Def | null {
  if (path.kind !== "ResolvedPath" || path.target.kind !== "Def") return null;
  const { def } = path.target;
  return def.kind === "Trait" || def.kind === "TraitAlias" ? def : null;
}

/** The trait and its arguments, without the constraints on its associated types. */
export function lowerTraitReference(scope: Scope, self: Type, path: Syntax<"Path">): TraitReference {
  const def = traitNamedBy(path);
  if (path.kind === "ResolvedPath" && path.target.kind === "Primitive") throw new Stop("the trait is unresolved");
  if (def === null || path.kind !== "ResolvedPath")
    return scope.cx.diagnostics.fatal(path.span, "E0404", "this is not a trait");
  return types.trait(def, lowerArguments(scope, def, [self], path.segments.at(-1), path.span, false));
}

export function lowerBounds(scope: Scope, self: Type, bounds: readonly Syntax<"Bound">[]): Predicate[] {
  return bounds.flatMap((bound): Predicate[] => {
    if (bound.kind === "LifetimeBound") return [types.outlives(self, lowerLifetime(scope, bound.lifetime))];
    if (bound.kind === "CaptureBound" || bound.modifier === "?" || bound.modifier === "!") return [];
    const trait = lowerTraitReference(scope, self, bound.path);
    const constraints = bound.path.kind === "ResolvedPath" ? bound.path.segments.at(-1)?.arguments?.constraints : null;
    if (!constraints?.length) return [trait];
    refuseRepeats(scope, constraints);
    return [trait, ...constraints.flatMap((constraint) => lowerConstraint(scope, trait, constraint))];
  });
}

function refuseRepeats(scope: Scope, constraints: readonly Syntax<"Constraint">[]): void {
  const seen = new Set<string>();
  for (const { span, segment } of constraints) {
    const { name } = segment.name;
    if (seen.has(name) && segment.arguments === null) refuse(scope, span, "E0719", `\`${name}\` is constrained twice`);
    seen.add(name);
  }
}

function lowerConstraint(scope: Scope, trait: TraitReference, constraint: Syntax<"Constraint">): Predicate[] {
  const { segment, span } = constraint;
  const own = findMember(trait.def, segment.name.name, "TypeAlias");
  const [found, ...others] = own
    ? [types.projection(own, trait.args)]
    : findAssociatedType(scope.cx, trait, segment.name.name);
  if (others.some(({ def }) => def !== found.def))
    refuse(scope, span, "E0222", `several supertraits have a type \`${segment.name.name}\``);
  if (found === undefined) {
    refuse(scope, span, "E0220", `\`${trait.def.name}\` has no associated type \`${segment.name.name}\``, {
      help: didYouMean(
        segment.name.name,
        associatedTypesOf(scope.cx, trait.def).map(({ name }) => name),
      ),
    });
    return [];
  }
  const projection = types.projection(found.def, lowerArguments(scope, found.def, found.args, segment, span, false));
  if (constraint.kind === "BoundConstraint") return lowerBounds(scope, projection, constraint.bounds);
  return [types.binding(projection, lowerType(scope, constraint.type))];
}

export function lowerDynamic(scope: Scope, bounds: readonly Syntax<"Bound">[], span: Span, suggested: Suggested): Type {
  const expandAlias = (predicate: Predicate): Predicate[] =>
    predicate.kind === "Trait" && predicate.def.kind === "TraitAlias"
      ? superPredicatesOf(scope.cx, predicate.def).flatMap((inner) => expandAlias(substitute(inner, predicate.args)))
      : [predicate];
  const predicates = lowerBounds(scope, types.erasedSelf, bounds).flatMap(expandAlias);
  const traits = predicates.filter((predicate) => predicate.kind === "Trait");
  const principals = traits.filter(({ def }) => !isAutoTrait(def));
  if (traits.length === 0) return refuse(scope, span, "E0224", "a trait object needs at least one trait");
  if (principals.length > 1) {
    const extra = bounds.findLast((it) => it.kind === "TraitBound" && traitNamedBy(it.path) === principals[1].def);
    return refuse(scope, extra?.span ?? span, "E0225", "a trait object may add only auto traits to its first", {
      help: `define a trait with ${listNames(principals.map(({ def }) => def))} as its supertraits`,
    });
  }
  if (!scope.owner.crate.isLibrary && !isComplete(scope, bounds, predicates, span)) return types.error;
  if (traits.some(({ args }) => args.slice(1).includes(types.erasedSelf))) {
    return refuse(scope, span, "E0393", "a parameter that defaults to `Self` must be given in a trait object");
  }
  return types.dynamic(
    principals[0] ?? null,
    predicates.filter((predicate) => predicate.kind === "Binding"),
    traits.filter(({ def }) => isAutoTrait(def)),
    objectLifetime(scope, predicates, suggested, span),
  );
}

/** A trait object gives each associated type a value, itself or through a supertrait. */
function isComplete(
  scope: Scope,
  bounds: readonly Syntax<"Bound">[],
  predicates: readonly Predicate[],
  span: Span,
): boolean {
  const { cx } = scope;
  const written = bounds.flatMap((it) =>
    it.kind === "TraitBound" && it.path.kind === "ResolvedPath"
      ? (it.path.segments.at(-1)?.arguments?.constraints ?? [])
      : [],
  );
  const bounded = written.find(({ kind }) => kind === "BoundConstraint");
  if (bounded) {
    refuse(scope, bounded.span, null, "a trait object must give an associated type a value, not a bound");
    return false;
  }
  const unboundIn = (known: readonly Predicate[], members: readonly Def[]): Def[] =>
    members.filter((member) => !known.some((it) => it.kind === "Binding" && it.projection.def === member));
  const traits = predicates.filter((it) => it.kind === "Trait");
  const unwritten = unboundIn(
    predicates,
    traits.flatMap(({ def }) => associatedTypesOf(cx, def)),
  );
  if (unwritten.length === 0) return true;
  const missing = unboundIn(elaborate(cx, predicates), unwritten).filter((it) => !requiresSizedSelf(cx, it));
  if (missing.length === 0) return true;
  // A constraint that names no associated type has been reported, and was probably meant for the missing one.
  if (written.length > predicates.filter(({ kind }) => kind === "Binding").length) return false;
  if (traits.every(({ def }) => requireDynCompatible(cx, def, span))) {
    refuse(scope, span, "E0191", `this trait object must give a value to ${listNames(missing)}`, {
      help: `write \`dyn ${traits[0].def.name}<${missing.map(({ name }) => `${name} = …`).join(", ")}>\``,
    });
  }
  return false;
}

/** What a trait object's bounds say of `self`. */
export function boundsOfDynamic(dynamic: Type, self: Type): Predicate[] {
  const bounds = dynamic.args.filter((bound) => bound.kind === "Trait" || bound.kind === "Binding");
  return bounds.map((bound) => withSelf(bound, self));
}

export function withSelf<Bound extends Predicate>(bound: Bound, self: Type): Bound {
  // A trait object nested among the arguments keeps its own `Self`.
  const replace = (part: Type): Type =>
    part.kind === "Dynamic" ? part : part === types.erasedSelf ? self : mapArgs(part, replace);
  return mapArgs(bound, replace);
}
