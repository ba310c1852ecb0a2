/**
 * A body as a control-flow graph, in the manner of rustc's MIR. Nothing is implicit: a `Drop` always drops, checks are
 * branches to calls of the panic functions, `Box` is a struct like any other, and intrinsics are ordinary calls.
 *
 * Types are normalised as far as the body's parameters allow. An opaque type and the type behind it may be mixed.
 */

import {
  bigInteger,
  defineLanguage,
  type Form,
  flag,
  integer,
  list,
  type Node,
  oneOf,
  optional,
  terminal,
  text,
} from "../../nanopass/index.ts";
import { binaryOperator, def, span, unaryOperator } from "../syntax/terminals.ts";
import { Table } from "../table.ts";
import { type } from "../types/show.ts";

export const bytes = terminal<Uint8Array>("bytes", { accepts: (value) => value instanceof Uint8Array });

/** An index into `Body.blocks`. */
export const block = integer;

/** The cleanup block to run on a panic. With none the panic goes on to the caller; out of a cleanup block, it aborts. */
export const unwind = optional(block);

const conversion = oneOf(
  /** As `as` does, from an integer, float, `bool` or `char` to an integer, float or `char`. */
  "numeric",
  /** From a raw or function pointer to a raw pointer. Metadata is kept if the result is wide, and dropped if not. */
  "pointer",
  /** From a thin raw pointer or a function pointer to any integer type. */
  "pointer-to-address",
  /** From any integer type to a thin raw pointer. */
  "address-to-pointer",
  /** Any `CoerceUnsized`: of a reference, a raw pointer, or a struct that wraps one. Also an upcast. */
  "unsize",
  "reify-function",
  "closure-to-pointer",
  /** The same bytes, as another type of the same size. */
  "transmute",
);

