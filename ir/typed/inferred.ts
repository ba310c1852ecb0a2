/**
 * A body with a type on every expression and pattern, as inference leaves it: adjustments, methods and overloaded
 * operators are recorded but not yet spelled out. Types are normalised and their lifetimes erased. Opaque types are
 * not revealed.
 */

import { defineLanguage, flag, integer, list, oneOf, optional, text } from "../../nanopass/index.ts";
import {
  arithmeticOperator,
  binaryOperator,
  def,
  literal,
  logicalOperator,
  span,
  unaryOperator,
} from "../syntax/terminals.ts";
import { type } from "../types/show.ts";
import { variable } from "../variable.ts";
import { writtenName, writtenType } from "./written.ts";

export const closureKind = oneOf("Fn", "FnMut", "FnOnce");

export const coercion = oneOf(
  "never-to-any",
  /** Any `CoerceUnsized`: of a reference, a raw pointer, or a struct that wraps one. Also an upcast. */
  "unsize",
  "reify-function",
  "closure-to-pointer",
  /** Changes only the type: `*mut` to `*const`, `fn` to `unsafe fn`. */
  "weaken",
);

export const Inferred = defineLanguage({
  name: "Inferred",
  root: "Body",
  sorts: {
    /** `hiddenTypes` are what this body shows its opaque types to be. */
    Body: { Body: { span, def, parameters: "Pattern[]", result: type, value: "Expr", hiddenTypes: "HiddenType[]" } },
    HiddenType: { HiddenType: { def, type } },

    Expr: {
      shared: { span, type },
      /** A byte string has the type `&[u8; N]`, or `&[u8]` in a pattern. */
      Literal: { value: literal },
      Local: { variable },
      Static: { def },
      /** A `const` item. It may be a trait's, to be resolved for each instance. */
      NamedConstant: { def, args: list(type), written: writtenName },
      ConstParameter: { parameter: type },
      /** A function or tuple constructor as a value. Its type says which. */
      FunctionItem: { written: writtenName },
      ConstBlock: { def, body: "Expr" },
      Block: { label: optional(variable), isUnsafe: flag, statements: "Statement[]", tail: "Expr?" },
      Extended: { operand: "Expr" },
      Tuple: { elements: "Expr[]" },
      Array: { elements: "Expr[]" },
      Repeat: { element: "Expr" },
      /** A struct, union or variant. The fields are in the order of the source. */
      Construct: { variant: integer, fields: "FieldValue[]", base: "Expr?", written: writtenName },
      NewBox: { operand: "Expr" },
      /** The callee is a function item or pointer. */
      Call: { callee: "Expr", operands: "Expr[]" },
      /** `method` is a function item's type. The receiver is adjusted already. */
      MethodCall: {
        method: type,
        nameSpan: { ...span, inherited: false },
        written: writtenName,
        receiver: "Expr",
        operands: "Expr[]",
      },
      /** A call through a trait. The callee is not borrowed yet. For a closure of this body, `via` is null. */
      OverloadedCall: { via: optional(closureKind), isAsync: flag, callee: "Expr", operands: "Expr[]" },
      Field: { base: "Expr", index: integer },
      /** Built in for an array or slice with a `usize`; otherwise `Index` or `IndexMut`, of the base not yet borrowed. */
      Index: { base: "Expr", index: "Expr" },
      /** Built in for a reference, a raw pointer or a `Box`; otherwise `Deref` or `DerefMut`. */
      Dereference: { operand: "Expr" },
      Borrow: { isRaw: flag, mutable: flag, isTwoPhase: flag, operand: "Expr" },
      /** These three are built in when all operands are scalars, and otherwise call their trait. */
      Unary: { operator: unaryOperator, operand: "Expr" },
      Binary: { operator: binaryOperator, left: "Expr", right: "Expr" },
      CompoundAssign: { operator: arithmeticOperator, target: "Expr", value: "Expr" },
      Logical: { operator: logicalOperator, left: "Expr", right: "Expr" },
      Assign: { target: "Expr", value: "Expr" },
      /**
       * Between numbers, `bool`, `char`, fieldless enums, raw pointers and function pointers, or to the same type. A
       * reference or function item has been coerced to a pointer first.
       */
      Cast: { operand: "Expr", written: writtenType },
      /** The steps apply in order, and may be none. */
      Adjusted: { operand: "Expr", steps: "Adjustment[]" },
      Let: { pattern: "Pattern", scrutinee: "Expr" },
      If: { condition: "Expr", consequent: "Expr", alternative: "Expr?" },
      Match: { scrutinee: "Expr", arms: "Arm[]" },
      Loop: { label: variable, body: "Expr" },
      Break: { label: variable, value: "Expr?" },
      Continue: { label: variable },
      Return: { value: "Expr?" },
      /** `expectedKind` is set when the closure's context demands one. */
      Closure: {
        def,
        isMove: flag,
        expectedKind: optional(closureKind),
        parameters: "Pattern[]",
        result: type,
        body: "Expr",
      },
      AsyncBlock: { def, isMove: flag, result: type, body: "Expr" },
      Suspend: {},
      TaskContext: {},
      /** `path` holds a variant's index and a field's for each step. */
      OffsetOf: { container: type, path: list(integer) },
      Assembly: { template: text, options: list(text), clobberAbis: list(text), operands: "AssemblyOperand[]" },
    },
    /** Each step has the type of its result. */
    Adjustment: {
      shared: { type },
      DereferenceStep: {},
      /** To a reference or a raw pointer, as the type says. */
      BorrowStep: { isTwoPhase: flag },
      CoerceStep: { coercion },
    },
    FieldValue: { FieldValue: { index: integer, value: "Expr" } },
    Arm: { Arm: { span, pattern: "Pattern", guard: "Expr?", body: "Expr" } },
    AssemblyOperand: {
      AssemblyOperand: {
        span,
        direction: oneOf("in", "out", "lateout", "inout", "inlateout", "const", "sym"),
        register: optional(text),
        input: "Expr?",
        output: "Expr?",
      },
    },
    Statement: {
      shared: { span },
      LetStatement: { pattern: "Pattern", written: writtenType, value: "Expr?", otherwise: "Expr?" },
      ExpressionStatement: { value: "Expr" },
    },

    /** The type of a pattern is that of the value that it is matched against. */
    Pattern: {
      shared: { span, type },
      WildcardPattern: {},
      /** With a `ref` mode, written or by default, the variable's type is a reference to the pattern's. */
      BindingPattern: { variable, mode: oneOf("value", "ref", "ref mut"), mutable: flag, subpattern: "Pattern?" },
      /** The value is a literal, a negated literal or a named constant. */
      ConstantPattern: { value: "Expr" },
      RangePattern: { low: "Expr?", high: "Expr?", inclusive: flag },
      /** A tuple, struct, union or variant. Fields that are not listed match anything. */
      VariantPattern: { variant: integer, fields: "FieldPattern[]", written: writtenName },
      /** Of an array or slice. `rest` matches the array or slice between the other two. */
      SlicePattern: { prefix: "Pattern[]", rest: "Pattern?", suffix: "Pattern[]" },
      /** Through a reference or a `Box`. */
      DereferencePattern: { pattern: "Pattern" },
      /** A pattern that meets references, which are skipped until its own type is reached. */
      PeeledPattern: { pattern: "Pattern" },
      OrPattern: { alternatives: "Pattern[]" },
    },
    FieldPattern: { FieldPattern: { index: integer, pattern: "Pattern" } },
  },
});
