/** Finds where a declaration writes its bounds and the parts of its types. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import type { Predicate, Type } from "../../ir/types/type.ts";
import type { AnyNode, Form } from "../../nanopass/index.ts";
import { forEachChild } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import type { Syntax } from "../../sema/items/declarations.ts";
import { genericsSyntaxOf } from "../../sema/items/declarations.ts";
import { ownParameters, parameterType } from "../../sema/items/generics.ts";
import { lowerBounds } from "../../sema/items/lower-bounds.ts";
import { declarationScope, lowerType } from "../../sema/items/lower-type.ts";
import { subjectOfPredicate } from "../../sema/items/predicates.ts";

export interface WrittenBound {
  readonly bound: Extract<Syntax<"Bound">, { kind: "TraitBound" }>;
  /** The trait, then the constraints on its associated types. */
  readonly predicates: readonly Predicate[];
  readonly isHigherRanked: boolean;
  /** The type before the colon, in a where-clause. */
  readonly subject: Syntax<"Type"> | null;
}

export function lowerEachBound(
  cx: Context,
  owner: Def,
  self: Type,
  bounds: readonly Syntax<"Bound">[],
  clause: Form<typeof Declared, "TypePredicate"> | null = null,
): WrittenBound[] {
  return bounds.flatMap((bound) => {
    if (bound.kind !== "TraitBound") return [];
    const predicates = lowerBounds(declarationScope(cx, owner), self, [bound]);
    const isHigherRanked = bound.binder.length + (clause?.binder.length ?? 0) > 0;
    return { bound, predicates, isHigherRanked, subject: clause?.type ?? null };
  });
}

/** Those on the item's own parameters and in its where-clause. */
export function boundsOfGenerics(cx: Context, owner: Def): WrittenBound[] {
  const { parameters = [], predicates = [] } = genericsSyntaxOf(owner) ?? {};
  return [
    ...parameters.flatMap((it) =>
      it.kind === "TypeParameter" ? lowerEachBound(cx, owner, parameterType(cx, it.def), it.bounds) : [],
    ),
    ...predicates.flatMap((it) =>
      it.kind === "TypePredicate"
        ? lowerEachBound(cx, owner, lowerType(declarationScope(cx, owner), it.type), it.bounds, it)
        : [],
    ),
  ];
}

export function spanOfPredicate(cx: Context, owner: Def, predicate: Predicate): Span {
  const written = boundsOfGenerics(cx, owner).find(({ predicates }) => predicates.includes(predicate));
  const subject = subjectOfPredicate(predicate);
  return written?.bound.span ?? ownParameters(cx, owner).find(({ type }) => type === subject)?.def?.span ?? owner.span;
}

/** The outermost types that are written inside a node. */
export function typesInside(node: AnyNode): Syntax<"Type">[] {
  const found: Syntax<"Type">[] = [];
  forEachChild(Declared, node, (child) => {
    if (isTypeSyntax(child)) found.push(child);
    else found.push(...typesInside(child));
  });
  return found;
}

const isTypeSyntax = (node: AnyNode): node is Syntax<"Type"> => node.kind in Declared.grammar.Type;

/** An impl's `Self`, or for one that a derive wrote, the name of the derive. */
export const spanOfSelf = ({ def, self }: Form<typeof Declared, "ImplDeclaration">): Span =>
  hasAttribute(def, "automatically_derived") ? def.span : self.span;
