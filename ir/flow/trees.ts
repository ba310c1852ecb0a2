/** The languages between a typed body and its graph. */

import {
  bigInteger,
  extendLanguage,
  flag,
  integer,
  list,
  oneOf,
  optional,
  type Root,
  terminal,
} from "../../nanopass/index.ts";
import { def, span } from "../syntax/terminals.ts";
import { type Capture, type ClosureInfo, Explicit } from "../typed/explicit.ts";
import { writtenName, writtenType } from "../typed/written.ts";
import { type } from "../types/show.ts";
import { showVariable, variable } from "../variable.ts";
import { bytes } from "./flow.ts";

const captures = list(
  terminal<Capture>("capture", {
    show: ({ mode, variable, path }) => `${mode} ${[showVariable(variable), ...path].join(".")}`,
  }),
);

const closure = optional(terminal<ClosureInfo>("closure information", { show: ({ kind }) => kind }));

/** A routine is a body with no other inside it. `closure` is set for that of a closure or an `async` block. */
export const Separate = extendLanguage(Explicit, {
  name: "Separate",
  root: "Routine",
  remove: ["Body", "AsyncBlock", "ConstBlock", "HiddenType"],
  add: {
    Routine: { Routine: { span, def, closure, parameters: "Pattern[]", result: type, value: "Expr" } },
    /** Makes the value of a closure or of an `async` block. */
    Expr: { Closure: { captures } },
  },
});

/** The routines that one typed body holds, its own last. */
export const Family = extendLanguage(Separate, {
  name: "Family",
  root: "Body",
  add: { Body: { Family: { routines: "Routine[]" } } },
});

/** Patterns hold values, written as in a `Scalar` of `Flow`, in place of expressions. */
export const Valued = extendLanguage(Separate, {
  name: "Valued",
  remove: ["ConstantPattern"],
  add: {
    Pattern: {
      ScalarPattern: { value: bigInteger },
      RangePattern: { low: optional(bigInteger), high: optional(bigInteger), inclusive: flag },
      /** Its type is `&str`. */
      StringPattern: { bytes },
    },
  },
});

export const Promoting = extendLanguage(Valued, {
  name: "Promoting",
  /** `value` is a `Borrow` that is computed at compile time, and whose temporaries last for ever. */
  add: { Expr: { Promoted: { value: "Expr" } } },
});

/** Patterns have become decisions: simple tests of the parts of a scrutinee. */
export const Decided = extendLanguage(Promoting, {
  name: "Decided",
  remove: ["Pattern", "FieldPattern"],
  add: {
    Routine: { Routine: { span, def, closure, parameters: "Matcher[]", result: type, value: "Expr" } },
    Expr: {
      Let: { matcher: "Matcher", scrutinee: "Expr" },
      Match: { scrutinee: "Expr", decision: "Decision", arms: "Arm[]" },
    },
    Statement: { LetStatement: { matcher: "Matcher", written: writtenType, value: "Expr?", otherwise: "Expr?" } },
    Arm: { Arm: { span, variables: "Declared[]", claims: "Claim[]", guard: "Expr?", body: "Expr" } },
    /** What is left of a pattern that stands alone, as if it were arm 0. */
    Matcher: { Matcher: { span, type, variables: "Declared[]", claims: "Claim[]", decision: "Decision" } },
    /** The path of a struct pattern says what type a part of the scrutinee has, perhaps with lifetimes. */
    Claim: { Claim: { subject: "Part", written: writtenName } },
    /** Variables are listed in the order of their declaration, and dropped in the reverse. */
    Declared: { Declared: { span, variable, type, mutable: flag } },

    Decision: {
      /** The arm is taken. Only an arm with a guard has `otherwise`, for when that fails. */
      Accept: { arm: integer, bindings: "Binding[]", otherwise: "Decision?" },
      /** An `Exit` with this label, inside `attempt`, goes on with `handler`. */
      Catch: { label: integer, attempt: "Decision", handler: "Decision" },
      /** Label 0 means that nothing matches. */
      Exit: { label: integer },
      /** There is no `otherwise` when all variants are listed. */
      TestVariant: { subject: "Part", variants: list(integer), branches: "Decision[]", otherwise: "Decision?" },
      /** Of an integer, a `char` or a `bool`. */
      TestValue: { subject: "Part", values: list(bigInteger), branches: "Decision[]", otherwise: "Decision" },
      Compare: {
        subject: "Part",
        operator: oneOf("==", "<", "<=", ">="),
        value: bigInteger,
        whenTrue: "Decision",
        whenFalse: "Decision",
      },
      TestString: { subject: "Part", bytes, whenTrue: "Decision", whenFalse: "Decision" },
    },
    Binding: { Binding: { span, variable, mode: oneOf("value", "ref", "ref mut"), subject: "Part" } },
    /** A part of the scrutinee. The forms mean what the places of `Flow` do. */
    Part: {
      shared: { type },
      Whole: {},
      FieldPart: { base: "Part", variant: integer, index: integer },
      PointeePart: { base: "Part" },
      ElementPart: { base: "Part", offset: integer, fromEnd: flag, least: integer },
      SubslicePart: { base: "Part", prefix: integer, suffix: integer },
      LengthPart: { base: "Part" },
    },
  },
});

export type Routine = Root<typeof Separate>;
