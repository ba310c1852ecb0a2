/** Rust as it is written. The parser gives this language. */

import { defineLanguage, flag, list, oneOf, optional, terminal, text } from "../../nanopass/index.ts";
import {
  arithmeticOperator,
  attributes,
  binaryOperator,
  identifier,
  literal,
  logicalOperator,
  span,
  tokens,
  unaryOperator,
} from "./terminals.ts";

/** A width or precision: a number, or the index of the argument that holds it. */
export type FormatCount = { readonly literal: number } | { readonly argument: number };

export interface FormatPlaceholder {
  readonly argument: number;
  /** What follows the colon last: `""`, `"?"`, `"x"`, `"e"`, `"p"` and so on. */
  readonly trait: string;
  readonly fill: string | null;
  readonly alignment: "<" | "^" | ">" | null;
  readonly sign: "+" | "-" | null;
  readonly alternate: boolean;
  readonly zeroPad: boolean;
  readonly debugHex: "x" | "X" | null;
  readonly width: FormatCount | null;
  readonly precision: FormatCount | null;
}

const formatPiece = terminal<string | FormatPlaceholder>("format piece", {
  show: (piece) => (typeof piece === "string" ? JSON.stringify(piece) : `{${piece.argument}:${piece.trait}}`),
});

export const shape = oneOf("named", "tuple", "unit");
const safety = oneOf("default", "safe", "unsafe");
const label = optional(identifier);