export const Flow = defineLanguage({
  name: "Flow",
  root: "Body",
  sorts: {
    Body: {
      /**
       * Local 0 holds the result, and the next `parameterCount` locals the parameters. Block 0 is the entry, and no
       * edge leads to it. A local lasts until the body returns; in a constant, a static or a promoted value, the
       * locals that the result points to last for ever. A local of the type `()` need not be assigned before it is read.
       */
      Body: { span, def, parameterCount: integer, locals: "Declaration[]", blocks: "Block[]", frame: "Frame?" },
    },
    /** Only the variables of the source have a name. */
    Declaration: { Declaration: { span, type, name: optional(text), mutable: flag } },
    /**
     * The body of an `async` block is its `poll` function. Its type has as fields the captures, then `saved`,
     * of which the first is the state, a `u32`. None of `saved` offers a niche. `drop` is the type's drop glue.
     */
    Frame: { Frame: { saved: list(type), drop: "Body" } },
    /** Only `unwind` edges lead from an ordinary block to a cleanup block, and no edge leads back. */
    Block: { Block: { isCleanup: flag, statements: "Statement[]", terminator: "Terminator" } },

    Place: {
      shared: { type },
      Local: { local: integer },
      /** It may be foreign or `#[thread_local]`. */
      Static: { def },
      /** The base holds a reference or a raw pointer. */
      Dereference: { base: "Place" },
      /** Of a struct, union, tuple, closure or `async` block, with variant 0; or of an enum that holds `variant`. */
      Field: { base: "Place", variant: integer, index: integer },
      /** Of an array or slice, unchecked. */
      Index: { base: "Place", index: "Operand" },
      /** Of an array or slice of at least `least` elements: the one at `offset`, or with `fromEnd` at `length - offset`. */
      Element: { base: "Place", offset: integer, fromEnd: flag, least: integer },
      /** An array or slice without its first `prefix` and its last `suffix` elements. */
      Subslice: { base: "Place", prefix: integer, suffix: integer },
    },

    Operand: {
      shared: { type },
      Copy: { place: "Place" },
      /** The place is not read again until it is assigned. Only an operand of a `Call` may be unsized. */
      Move: { place: "Place" },
      /** An integer's own value, negative if need be; 0 or 1 for a `bool`; a code point; or the bits of a float. */
      Scalar: { value: bigInteger },
      /** A reference to constant bytes: `&str`, `&[u8]`, `&[u8; N]`, or `&CStr`, whose bytes end with the NUL. */
      Bytes: { bytes },
      /** The one value of its type, such as `()` or a function item. */
      ZeroSized: {},
      /** A `const` item or an inline constant. It may be a trait's, which `resolveInstance` resolves. */
      NamedConstant: { def, args: list(type) },
      /** A constant argument: a const parameter or an array's length. Monomorphising makes it a `Value`. */
      ConstParameter: { parameter: type },
      /** The result of running `body` at compile time: a reference. The body shares only generic parameters with this. */
      Promoted: { body: "Body" },
    },

    Rvalue: {
      shared: { type },
      Use: { operand: "Operand" },
      /** A reference or a raw pointer, as the type says. */
      Borrow: { place: "Place", isTwoPhase: flag },
      /** Negation wraps. */
      Unary: { operator: unaryOperator, operand: "Operand" },
      /**
       * On numbers, `bool` and `char`. Comparisons also take function pointers and raw pointers, thin or wide.
       * Arithmetic wraps. A shift's amount has any integer type, and is taken modulo the width. An integer division
       * or remainder is never by zero, and never overflows.
       */
      Binary: { operator: binaryOperator, left: "Operand", right: "Operand" },
      /** Whether the exact result on these two integers lies outside their type. */
      Overflows: { operator: oneOf("+", "-", "*"), left: "Operand", right: "Operand" },
      Cast: { conversion, operand: "Operand" },
      /** A tuple, array, struct, variant, closure or `async` block. The last gives only its captures and state. */
      Aggregate: { variant: integer, fields: "Operand[]" },
      Union: { index: integer, operand: "Operand" },
      /** An array, as long as its type says. */
      Repeat: { element: "Operand" },
      /** Of a slice. */
      Length: { place: "Place" },
      /** The declared discriminant of the enum's variant, converted to this integer type as by `as`. */
      Discriminant: { place: "Place" },
      /** Of a sized type, in bytes. */
      Measure: { quantity: oneOf("size", "align"), subject: type },
      /** `path` holds a variant's index and a field's for each step. */
      OffsetOf: { container: type, path: list(integer) },
    },

    Statement: {
      shared: { span },
      /** Drops nothing. The place overlaps no operand, except in a `Use` or an operation on scalars. */
      Assign: { place: "Place", value: "Rvalue" },
      Assembly: { template: text, options: list(text), clobberAbis: list(text), operands: "AssemblyOperand[]" },
    },
    AssemblyOperand: {
      AssemblyOperand: {
        direction: oneOf("in", "out", "lateout", "inout", "inlateout", "const", "sym"),
        register: optional(text),
        input: "Operand?",
        output: "Place?",
      },
    },

    Terminator: {
      shared: { span },
      Goto: { target: block },
      Branch: { condition: "Operand", whenTrue: block, whenFalse: block },
      /** On an integer or a `char`. The values are distinct, and written as in a `Scalar`. */
      Switch: { operand: "Operand", values: list(bigInteger), targets: list(block), otherwise: block },
      /** On the index, not the discriminant, of the variant that an enum holds. */
      SwitchVariant: { place: "Place", variants: list(integer), targets: list(block), otherwise: block },
      /**
       * The callee is a function item or pointer. The destination overlaps no operand. Without a target the call does
       * not return. The span is the caller's location, for `#[track_caller]`.
       */
      Call: { callee: "Operand", operands: "Operand[]", destination: "Place", target: optional(block), unwind },
      /** Runs the drop glue of the place's type, if it has any. The place may be unsized. */
      Drop: { place: "Place", target: block, unwind },
      Return: {},
      /** Ends a cleanup: the panic goes on to the caller. */
      Resume: {},
      /** Ends the process at once. */
      Abort: {},
      Unreachable: {},
    },
  },
});

export type FlowBody = Form<typeof Flow, "Body">;
export type Declaration = Node<typeof Flow, "Declaration">;
export type Block = Node<typeof Flow, "Block">;
export type Place = Node<typeof Flow, "Place">;
export type Operand = Node<typeof Flow, "Operand">;
export type Rvalue = Node<typeof Flow, "Rvalue">;
export type Statement = Node<typeof Flow, "Statement">;
export type Terminator = Node<typeof Flow, "Terminator">;
export type Conversion = Form<typeof Flow, "Cast">["conversion"];

/** The positions of the others that have storage while it does. Null for one whose storage lasts throughout. */
export type Rivals = readonly number[] | null;

/** For an `async` block, the rivals of each local that its `Frame` saves after the state. */
export const savedRivals = new Table<readonly Rivals[]>("rivals of saved locals");
