/** The leaves of the low languages: machine types, and the operands that instructions read. */

import type { Referent } from "../constant.ts";

/** Integers have no sign: the operators have. A truth value is an `i8` that is 0 or 1. */
export type MachineType = IntegerMachineType | FloatMachineType | "ptr";
export type IntegerMachineType = "i8" | "i16" | "i32" | "i64" | "i128";
export type FloatMachineType = "f16" | "f32" | "f64" | "f128";

const sizes = { i8: 1, i16: 2, i32: 4, i64: 8, i128: 16, f16: 2, f32: 4, f64: 8, f128: 16 } as const;
const integerTypes: Readonly<Record<number, IntegerMachineType>> = {
  1: "i8",
  2: "i16",
  4: "i32",
  8: "i64",
  16: "i128",
};
const floatTypes: Readonly<Record<number, FloatMachineType>> = { 2: "f16", 4: "f32", 8: "f64", 16: "f128" };

export const sizeOfType = (type: MachineType, pointerSize: number): number =>
  type === "ptr" ? pointerSize : sizes[type];
export const integerOfSize = (size: number): IntegerMachineType => integerTypes[size];
export const floatOfSize = (size: number): FloatMachineType => floatTypes[size];
export const isFloat = (type: MachineType): type is FloatMachineType => type[0] === "f";

/** What a symbol stands for. `Named` is a function known only by its link name, such as one of the C library. */
export type Global = Referent | { readonly kind: "Named"; readonly name: string };

/** A variable without an address. It may be assigned many times. Compared by `index`, which is unique in a function. */
export interface Register {
  readonly kind: "Register";
  readonly type: MachineType;
  readonly index: number;
  /** The name in the source, or nothing. */
  readonly name: string;
}

/** The unsigned bit pattern of an integer, a float or a pointer without provenance. */
export interface Immediate {
  readonly kind: "Immediate";
  readonly type: MachineType;
  readonly bits: bigint;
}

/** Any value will do. */
export interface Undefined {
  readonly kind: "Undefined";
  readonly type: MachineType;
}

/** An address in the stack frame. `slot` indexes the function's slots. */
export interface SlotAddress {
  readonly kind: "SlotAddress";
  readonly type: "ptr";
  readonly slot: number;
  readonly offset: number;
}

export interface GlobalAddress {
  readonly kind: "GlobalAddress";
  readonly type: "ptr";
  readonly global: Global;
  readonly offset: number;
}

export type Operand = Register | Immediate | Undefined | SlotAddress | GlobalAddress;

export const register = (type: MachineType, index: number, name = ""): Register => ({
  kind: "Register",
  type,
  index,
  name,
});

/** `bits` is cut to the type's width. Those of a pointer must already fit. */
export const immediate = (type: MachineType, bits: bigint | number): Immediate => ({
  kind: "Immediate",
  type,
  bits: type === "ptr" ? BigInt(bits) : BigInt.asUintN(sizes[type] * 8, BigInt(bits)),
});

export const undefinedValue = (type: MachineType): Undefined => ({ kind: "Undefined", type });

export const slotAddress = (slot: number, offset = 0): SlotAddress => ({
  kind: "SlotAddress",
  type: "ptr",
  slot,
  offset,
});

export const globalAddress = (global: Global, offset = 0): GlobalAddress => ({
  kind: "GlobalAddress",
  type: "ptr",
  global,
  offset,
});

export const namedFunction = (name: string): GlobalAddress => globalAddress({ kind: "Named", name });
