/**
 * The operators of the low languages. None has an effect or traps, so one whose result is unused may be dropped. Integer
 * arithmetic wraps. Where a comment says that something is undefined, the operation must not be reached with it.
 */

import type { MachineType } from "./operand.ts";
import type { SourceVariable } from "./source-variable.ts";

/** The result has the operand's type, unless it is said to be a count or a conversion. */
export const unaryOperators = [
  /** Flips every bit. The negation of a truth value is `xor 1`. */
  "not",
  /** Of an integer or a float. */
  "negate",
  "swap-bytes",
  /** Counts are `i32`. The zeros of zero are undefined. */
  "count-ones",
  "leading-zeros",
  "trailing-zeros",
  /** A truth value, unchanged, with a hint for the branch that tests it. */
  "likely",
  "unlikely",
  /** An integer or a pointer, unchanged, which is known not to be zero. */
  "non-zero",
  /** Conversions, to the type of the target. */
  "truncate",
  "zero-extend",
  "sign-extend",
  "signed-to-float",
  "unsigned-to-float",
  /** Undefined when the result does not fit. */
  "float-to-signed",
  "float-to-unsigned",
  "float-to-float",
  /** The same bits, as another type of the same size: between any two of integer, float and pointer. */
  "reinterpret",
] as const;

/** The result has the type of the left operand. So has the right operand, except in `offset` and the shifts. */
export const arithmeticOperators = [
  /** These three serve integers and floats. */
  "add",
  "subtract",
  "multiply",
  "divide-float",
  /** Undefined for a zero divisor and on overflow. */
  "divide-signed",
  "divide-unsigned",
  "remainder-signed",
  "remainder-unsigned",
  "and",
  "or",
  "xor",
  /** The amount is an integer of any type. Undefined unless it is less than the width. */
  "shift-left",
  "shift-right-signed",
  "shift-right-unsigned",
  /** A pointer plus a signed, pointer-sized number of bytes, within one object. */
  "offset",
] as const;

/** The operands have one type, and the result is a truth value. `a > b` is written `b < a`. */
export const testOperators = [
  /** These two serve every type. */
  "equal",
  "not-equal",
  "less-signed",
  "less-or-equal-signed",
  /** These two also serve pointers. */
  "less-unsigned",
  "less-or-equal-unsigned",
  "less-float",
  "less-or-equal-float",
  "add-overflows-signed",
  "add-overflows-unsigned",
  "subtract-overflows-signed",
  "multiply-overflows-signed",
  "multiply-overflows-unsigned",
] as const;

export type UnaryOperator = (typeof unaryOperators)[number];
export type TestOperator = (typeof testOperators)[number];
export type BinaryOperator = (typeof arithmeticOperators)[number] | TestOperator;

export type MemoryOrder = "relaxed" | "acquire" | "release" | "acqrel" | "seqcst";
export type AtomicUpdate = "exchange" | "add" | "sub" | "and" | "nand" | "or" | "xor" | "max" | "min" | "umax" | "umin";

/** `count` is a power of two. */
export interface Vector {
  readonly lane: MachineType;
  readonly signed: boolean;
  readonly count: number;
}

/** What a `Primitive` instruction does, as `operands -> results`. */
export type Primitive =
  /** GCC's `__builtin_NAME`, a function of its operands alone: the only primitive that touches no memory. */
  | { readonly kind: "Math"; readonly name: string }
  /** `left, right, size -> i32` */
  | { readonly kind: "CompareBytes" }
  /** `address -> value`, and `address, value ->` */
  | { readonly kind: "VolatileLoad" | "VolatileStore"; readonly align: number }
  | { readonly kind: "AtomicLoad" | "AtomicStore"; readonly order: MemoryOrder }
  /** `address, value -> old value` */
  | { readonly kind: "AtomicUpdate"; readonly update: AtomicUpdate; readonly order: MemoryOrder }
  /** `address, expected, new -> old value, succeeded` */
  | {
      readonly kind: "CompareExchange";
      readonly isWeak: boolean;
      readonly success: MemoryOrder;
      readonly failure: MemoryOrder;
    }
  | { readonly kind: "Fence"; readonly order: MemoryOrder; readonly isSingleThread: boolean }
  /** GCC's `__builtin_NAME`, with whatever effects it has. */
  | { readonly kind: "Builtin"; readonly name: string }
  /**
   * `destination, left, right ->`, all addresses of vectors: one of C's operators on each lane. A comparison gives lanes of
   * all ones or all zeros, as wide as those compared.
   */
  | { readonly kind: "Lanewise"; readonly operator: string; readonly vector: Vector }
  /** `destination, left, right ->`, all addresses of vectors. An index counts the lanes of `left` and then those of `right`. */
  | { readonly kind: "Shuffle"; readonly vector: Vector; readonly indices: readonly number[] }
  /** A `Builtin` that is given each vector by its address. If its result is one, the address for that comes first. */
  | {
      readonly kind: "VectorBuiltin";
      readonly name: string;
      readonly result: Vector | null;
      readonly inputs: readonly (Vector | null)[];
    }
  /** `address -> i32`: the top bit of each lane of a 16-byte vector, on x86. */
  | { readonly kind: "SignBits"; readonly vector: Vector }
  /** `slots ->`: tells a debugger which variable lives in each slot. It stands where the function's prologue ends. */
  | { readonly kind: "Variables"; readonly variables: readonly SourceVariable[] }
  /** GCC's extended `asm`, with a constraint for each result and each operand. */
  | {
      readonly kind: "Assembly";
      readonly template: string;
      readonly outputs: readonly string[];
      readonly inputs: readonly string[];
      readonly clobbers: readonly string[];
    };
