import type { Def } from "../../ir/def.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import type { Context } from "../context.ts";
import { declaredFieldTypes } from "./finite-size.ts";
import { declaredBoundsOf, predicatesOf, superPredicatesOf } from "./predicates.ts";
import { defaultOf, implementedTrait, signatureOf, typeOf } from "./type-of.ts";

/** Asks every question that lowers a part of an item's declaration. */
export function lowerDeclaration(cx: Context, def: Def): void {
  const declaration = declarations.get(def);
  predicatesOf(cx, def);
  for (const parameter of "generics" in declaration ? declaration.generics.parameters : []) {
    if (parameter.kind === "ConstParameter") typeOf(cx, parameter.def);
    if (parameter.kind !== "LifetimeParameter" && parameter.default !== null) defaultOf(cx, parameter.def);
  }
  if ("type" in declaration && declaration.type !== null) typeOf(cx, def);
  if (def.kind === "Opaque" || (def.kind === "TypeAlias" && def.parent?.kind === "Trait")) declaredBoundsOf(cx, def);
  if (declaration.kind === "FunctionDeclaration") signatureOf(cx, def);
  if (declaration.kind === "TraitDeclaration") superPredicatesOf(cx, def);
  if (declaration.kind === "ImplDeclaration") implementedTrait(cx, def);
  if (declaration.kind === "DataDeclaration") declaredFieldTypes(cx, def);
}