export const Surface = defineLanguage({
  name: "Surface",
  root: "File",
  sorts: {
    File: { File: { span, attributes, items: "Item[]" } },

    /** Members of traits, impls and `extern` blocks are items too. Inner attributes join the outer ones. */
    Item: {
      shared: { span, attributes, visibility: "Visibility" },
      /** `self`, `&self` and `&mut self` are parameters with the type spelled out, and set `hasSelf`. */
      Function: {
        name: identifier,
        isDefault: flag,
        isConst: flag,
        isAsync: flag,
        safety,
        abi: optional(text),
        generics: "Generics",
        hasSelf: flag,
        parameters: "Parameter[]",
        variadic: "Variadic?",
        result: "Type?",
        body: "Expr?",
      },
      Const: { name: identifier, isDefault: flag, type: "Type", value: "Expr?" },
      Static: { name: identifier, safety, mutable: flag, type: "Type", value: "Expr?" },
      TypeAlias: { name: identifier, isDefault: flag, generics: "Generics", bounds: "Bound[]", type: "Type?" },
      Struct: { name: identifier, generics: "Generics", shape, fields: "FieldDeclaration[]" },
      Union: { name: identifier, generics: "Generics", fields: "FieldDeclaration[]" },
      Enum: { name: identifier, generics: "Generics", variants: "Variant[]" },
      Trait: {
        name: identifier,
        isUnsafe: flag,
        isAuto: flag,
        generics: "Generics",
        bounds: "Bound[]",
        items: "Item[]",
      },
      TraitAlias: { name: identifier, generics: "Generics", bounds: "Bound[]" },
      Impl: {
        isDefault: flag,
        isUnsafe: flag,
        isConst: flag,
        isNegative: flag,
        generics: "Generics",
        trait: "Path?",
        self: "Type",
        items: "Item[]",
      },
      Module: { name: identifier, items: "Item[]" },
      /** `mod name;` */
      FileModule: { name: identifier },
      ForeignModule: { isUnsafe: flag, abi: optional(text), items: "Item[]" },
      ExternCrate: { name: identifier, rename: optional(identifier) },
      Use: { tree: "UseTree" },
      /** `macro name(pattern) { body }` is held as the one rule `(pattern) => { body }`. */
      MacroDefinition: { name: identifier, isMacroRules: flag, rules: tokens },
      MacroItem: { call: "MacroCall" },
    },
    Visibility: { Private: {}, Public: {}, Restricted: { path: "Path" } },
    UseTree: {
      shared: { span, isGlobal: flag, prefix: list(identifier) },
      UseName: { rename: optional(identifier) },
      UseGlob: {},
      UseList: { trees: "UseTree[]" },
    },
    MacroCall: { MacroCall: { span, path: "Path", delimiter: oneOf("(", "[", "{"), tokens } },
    Variant: {
      Variant: { span, attributes, name: identifier, shape, fields: "FieldDeclaration[]", discriminant: "Constant?" },
    },
    FieldDeclaration: {
      FieldDeclaration: { span, attributes, visibility: "Visibility", name: optional(identifier), type: "Type" },
    },
    /** Only a closure's parameter may lack its type. One without a name has the wildcard pattern. */
    Parameter: { Parameter: { span, attributes, pattern: "Pattern", type: "Type?" } },
    Variadic: { Variadic: { span, pattern: "Pattern?" } },

    Generics: { Generics: { parameters: "GenericParameter[]", predicates: "Predicate[]" } },
    GenericParameter: {
      shared: { span, attributes, name: identifier },
      LifetimeParameter: { bounds: "Lifetime[]" },
      TypeParameter: { bounds: "Bound[]", default: "Type?" },
      ConstParameter: { type: "Type", default: "Constant?" },
    },
    Predicate: {
      shared: { span },
      TypePredicate: { binder: "GenericParameter[]", type: "Type", bounds: "Bound[]" },
      LifetimePredicate: { lifetime: "Lifetime", bounds: "Lifetime[]" },
    },
    Bound: {
      shared: { span },
      TraitBound: {
        binder: "GenericParameter[]",
        modifier: optional(oneOf("?", "!", "~const", "const", "async")),
        path: "Path",
      },
      LifetimeBound: { lifetime: "Lifetime" },
      /** `use<'a, T>` */
      CaptureBound: { arguments: "GenericArgument[]" },
    },
    /** The name includes the quote. */
    Lifetime: { Lifetime: { span, name: identifier } },
    /** An expression evaluated at compile time: an array's length, a discriminant, a const argument. */
    Constant: { Constant: { span, value: "Expr" } },

    Path: {
      shared: { span },
      PlainPath: { isGlobal: flag, segments: "Segment[]" },
      /** `<self as trait>::segments` */
      QualifiedPath: { self: "Type", trait: "Path?", segments: "Segment[]" },
    },
    Segment: { Segment: { name: identifier, arguments: "GenericArguments?" } },
    GenericArguments: {
      shared: { span },
      AngleArguments: { arguments: "GenericArgument[]", constraints: "Constraint[]" },
      /** `Fn(inputs) -> output` */
      ParenthesizedArguments: { inputs: "Type[]", output: "Type?" },
    },
    /** A lone name parses as a type even where it turns out to be a constant. */
    GenericArgument: {
      LifetimeArgument: { lifetime: "Lifetime" },
      TypeArgument: { type: "Type" },
      ConstArgument: { value: "Constant" },
    },
    Constraint: {
      shared: { span, segment: "Segment" },
      EqualityConstraint: { type: "Type" },
      BoundConstraint: { bounds: "Bound[]" },
    },

    Type: {
      shared: { span },
      PathType: { path: "Path" },
      ReferenceType: { lifetime: "Lifetime?", mutable: flag, pointee: "Type" },
      PointerType: { mutable: flag, pointee: "Type" },
      SliceType: { element: "Type" },
      ArrayType: { element: "Type", length: "Constant" },
      TupleType: { elements: "Type[]" },
      FunctionType: {
        binder: "GenericParameter[]",
        isUnsafe: flag,
        abi: optional(text),
        parameters: "Parameter[]",
        isVariadic: flag,
        result: "Type?",
      },
      DynamicType: { hasKeyword: flag, bounds: "Bound[]" },
      ImplType: { bounds: "Bound[]" },
      NeverType: {},
      InferredType: {},
      ParenthesizedType: { inner: "Type" },
      MacroType: { call: "MacroCall" },
    },

    Pattern: {
      shared: { span },
      WildcardPattern: {},
      /** `..`, as an element of a tuple or slice pattern. */
      RestPattern: {},
      /** A binding, unless the name turns out to be a constant or a unit constructor. */
      NamePattern: { name: identifier, byReference: flag, mutable: flag, subpattern: "Pattern?" },
      /** A literal, a negated literal, or an expression that a macro put here. */
      LiteralPattern: { value: "Expr" },
      RangePattern: { low: "Expr?", high: "Expr?", inclusive: flag },
      PathPattern: { path: "Path" },
      TupleStructPattern: { path: "Path", elements: "Pattern[]" },
      StructPattern: { path: "Path", fields: "FieldPattern[]", hasRest: flag },
      TuplePattern: { elements: "Pattern[]" },
      SlicePattern: { elements: "Pattern[]" },
      ReferencePattern: { mutable: flag, pattern: "Pattern" },
      BoxPattern: { pattern: "Pattern" },
      OrPattern: { alternatives: "Pattern[]" },
      ParenthesizedPattern: { inner: "Pattern" },
      MacroPattern: { call: "MacroCall" },
    },
    /** The pattern of a shorthand field is its binding. */
    FieldPattern: { FieldPattern: { span, attributes, name: identifier, isShorthand: flag, pattern: "Pattern" } },

    Statement: {
      shared: { span },
      LetStatement: { attributes, pattern: "Pattern", type: "Type?", value: "Expr?", otherwise: "Expr?" },
      /** A block's last statement is its value if it has no semicolon. */
      ExpressionStatement: { value: "Expr", hasSemicolon: flag },
      ItemStatement: { item: "Item" },
      MacroStatement: { attributes, call: "MacroCall", hasSemicolon: flag },
    },

    Expr: {
      shared: { span },
      Literal: { value: literal },
      PathExpression: { path: "Path" },
      Block: { label, isUnsafe: flag, statements: "Statement[]" },
      ConstBlock: { body: "Expr" },
      AsyncBlock: { isMove: flag, body: "Expr" },
      TryBlock: { body: "Expr" },
      Tuple: { elements: "Expr[]" },
      Array: { elements: "Expr[]" },
      Repeat: { element: "Expr", length: "Constant" },
      /** `hasRest` without a base is the `..` of a destructuring assignment. */
      StructLiteral: { path: "Path", fields: "FieldValue[]", hasRest: flag, base: "Expr?" },
      Call: { callee: "Expr", operands: "Expr[]" },
      MethodCall: { receiver: "Expr", method: "Segment", operands: "Expr[]" },
      /** A tuple's fields are named by their numbers. */
      Field: { base: "Expr", name: identifier },
      Index: { base: "Expr", index: "Expr" },
      Dereference: { operand: "Expr" },
      Borrow: { isRaw: flag, mutable: flag, operand: "Expr" },
      Unary: { operator: unaryOperator, operand: "Expr" },
      Binary: { operator: binaryOperator, left: "Expr", right: "Expr" },
      Logical: { operator: logicalOperator, left: "Expr", right: "Expr" },
      Assign: { target: "Expr", value: "Expr" },
      CompoundAssign: { operator: arithmeticOperator, target: "Expr", value: "Expr" },
      Cast: { operand: "Expr", type: "Type" },
      Range: { low: "Expr?", high: "Expr?", inclusive: flag },
      /** `let` in a condition or a guard. */
      Let: { pattern: "Pattern", scrutinee: "Expr" },
      If: { condition: "Expr", consequent: "Expr", alternative: "Expr?" },
      Match: { scrutinee: "Expr", arms: "Arm[]" },
      Loop: { label, body: "Expr" },
      While: { label, condition: "Expr", body: "Expr" },
      For: { label, pattern: "Pattern", iterable: "Expr", body: "Expr" },
      Break: { label, value: "Expr?" },
      Continue: { label },
      Return: { value: "Expr?" },
      Closure: {
        binder: "GenericParameter[]",
        isMove: flag,
        isAsync: flag,
        parameters: "Parameter[]",
        result: "Type?",
        body: "Expr",
      },
      Try: { operand: "Expr" },
      Await: { operand: "Expr" },
      /** `_`, on the left of an assignment. */
      Underscore: {},
      Parenthesized: { inner: "Expr" },
      Attributed: { attributes, inner: "Expr" },
      MacroExpression: { call: "MacroCall" },
      /** `builtin # offset_of(container, fields)` */
      OffsetOf: { container: "Type", fields: list(identifier) },
      /** What `format_args!` expands to. Names in the format string have become arguments. */
      FormatArguments: { pieces: list(formatPiece), operands: "Expr[]" },
      /** What `asm!` expands to. The template refers to operands by index, as `{0}` or `{0:modifier}`. */
      Assembly: { template: text, options: list(text), clobberAbis: list(text), operands: "AssemblyOperand[]" },
    },
    /** The value of a shorthand field is the path that it stands for. */
    FieldValue: { FieldValue: { span, attributes, name: identifier, isShorthand: flag, value: "Expr" } },
    Arm: { Arm: { span, attributes, pattern: "Pattern", guard: "Expr?", body: "Expr" } },
    AssemblyOperand: {
      /** `register` is a class such as `reg`, or a register's name in double quotes. */
      AssemblyOperand: {
        span,
        direction: oneOf("in", "out", "lateout", "inout", "inlateout", "const", "sym"),
        register: optional(text),
        input: "Expr?",
        output: "Expr?",
      },
    },
  },
});
