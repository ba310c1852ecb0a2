/** Builds straight-line low code: the passes of this stage each replace an instruction by a run of simpler ones. */

import type { PlainInstruction } from "../../ir/low/located.ts";
import type { Slot } from "../../ir/low/low.ts";
import {
  type IntegerMachineType,
  immediate,
  integerOfSize,
  type MachineType,
  type Operand,
  type Register,
  register,
  type SlotAddress,
  sizeOfType,
  slotAddress,
} from "../../ir/low/operand.ts";
import type { BinaryOperator, Primitive, TestOperator, UnaryOperator } from "../../ir/low/operators.ts";
import type { Context } from "../../sema/context.ts";

interface Frame {
  readonly registerCount: number;
  readonly slots: readonly Slot[];
}

/** All that a helper needs which emits only plain instructions. */
export type PlainCode = Omit<Code, "collect" | "emit"> & { emit(instruction: PlainInstruction): void };

/** `Extra` is the instructions that it may emit beside the plain ones. */
export class Code<Extra = never> {
  readonly usize: IntegerMachineType;
  #instructions: (PlainInstruction | Extra)[] = [];
  #registerCount: number;
  readonly #slots: Slot[];

  constructor(
    readonly cx: Context,
    frame: Frame = { registerCount: 0, slots: [] },
  ) {
    this.usize = integerOfSize(cx.target.pointerSize);
    this.#registerCount = frame.registerCount;
    this.#slots = [...frame.slots];
  }

  /** The registers and slots, those made here included. */
  get frame(): Frame {
    return { registerCount: this.#registerCount, slots: this.#slots };
  }

  /** The instructions that `build` emits. */
  collect(build: () => void): (PlainInstruction | Extra)[] {
    this.#instructions = [];
    build();
    return this.#instructions;
  }

  emit(instruction: PlainInstruction | Extra): void {
    this.#instructions.push(instruction);
  }

  newRegister(type: MachineType, name = ""): Register {
    return register(type, this.#registerCount++, name);
  }

  newSlot(size: number, align: number, name = ""): SlotAddress {
    return slotAddress(this.#slots.push({ size, align, name }) - 1);
  }

  sizeOf(type: MachineType): number {
    return sizeOfType(type, this.cx.target.pointerSize);
  }

  /** A pointer-sized constant. */
  word(value: bigint | number): Operand {
    return immediate(this.usize, value);
  }

  move(target: Register, value: Operand): void {
    if (value.type === target.type) this.emit({ kind: "Move", target, value });
    else this.emit({ kind: "Unary", target, operator: "reinterpret", value });
  }

  unary(operator: UnaryOperator, value: Operand, type: MachineType = value.type): Operand {
    const target = this.newRegister(type);
    this.emit({ kind: "Unary", target, operator, value });
    return target;
  }

  binary(operator: BinaryOperator, left: Operand, right: Operand, type: MachineType = left.type): Operand {
    const target = this.newRegister(type);
    this.emit({ kind: "Binary", target, operator, left, right });
    return target;
  }

  test(operator: TestOperator, left: Operand, right: Operand): Operand {
    return this.binary(operator, left, right, "i8");
  }

  select(condition: Operand, ifTrue: Operand, ifFalse: Operand): Operand {
    const target = this.newRegister(ifTrue.type);
    this.emit({ kind: "Select", target, condition, ifTrue, ifFalse });
    return target;
  }

  load(type: MachineType, address: Operand, offset: number, align: number): Operand {
    const target = this.newRegister(type);
    this.emit({ kind: "Load", target, address, offset, align });
    return target;
  }

  primitive(primitive: Primitive, operands: readonly Operand[], ...types: readonly MachineType[]): Register[] {
    const results = types.map((type) => this.newRegister(type));
    this.emit({ kind: "Primitive", results, primitive, operands });
    return results;
  }

  math(name: string, operands: readonly Operand[]): Operand {
    return this.primitive({ kind: "Math", name }, operands, operands[0].type)[0];
  }

  reinterpret(value: Operand, type: MachineType): Operand {
    if (value.type === type) return value;
    if (value.kind === "Immediate" || value.kind === "Undefined") return { ...value, type };
    return this.unary("reinterpret", value, type);
  }

  /** Truncates or extends an integer, whose sign is given. */
  resize(value: Operand, type: MachineType, signed: boolean): Operand {
    if (value.type === type) return value;
    const from = this.sizeOf(value.type);
    if (value.kind === "Immediate") return immediate(type, signed ? BigInt.asIntN(from * 8, value.bits) : value.bits);
    return this.unary(this.sizeOf(type) < from ? "truncate" : signed ? "sign-extend" : "zero-extend", value, type);
  }

  /** The bytes in `count` elements of `size` bytes. */
  scale(count: Operand, size: number): Operand {
    if (count.kind === "Immediate") return this.word(count.bits * BigInt(size));
    if (size === 0) return this.word(0);
    return size === 1 ? count : this.binary("multiply", count, this.word(size));
  }

  offset(address: Operand, bytes: number): Operand {
    if (bytes === 0) return address;
    if (address.kind === "SlotAddress" || address.kind === "GlobalAddress")
      return { ...address, offset: address.offset + bytes };
    return this.binary("offset", address, this.word(bytes));
  }

  /** Rounds up to a multiple of a power of two. */
  roundUp(size: Operand, align: Operand): Operand {
    const raised = this.binary("add", size, this.binary("subtract", align, this.word(1)));
    return this.binary("and", raised, this.unary("negate", align));
  }
}
