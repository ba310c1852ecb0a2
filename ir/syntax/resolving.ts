/** The languages between `Expanded` and `Resolved`: each takes some of its forms from the latter. */

import { extendLanguage } from "../../nanopass/index.ts";
import { Expanded } from "./expanding.ts";
import { Resolved } from "./resolved.ts";
import { def, span } from "./terminals.ts";

const { Expr, Type, Path, Pattern, Lifetime, Statement, Parameter, Arm, FieldValue, FieldPattern } = Resolved.grammar;

export const WithoutAttributes = extendLanguage(Expanded, {
  name: "WithoutAttributes",
  remove: ["Attributed"],
  add: {
    Expr: { NewBox: Expr.NewBox },
    Statement: { LetStatement: Statement.LetStatement },
    Parameter,
    Arm,
    FieldValue,
    FieldPattern,
  },
});

export const PlainTypes = extendLanguage(WithoutAttributes, {
  name: "PlainTypes",
  remove: ["ParenthesizedType"],
  add: { Type: { FunctionType: Type.FunctionType } },
});

export const Labelled = extendLanguage(PlainTypes, {
  name: "Labelled",
  add: {
    Expr: {
      Block: Expr.Block,
      Loop: Expr.Loop,
      While: Expr.While,
      For: Expr.For,
      Break: Expr.Break,
      Continue: Expr.Continue,
    },
  },
});

export const Named = extendLanguage(Labelled, {
  name: "Named",
  remove: ["Path", "NamePattern", "Scoped", "MacroDefinition"],
  add: { Path, Pattern: { BindingPattern: Pattern.BindingPattern }, Expr: { MethodCall: Expr.MethodCall } },
});

export const WithLifetimes = extendLanguage(Named, {
  name: "WithLifetimes",
  remove: ["Lifetime"],
  add: { Lifetime, Type: { ReferenceType: Type.ReferenceType } },
});

export const AngleBracketed = extendLanguage(WithLifetimes, {
  name: "AngleBracketed",
  remove: ["ParenthesizedArguments"],
});

export const WithoutImplTrait = extendLanguage(AngleBracketed, {
  name: "WithoutImplTrait",
  remove: ["ImplType"],
  add: { Type: { OpaqueType: { def, bounds: "Bound[]" } } },
});

/** Everything that has a body has a definition. */
export const Defined = extendLanguage(WithoutImplTrait, {
  name: "Defined",
  add: {
    Constant: { Constant: { span, def, value: "Expr" } },
    Expr: { Closure: Expr.Closure, ConstBlock: Expr.ConstBlock, AsyncBlock: Expr.AsyncBlock },
  },
});

/** All the declarations and bodies of a crate, side by side. */
export const Items = extendLanguage(Resolved, {
  name: "Items",
  root: "Work",
  add: { Work: { Crate: { def, declarations: "Declaration[]", bodies: "Body[]" } } },
});
