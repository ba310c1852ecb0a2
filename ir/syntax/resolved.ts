/**
 * Rust after expansion and name resolution, cut into one declaration for each item and one body for each function and
 * constant. Items refer to each other by definition. Attributes and visibilities have moved to tables.
 */

import { extendLanguage, flag, list, optional, terminal, text } from "../../nanopass/index.ts";
import type { Def } from "../def.ts";
import { showVariable, type Variable, variable } from "../variable.ts";
import { Surface, shape } from "./surface.ts";
import { def, identifier, span } from "./terminals.ts";

export type Resolution =
  | { readonly kind: "Def"; readonly def: Def }
  | { readonly kind: "Local"; readonly variable: Variable }
  /** `u8`, `str`, `bool` and the like. */
  | { readonly kind: "Primitive"; readonly name: string }
  /** `Self`, as a type or a constructor, with the trait, impl or data type that gives it its meaning. */
  | { readonly kind: "Self"; readonly def: Def };

const resolution = terminal<Resolution>("resolution", {
  show: (target) => {
    if (target.kind === "Local") return showVariable(target.variable);
    return target.kind === "Primitive" ? target.name : target.kind === "Self" ? "Self" : target.def.toString();
  },
});

export const Resolved = extendLanguage(Surface, {
  name: "Resolved",
  root: "Body",
  remove: [
    ...(["File", "Item", "Visibility", "UseTree", "MacroCall", "Variant", "FieldDeclaration", "Variadic"] as const),
    ...(["GenericParameter", "Path", "Lifetime", "GenericArguments"] as const),
    ...(["ImplType", "ParenthesizedType", "MacroType", "NamePattern", "MacroPattern"] as const),
    ...(["ItemStatement", "MacroStatement", "Attributed", "MacroExpression"] as const),
  ],
  add: {
    /** The parameters' types are in the declaration. A named variadic parameter comes last. */
    Body: { Body: { span, def, parameters: "Pattern[]", value: "Expr" } },

    Declaration: {
      shared: { span, def },
      /**
       * Each elided lifetime of the inputs and each `impl Trait` among them has become a generic parameter. An
       * `async fn` has become a function that returns an opaque future and whose body is an `async move` block.
       */
      FunctionDeclaration: {
        isDefault: flag,
        isConst: flag,
        isAsync: flag,
        isUnsafe: flag,
        /** Declared in an `extern` block, whose ABI it takes. */
        isForeign: flag,
        abi: text,
        generics: "Generics",
        hasSelf: flag,
        inputs: "Type[]",
        isVariadic: flag,
        result: "Type?",
        hasBody: flag,
      },
      ConstDeclaration: { isDefault: flag, type: "Type", hasBody: flag },
      StaticDeclaration: { isUnsafe: flag, isForeign: flag, mutable: flag, type: "Type" },
      AliasDeclaration: { isDefault: flag, generics: "Generics", bounds: "Bound[]", type: "Type?" },
      /** A struct or union has one variant, whose definition is its own. */
      DataDeclaration: { generics: "Generics", variants: "VariantDeclaration[]" },
      /** A trait or a trait alias. */
      TraitDeclaration: { isUnsafe: flag, isAuto: flag, generics: "Generics", bounds: "Bound[]", members: list(def) },
      /** Each elided lifetime of the header has become a generic parameter. */
      ImplDeclaration: {
        isDefault: flag,
        isUnsafe: flag,
        isNegative: flag,
        generics: "Generics",
        trait: "Path?",
        self: "Type",
        members: list(def),
      },
      /** An `impl Trait` in a result or an alias. Its parent is that function or alias. */
      OpaqueDeclaration: { bounds: "Bound[]" },
    },
    VariantDeclaration: { VariantDeclaration: { def, shape, fields: "FieldType[]", discriminant: "Constant?" } },
    /** The definition of a tuple's field is named by its number. */
    FieldType: { FieldType: { def, type: "Type" } },

    /** The parent of a parameter's definition is the item that declares it. */
    GenericParameter: {
      shared: { span, def },
      LifetimeParameter: { isElided: flag, bounds: "Lifetime[]" },
      TypeParameter: { isImplTrait: flag, bounds: "Bound[]", default: "Type?" },
      ConstParameter: { type: "Type", default: "Constant?" },
    },
    Lifetime: {
      shared: { span },
      /** A parameter of an item, or of a `for<…>` binder, which `fn(&T)` and `Fn(&T)` have implicitly. */
      NamedLifetime: { def },
      StaticLifetime: {},
      /** Left out or `'_` in a body. */
      InferredLifetime: {},
      /** An error has been reported about it. */
      FailedLifetime: {},
    },
    /** The expression is the body of this `AnonymousConst`. */
    Constant: { Constant: { span, def } },

    Path: {
      shared: { span },
      /**
       * Only the last two segments can have arguments. For `Trait::member` and `<self as Trait>::member` the target
       * is the member. A path that the compiler makes may have no segments.
       */
      ResolvedPath: { self: "Type?", target: resolution, segments: "Segment[]" },
      /**
       * `base::segment` or, bracketed, `<base>::segment`, which takes types to resolve. `traits` are those in scope with
       * a member of that name.
       */
      RelativePath: { base: "Type", isBracketed: flag, segment: "Segment", traits: list(def) },
    },
    /**
     * `Fn(A) -> B` has become `Fn<(A,), Output = B>`. Lifetimes that a path leaves out in a declaration have been
     * filled in.
     */
    GenericArguments: { AngleArguments: { span, arguments: "GenericArgument[]", constraints: "Constraint[]" } },

    Type: {
      ReferenceType: { lifetime: "Lifetime", mutable: flag, pointee: "Type" },
      FunctionType: {
        binder: "GenericParameter[]",
        isUnsafe: flag,
        abi: text,
        inputs: "Type[]",
        isVariadic: flag,
        result: "Type?",
      },
      OpaqueType: { def },
    },

    Pattern: {
      /** The alternatives of an or-pattern bind the same variables. */
      BindingPattern: { variable, byReference: flag, mutable: flag, subpattern: "Pattern?" },
    },
    FieldPattern: { FieldPattern: { span, name: identifier, pattern: "Pattern" } },
    Parameter: { Parameter: { span, pattern: "Pattern", type: "Type?" } },
    Statement: { LetStatement: { pattern: "Pattern", type: "Type?", value: "Expr?", otherwise: "Expr?" } },

    /** Every loop has a label, and every `break` and `continue` names one. */
    Expr: {
      Block: { label: optional(variable), isUnsafe: flag, statements: "Statement[]" },
      ConstBlock: { def, body: "Expr" },
      AsyncBlock: { def, isMove: flag, body: "Expr" },
      /** `traits` are those in scope with a member of the method's name. */
      MethodCall: { receiver: "Expr", method: "Segment", operands: "Expr[]", traits: list(def) },
      Loop: { label: variable, body: "Expr" },
      While: { label: variable, condition: "Expr", body: "Expr" },
      For: { label: variable, pattern: "Pattern", iterable: "Expr", body: "Expr" },
      Break: { label: variable, value: "Expr?" },
      Continue: { label: variable },
      Closure: { def, isMove: flag, isAsync: flag, parameters: "Parameter[]", result: "Type?", body: "Expr" },
      /** `#[rustc_box] Box::new(operand)` */
      NewBox: { operand: "Expr" },
    },
    FieldValue: { FieldValue: { span, name: identifier, value: "Expr" } },
    Arm: { Arm: { span, pattern: "Pattern", guard: "Expr?", body: "Expr" } },
  },
});
