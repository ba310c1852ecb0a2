/** The declared types of definitions. They keep their lifetimes and are not normalised. */

import { bug, present } from "../../ir/assert.ts";
import type { Def } from "../../ir/def.ts";
import { declarations } from "../../ir/syntax/tables.ts";
import * as types from "../../ir/types/make.ts";
import type { FunctionPointerType, TraitReference, Type } from "../../ir/types/type.ts";
import { defineQuery } from "../query.ts";
import { adtAround, variantIndexOf, variantOf } from "./adt.ts";
import { anonymousConstTypes, lowerAnonymousConst } from "./anonymous-constants.ts";
import { declarationOf, genericsSyntaxOf, type Syntax } from "./declarations.ts";
import { declaredArgs } from "./generics.ts";
import { refuseConstraints } from "./lower-arguments.ts";
import { lowerTraitReference } from "./lower-bounds.ts";
import { declarationScope, lowerType } from "./lower-type.ts";

function parameterSyntaxOf(parameter: Def): Syntax<"GenericParameter"> {
  return present(genericsSyntaxOf(present(parameter.parent))?.parameters.find(({ def }) => def === parameter));
}

/** For a data type, field, constant, static, alias, function, const parameter, or impl (its `Self`). */
export const typeOf = defineQuery<Type>("type", (cx, def) => {
  switch (def.kind) {
    case "Struct":
    case "Enum":
    case "Union":
      return types.adt(def, declaredArgs(cx, def));
    case "Function":
      return types.functionItem(def, declaredArgs(cx, def));
    case "ForeignType":
      return types.foreign(def, []);
    case "AnonymousConst":
      return anonymousConstTypes.get(def);
    case "Field": {
      const adt = adtAround(def);
      const { fields } = declarationOf(adt, "DataDeclaration").variants[variantIndexOf(cx, present(def.parent))];
      return lowerType(declarationScope(cx, adt), present(fields.find((field) => field.def === def)).type);
    }
    case "ConstParameter": {
      const syntax = parameterSyntaxOf(def);
      return syntax.kind === "ConstParameter"
        ? lowerType(declarationScope(cx, present(def.parent)), syntax.type)
        : types.error;
    }
    default: {
      const declaration = declarations.get(def);
      const syntax = "self" in declaration ? declaration.self : "type" in declaration ? declaration.type : null;
      return lowerType(declarationScope(cx, def), syntax ?? bug(`${def} has no type`));
    }
  }
});

export const defaultOf = defineQuery<Type>("default", (cx, parameter) => {
  const syntax = parameterSyntaxOf(parameter);
  if (syntax.kind === "ConstParameter")
    return lowerAnonymousConst(cx, present(syntax.default).def, typeOf(cx, parameter));
  if (syntax.kind === "LifetimeParameter") return bug("a lifetime has no default");
  return lowerType(declarationScope(cx, present(parameter.parent)), present(syntax.default));
});

/** For a function or a tuple constructor. */
export const signatureOf = defineQuery<FunctionPointerType>("signature", (cx, def) => {
  if (def.kind !== "Function") {
    const inputs = variantOf(cx, def).fields.map((field) => typeOf(cx, field));
    const output = typeOf(cx, adtAround(def));
    return types.functionPointer({ inputs, output, isUnsafe: false, isVariadic: false, abi: "Rust" });
  }
  const { inputs, result, isUnsafe, isVariadic, abi } = declarationOf(def, "FunctionDeclaration");
  const scope = declarationScope(cx, def);
  return types.functionPointer({
    inputs: inputs.map((input) => lowerType(scope, input)),
    output: result ? lowerType(scope, result) : types.unit,
    isUnsafe,
    isVariadic,
    abi: abi === "rust-intrinsic" ? "Rust" : abi,
  });
});

/** Null for an inherent impl. */
export const implementedTrait = defineQuery<TraitReference | null>("trait", (cx, impl) => {
  const { trait } = declarationOf(impl, "ImplDeclaration");
  const scope = declarationScope(cx, impl);
  if (trait?.kind === "ResolvedPath") refuseConstraints(scope, trait.segments.at(-1));
  return trait && lowerTraitReference(scope, typeOf(cx, impl), trait);
});
