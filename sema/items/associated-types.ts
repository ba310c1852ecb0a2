/**
 * Finds the trait that `T::Name` means. Bounds may themselves mention `T::Name`, so the search reads their syntax and
 * lowers only those that lead to the name.
 */

import { present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { instantiate, substitute } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { showType } from "../../ir/types/show.ts";
import type { ProjectionType, TraitReference, Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { didYouMean } from "../describe.ts";
import { defineQuery, type Query } from "../query.ts";
import { adtOf } from "./adt.ts";
import { declarationOf, findMember, genericsSyntaxOf, membersOf, type Syntax } from "./declarations.ts";
import { declaredArgs, genericParentOf, parameterType, selfParameter } from "./generics.ts";
import { lowerArguments } from "./lower-arguments.ts";
import { lowerTraitReference, traitNamedBy } from "./lower-bounds.ts";
import { declarationScope, lowerType, refuse, type Scope } from "./lower-type.ts";
import { implementedTrait } from "./type-of.ts";

type Path = Syntax<"Path">;

/** The parameter that a type names outright, or for `Self` its trait or impl. */
export function subjectOf(type: Syntax<"Type">): Def | null {
  if (type.kind !== "PathType" || type.path.kind !== "ResolvedPath") return null;
  const { target } = type.path;
  return target.kind === "Self" || (target.kind === "Def" && target.def.kind === "TypeParameter") ? target.def : null;
}

/** The bounds that one item writes on a parameter or on `Self`, inline or in its where-clause. */
export function boundsWrittenOn(item: Def, subject: Def): Syntax<"Bound">[] {
  const { parameters = [], predicates = [] } = genericsSyntaxOf(item) ?? {};
  return [
    ...parameters.flatMap((it) => (it.kind === "TypeParameter" && it.def === subject ? it.bounds : [])),
    ...predicates.flatMap((it) => (it.kind === "TypePredicate" && subjectOf(it.type) === subject ? it.bounds : [])),
  ];
}

export function superBoundsOf(trait: Def): Syntax<"Bound">[] {
  return [...declarationOf(trait, "TraitDeclaration").bounds, ...boundsWrittenOn(trait, trait)];
}

const pathsOf = (bounds: readonly Syntax<"Bound">[]): Path[] =>
  bounds.flatMap((bound) => (bound.kind === "TraitBound" && bound.modifier !== "?" ? [bound.path] : []));

/** A trait and all the traits above it. */
export const traitAncestry: Query<Def, readonly Def[]> = defineQuery("supertrait list", (cx, trait) => {
  const above = pathsOf(superBoundsOf(trait)).flatMap((path) => {
    const def = traitNamedBy(path);
    return def ? traitAncestry(cx, def) : [];
  });
  return [...new Set([trait, ...above])];
});

/** Those of the trait and of the traits above it. */
export function associatedTypesOf(cx: Context, trait: Def): Def[] {
  return traitAncestry(cx, trait).flatMap((def) => membersOf(def).filter(({ kind }) => kind === "TypeAlias"));
}

/** The bounds that are being lowered in a search. One that is met again names a type of its own. */
const searched = new Set<Path>();

function searchBounds(scope: Scope, self: Type, bounds: readonly Syntax<"Bound">[], name: string): ProjectionType[] {
  const { cx } = scope;
  return pathsOf(bounds).flatMap((path) => {
    const trait = traitNamedBy(path);
    if (!trait || !traitAncestry(cx, trait).some((def) => findMember(def, name, "TypeAlias"))) return [];
    if (searched.has(path))
      cx.diagnostics.fatal(path.span, "E0391", `finding \`${name}\` in this bound needs the bound itself`);
    searched.add(path);
    try {
      return findAssociatedType(cx, lowerTraitReference(scope, self, path), name);
    } finally {
      searched.delete(path);
    }
  });
}

/** The associated types of that name in a trait or above it, each with its trait's arguments only. */
export function findAssociatedType(cx: Context, trait: TraitReference, name: string): ProjectionType[] {
  const member = findMember(trait.def, name, "TypeAlias");
  const inherited = searchBounds(declarationScope(cx, trait.def), selfParameter, superBoundsOf(trait.def), name);
  return [
    ...(member ? [types.projection(member, trait.args)] : []),
    ...inherited.map((it) => substitute(it, trait.args)),
  ];
}

function candidatesFor({ cx, owner }: Scope, subject: Def, name: string): ProjectionType[] {
  if (subject.kind === "Impl") {
    const trait = implementedTrait(cx, subject);
    return trait ? findAssociatedType(cx, trait, name) : [];
  }
  const isSelf = subject.kind === "Trait" || subject.kind === "TraitAlias";
  if (!isSelf && subject.kind !== "TypeParameter") return [];
  const found = isSelf ? findAssociatedType(cx, types.trait(subject, declaredArgs(cx, subject)), name) : [];
  const self = isSelf ? selfParameter : parameterType(cx, subject);
  for (let item: Def | null = owner; item !== null && item !== subject; item = genericParentOf(item)) {
    found.push(...searchBounds(declarationScope(cx, item), self, boundsWrittenOn(item, subject), name));
  }
  return found;
}

export function lowerAssociatedType(
  scope: Scope,
  { base, segment, span }: Extract<Path, { kind: "RelativePath" }>,
): Type {
  const { name } = segment.name;
  const subject = subjectOf(base);
  const found = subject ? candidatesFor(scope, subject, name) : [];
  const distinct = new Set(found.map((projection) => instantiate(projection)));
  if (distinct.size === 1) {
    const [{ def, args }] = found;
    return types.projection(def, lowerArguments(scope, def, args, segment, span, false));
  }
  const type = lowerType(scope, base);
  if (type === types.error) return type;
  const shown = showType(type);
  if (distinct.size > 1) {
    return refuse(scope, span, "E0221", `several bounds of \`${shown}\` have a type \`${name}\``, {
      help: `say which is meant, as in \`<${shown} as ${found[0].def.parent?.name}>::${name}\``,
    });
  }
  const variant =
    type.kind === "Adt" &&
    adtOf(scope.cx, type.def).variants.some(({ def }) => def.kind === "Variant" && def.name === name);
  if (variant) return refuse(scope, span, null, `\`${shown}::${name}\` is a variant, not a type`);
  const implemented = subject?.kind === "Impl" ? implementedTrait(scope.cx, subject)?.def : undefined;
  if (subject !== null && (type.kind === "Parameter" || implemented)) {
    const own = implemented ?? (subject.kind === "Trait" ? subject : null);
    const traits = own
      ? [own]
      : pathsOf(boundsWrittenOn(present(subject.parent), subject)).flatMap((path) => traitNamedBy(path) ?? []);
    return refuse(scope, segment.name.span, "E0220", `no bound of \`${shown}\` has a type \`${name}\``, {
      help: didYouMean(
        name,
        traits.flatMap((trait) => associatedTypesOf(scope.cx, trait).map((it) => it.name)),
      ),
    });
  }
  if (type.kind === "Adt" && type.def.kind === "Enum")
    return refuse(scope, segment.name.span, "E0599", `\`${shown}\` has no variant \`${name}\``);
  return refuse(scope, span, "E0223", `say which trait is meant: \`<${shown} as Trait>::${name}\``);
}
