/**
 * Lowers the types and bounds of every declaration. A library's are lowered only when asked for; doing all of a
 * user's here reports their errors even if nothing uses them, and gives each anonymous constant its type.
 */

import { Declared } from "../../ir/typed/declared.ts";
import { declaredBoundsOf, superPredicatesOf } from "../../sema/items/predicates.ts";
import { defaultOf } from "../../sema/items/type-of.ts";
import { adtOf, predicatesOf, signatureOf, typeOf } from "../../sema/items.ts";
import { defineCheck } from "../pass.ts";

export const lowerDeclarations = defineCheck({
  name: "lower-declarations",
  summary: "turns the written types and bounds of every item into types and predicates",
  language: Declared,
  run(declaration, cx) {
    const { def } = declaration;
    predicatesOf(cx, def);
    for (const parameter of "generics" in declaration ? declaration.generics.parameters : []) {
      if (parameter.kind === "ConstParameter") typeOf(cx, parameter.def);
      if (parameter.kind !== "LifetimeParameter" && parameter.default !== null) defaultOf(cx, parameter.def);
    }
    if ("type" in declaration && declaration.type !== null) typeOf(cx, def);
    if (def.kind === "Opaque" || (def.kind === "TypeAlias" && def.parent?.kind === "Trait")) declaredBoundsOf(cx, def);
    if (declaration.kind === "FunctionDeclaration") signatureOf(cx, def);
    if (declaration.kind === "TraitDeclaration") superPredicatesOf(cx, def);
    if (declaration.kind === "DataDeclaration") {
      for (const field of adtOf(cx, def).variants.flatMap(({ fields }) => fields)) typeOf(cx, field);
    }
  },
});
