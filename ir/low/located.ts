/**
 * The languages between the concrete graph and `Low`. In the first, every place has been located in registers or in
 * memory, but some instructions still speak of Rust's types. Each later language lacks some more of those.
 */

import {
  extendLanguage,
  type Form,
  flag,
  integer,
  list,
  type Node,
  optional,
  terminal,
  text,
} from "../../nanopass/index.ts";
import { Concrete } from "../instance/concrete.ts";
import { Instance } from "../instance.ts";
import type { Span } from "../span.ts";
import { type } from "../types/show.ts";
import { type Convention, Low, operand, type Parameter, type Slot, target } from "./low.ts";
import type { MachineType } from "./operand.ts";
import type { Stored, Value } from "./value.ts";

const instance = terminal<Instance>("instance", { accepts: (value) => value instanceof Instance });
const value = terminal<Value>("value");
const span = terminal<Span>("span");
/** The cleanup block that runs if the callee unwinds. */
const unwind = optional(integer);
const call = { span, operands: list(value), destination: value, unwind };
const frame = { instance, registerCount: integer, slots: list(terminal<Slot>("slot")), blocks: "Block[]" } as const;

export const Instantiated = extendLanguage(Concrete, {
  name: "Instantiated",
  root: "Instantiation",
  add: { Instantiation: { Instantiation: { instance, body: "Body" } } },
});

export const Located = extendLanguage(Low, {
  name: "Located",
  root: "Routine",
  remove: ["Function", "Call", "Invoke"],
  add: {
    /** An input or output that is `Stored` has a register for its address, which the caller fills. */
    Routine: { Routine: { ...frame, inputs: list(value), output: value } },
    Block: { Block: { isCleanup: flag, instructions: "Instruction[]", terminator: "Terminator" } },
    Instruction: {
      CallIntrinsic: { ...call, instance },
      /** Of a method or the drop glue of a trait object. */
      CallVirtual: { ...call, instance },
      /** `fixedCount` is the number of operands before the `...` of a variadic function. */
      CallTyped: { ...call, callee: operand, abi: text, fixedCount: optional(integer), mayUnwind: flag },
      CallerLocation: { span, target },
      CastNumber: { target, value: operand, from: type, to: type },
      ReadDiscriminant: { target, value },
      Repeat: { array: terminal<Stored>("value"), element: value },
      WriteTag: { value, variant: integer },
      Unsize: { destination: value, source: value },
      /** The size and alignment of an unsized value. */
      MeasureValue: { size: target, align: target, type, metadata: operand },
    },
    Terminator: { SwitchVariant: { value, variants: list(integer), targets: list(integer), otherwise: integer } },
  },
});

export const WithoutRepeats = extendLanguage(Located, { name: "WithoutRepeats", remove: ["Repeat"] });

export const WithoutIntrinsics = extendLanguage(WithoutRepeats, {
  name: "WithoutIntrinsics",
  remove: ["CallIntrinsic"],
});

export const Tracked = extendLanguage(WithoutIntrinsics, { name: "Tracked", remove: ["CallerLocation"] });

export const WithoutEnums = extendLanguage(Tracked, {
  name: "WithoutEnums",
  remove: ["ReadDiscriminant", "WriteTag", "SwitchVariant"],
});

export const WithoutWidePointers = extendLanguage(WithoutEnums, {
  name: "WithoutWidePointers",
  remove: ["CallVirtual", "Unsize", "MeasureValue"],
});

export const WithoutCasts = extendLanguage(WithoutWidePointers, { name: "WithoutCasts", remove: ["CastNumber"] });

const convention = optional(terminal<Convention>("convention"));

/** `Low`, except that a call with a cleanup may stand in the middle of a block. */
export const Untyped = extendLanguage(WithoutCasts, {
  name: "Untyped",
  remove: ["CallTyped"],
  add: {
    Routine: {
      Routine: {
        ...frame,
        parameters: list(terminal<Parameter>("parameter")),
        results: list(terminal<MachineType>("machine type")),
        convention,
      },
    },
    Instruction: {
      CallUntyped: {
        results: list(target),
        callee: operand,
        operands: list(operand),
        convention,
        mayUnwind: flag,
        unwind,
      },
    },
  },
});

export type Routine = Form<typeof Located, "Routine">;
export type LocatedInstruction = Node<typeof Located, "Instruction">;
export type LocatedTerminator = Node<typeof Located, "Terminator">;
/** One of the instructions that `Located` adds to `Low`. */
export type Typed<Kind extends LocatedInstruction["kind"]> = Extract<LocatedInstruction, { readonly kind: Kind }>;
/** The instructions that all these languages share with `Low`. */
export type PlainInstruction = Exclude<Node<typeof Low, "Instruction">, { readonly kind: "Call" }>;
