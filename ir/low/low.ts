/**
 * The low language: one function in machine terms, free of Rust's types. Small values are spread over registers, also
 * as arguments and results. The rest live in stack slots, and are passed by address.
 */

import {
  defineLanguage,
  type Form,
  flag,
  integer,
  list,
  type Node,
  oneOf,
  optional,
  terminal,
} from "../../nanopass/index.ts";
import type { Span } from "../span.ts";
import type { Global, MachineType, Operand, Register } from "./operand.ts";
import { arithmeticOperators, type Primitive, testOperators, unaryOperators } from "./operators.ts";

/** Memory in the stack frame, for the whole call. */
export interface Slot {
  readonly size: number;
  readonly align: number;
  readonly name: string;
}

export interface Parameter {
  readonly register: Register;
  /** As C's `restrict`. */
  readonly isRestrict: boolean;
  readonly isNonNull: boolean;
}

/** A struct or union that C passes by value: enough of it for GCC to pick the registers. Fields may overlap. */
export interface Aggregate {
  readonly size: number;
  readonly align: number;
  readonly fields: readonly { readonly offset: number; readonly type: MachineType }[];
}

/**
 * How a call differs from one of plain scalars. It matters only to the emitter: to every pass, an aggregate argument is
 * the address of a copy that the callee may change, and an aggregate result is written through the first argument.
 */
export interface Convention {
  /** One entry for each argument, that first one included. */
  readonly aggregates: readonly (Aggregate | null)[];
  readonly returnsAggregate: boolean;
  /** For a variadic function, the number of arguments before the `...`. */
  readonly fixedCount: number | null;
  /** GCC's attribute for a variant of C's convention, such as `stdcall`. */
  readonly attribute: string | null;
}

export interface Case {
  readonly bits: bigint;
  readonly target: number;
}

export const operand = terminal<Operand>("operand");
export const target = terminal<Register>("register", {
  accepts: (value) => value instanceof Object && "kind" in value && value.kind === "Register",
});
/** An index into the function's blocks. */
const block = integer;
const convention = optional(terminal<Convention>("convention"));
const call = { results: list(target), callee: operand, operands: list(operand), convention };

export const Low = defineLanguage({
  name: "Low",
  root: "Function",
  sorts: {
    Function: {
      /** It starts at block 0, which no edge enters. Every register's index is below `registerCount`. */
      Function: {
        global: terminal<Global>("global"),
        parameters: list(terminal<Parameter>("parameter")),
        results: list(terminal<MachineType>("machine type")),
        convention,
        registerCount: integer,
        slots: list(terminal<Slot>("slot")),
        blocks: "Block[]",
      },
    },
    Block: { Block: { instructions: "Instruction[]", terminator: "Terminator" } },
    /** An instruction reads all its operands before it writes a register. */
    Instruction: {
      Move: { target, value: operand },
      Unary: { target, operator: oneOf(...unaryOperators), value: operand },
      Binary: { target, operator: oneOf(...arithmeticOperators, ...testOperators), left: operand, right: operand },
      Select: { target, condition: operand, ifTrue: operand, ifFalse: operand },
      /** At `address + offset`, which is a multiple of `align`. */
      Load: { target, address: operand, offset: integer, align: integer },
      Store: { address: operand, offset: integer, align: integer, value: operand },
      /** `size` counts bytes. Unless `mayOverlap`, the two ranges are disjoint or the same. */
      Copy: { destination: operand, source: operand, size: operand, align: integer, mayOverlap: flag },
      Fill: { destination: operand, byte: operand, size: operand, align: integer },
      Primitive: { results: list(target), primitive: terminal<Primitive>("primitive"), operands: list(operand) },
      /** If the callee unwinds, so does this function. */
      Call: { ...call, mayUnwind: flag },
      /** What follows comes from here. Present only when debug information is wanted. */
      Line: { span: terminal<Span>("span") },
    },
    Terminator: {
      Jump: { next: block },
      Branch: { condition: operand, ifTrue: block, ifFalse: block },
      Switch: { value: operand, cases: list(terminal<Case>("case")), otherwise: block },
      Return: { values: list(operand) },
      /**
       * A call that goes to `unwind` if the callee unwinds, leaving `results` unwritten. The blocks reached from there
       * are *cleanup* blocks. No other edge leads from a normal block to one of them, none leads back, and they end in
       * `Resume` or `Unreachable`, never `Return`. A cleanup block has no `Invoke`: if one of its calls unwinds, the
       * program aborts.
       */
      Invoke: { ...call, next: block, unwind: block },
      /** Goes on unwinding, into the caller. */
      Resume: {},
      Unreachable: {},
    },
  },
});

export type LowFunction = Form<typeof Low, "Function">;
export type Block = Form<typeof Low, "Block">;
export type Instruction = Node<typeof Low, "Instruction">;
export type Terminator = Node<typeof Low, "Terminator">;
