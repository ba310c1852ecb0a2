/**
 * Where GCC has no 128-bit integers, holds each in two registers of 64 bits. In memory, in arguments and in results, the
 * halves follow each other in the target's byte order.
 *
 *     c = add a, b          c.low = add a.low, b.low
 *                           c.high = add (add a.high, b.high), (less-unsigned c.low, b.low)
 *
 * The bits of an `f128` then have no integer to pass through, so they pass through memory.
 */

import { bug } from "../../../ir/assert.ts";
import type { Aggregate, Convention, Instruction, LowFunction, Terminator } from "../../../ir/low/low.ts";
import { immediate, type MachineType, type Operand, type Register, undefinedValue } from "../../../ir/low/operand.ts";
import { Collected } from "../../../ir/low/program.ts";
import { mapInstruction, mapTerminator } from "../../../ir/low/traverse.ts";
import { definePass } from "../../pass.ts";
import { Code } from "../code.ts";
import { alignAfter } from "../values.ts";
import { arithmetic, compare, count, eachHalf, extend, type Halves, shift, transform } from "./halves.ts";
import { rewriteWide, type WideCode } from "./rewrite.ts";

export const splitWideIntegers = definePass({
  name: "split-wide-integers",
  summary: "holds each 128-bit integer in two registers, if GCC has none",
  from: Collected,
  to: Collected,
  after: { "expand-wide-operations": "only the easy operations can be done half by half" },
  run: (program, cx) =>
    cx.target.hasInt128
      ? program
      : { ...program, functions: program.functions.map((each) => new Splitter(new Code(cx, each)).split(each)) },
});

type Of<Kind> = Extract<Instruction | Terminator, { readonly kind: Kind }>;

const widthInRegisters = (type: MachineType): number => (type === "i128" ? 2 : 1);

const splitAggregate = (aggregate: Aggregate): Aggregate => ({
  ...aggregate,
  fields: aggregate.fields.flatMap((field) =>
    field.type === "i128" ? [0, 8].map((step) => ({ offset: field.offset + step, type: "i64" as const })) : [field],
  ),
});

/** `passed` is the arguments before they are split. */
function splitConvention(convention: Convention | null, passed: readonly Operand[]): Convention | null {
  if (convention === null) return null;
  const { aggregates, fixedCount } = convention;
  const widths = passed.map(({ type }) => widthInRegisters(type));
  return {
    ...convention,
    aggregates: aggregates.flatMap((each, index) =>
      widths[index] === 2 ? [null, null] : [each && splitAggregate(each)],
    ),
    fixedCount: fixedCount && widths.slice(0, fixedCount).reduce((sum, width) => sum + width, 0),
  };
}

class Splitter {
  readonly #halves = new Map<number, Halves<Register>>();
  readonly #offsets: Halves<number>;

  constructor(readonly code: WideCode) {
    this.#offsets = code.cx.target.isBigEndian ? { high: 0, low: 8 } : { low: 0, high: 8 };
  }

  split(routine: LowFunction): LowFunction {
    const parameters = routine.parameters.flatMap((parameter) =>
      this.#targets([parameter.register]).map((register) => ({ ...parameter, register })),
    );
    const received = routine.parameters.map(({ register }) => register);
    return {
      ...rewriteWide(
        this.code,
        routine,
        (instruction) => this.#instruction(mapInstruction(instruction, this.#spelt)),
        (terminator) => this.#terminator(mapTerminator(terminator, this.#spelt)),
      ),
      parameters,
      results: routine.results.flatMap((type): MachineType[] => (type === "i128" ? ["i64", "i64"] : [type])),
      convention: splitConvention(routine.convention, received),
    };
  }

  #registers({ index }: Register): Halves<Register> {
    const halves = this.#halves.get(index) ?? eachHalf(() => this.code.newRegister("i64"));
    this.#halves.set(index, halves);
    return halves;
  }

  #read(operand: Operand): Halves {
    if (operand.kind === "Register") return this.#registers(operand);
    if (operand.kind !== "Immediate") return eachHalf(() => undefinedValue("i64"));
    return { low: immediate("i64", operand.bits), high: immediate("i64", operand.bits >> 64n) };
  }

  #write(target: Register, value: Halves): void {
    eachHalf((half) => this.code.move(this.#registers(target)[half], value[half]));
  }

  #inOrder<Half>({ low, high }: Halves<Half>): Half[] {
    return this.#offsets.low === 0 ? [low, high] : [high, low];
  }

  #operands(operands: readonly Operand[]): Operand[] {
    return operands.flatMap((operand) => (operand.type === "i128" ? this.#inOrder(this.#read(operand)) : [operand]));
  }

  #targets(targets: readonly Register[]): Register[] {
    return targets.flatMap((target) => (target.type === "i128" ? this.#inOrder(this.#registers(target)) : [target]));
  }

  #load(address: Operand, start: number, align: number): Halves {
    return eachHalf((half) => this.code.load("i64", address, start + this.#offsets[half], Math.min(align, 8)));
  }

  #store(address: Operand, start: number, align: number, value: Halves): void {
    eachHalf((half) => {
      const offset = start + this.#offsets[half];
      this.code.emit({ kind: "Store", address, offset, align: Math.min(align, 8), value: value[half] });
    });
  }

  #floatOf(value: Halves): Operand {
    const slot = this.code.newSlot(16, 16);
    this.#store(slot, 0, 16, value);
    return this.code.load("f128", slot, 0, 16);
  }

  #bitsOf(value: Operand): Halves {
    const address = this.code.newSlot(16, 16);
    this.code.emit({ kind: "Store", address, offset: 0, align: 16, value });
    return this.#load(address, 0, 16);
  }

  /** An operand that C can spell. */
  readonly #spelt = (operand: Operand): Operand =>
    operand.type === "f128" && operand.kind !== "Register" ? this.#floatOf(this.#read(operand)) : operand;

  #call<Call extends Of<"Call" | "Invoke">>(call: Call): Call {
    const convention = splitConvention(call.convention, call.operands);
    return { ...call, results: this.#targets(call.results), operands: this.#operands(call.operands), convention };
  }

  #terminator(terminator: Terminator): Terminator {
    if (terminator.kind === "Invoke") return this.#call(terminator);
    return terminator.kind === "Return" ? { ...terminator, values: this.#operands(terminator.values) } : terminator;
  }

  #instruction(node: Instruction): void {
    const { code } = this;
    if (node.kind === "Call") code.emit(this.#call(node));
    else if (node.kind === "Unary") this.#unary(node);
    else if (node.kind === "Binary") this.#binary(node);
    else if (node.kind === "Primitive") this.#primitive(node);
    else if (node.kind === "Store" && node.value.type === "i128")
      this.#store(node.address, node.offset, node.align, this.#read(node.value));
    else if (!("target" in node) || node.target.type !== "i128") code.emit(node);
    else if (node.kind === "Move") this.#write(node.target, this.#read(node.value));
    else if (node.kind === "Load") this.#write(node.target, this.#load(node.address, node.offset, node.align));
    else {
      const [ifTrue, ifFalse] = [this.#read(node.ifTrue), this.#read(node.ifFalse)];
      const chosen = eachHalf((half) => code.select(node.condition, ifTrue[half], ifFalse[half]));
      this.#write(node.target, chosen);
    }
  }

  #unary(node: Of<"Unary">): void {
    const { code } = this;
    const { target, operator, value } = node;
    if (value.type !== "i128") {
      if (target.type !== "i128") code.emit(node);
      else if (value.type === "f128") this.#write(target, this.#bitsOf(value));
      else this.#write(target, extend(code, value, operator === "sign-extend"));
    } else if (target.type === "i128") this.#write(target, transform(code, operator, this.#read(value)));
    else if (target.type === "f128") code.move(target, this.#floatOf(this.#read(value)));
    else if (operator === "truncate") code.move(target, code.resize(this.#read(value).low, target.type, false));
    else code.move(target, count(code, operator, this.#read(value)));
  }

  #binary(node: Of<"Binary">): void {
    const { code } = this;
    const { target, operator, left, right } = node;
    if (operator.startsWith("shift")) {
      const amount = code.resize(right.type === "i128" ? this.#read(right).low : right, "i32", false);
      if (left.type === "i128") this.#write(target, shift(code, operator, this.#read(left), amount));
      else code.emit({ ...node, right: amount });
    } else if (left.type !== "i128") code.emit(node);
    else if (target.type === "i128")
      this.#write(target, arithmetic(code, operator, this.#read(left), this.#read(right)));
    else code.move(target, compare(code, operator, this.#read(left), this.#read(right)));
  }

  /** No atomic operation is this wide, and a volatile access is made of two. */
  #primitive(node: Of<"Primitive">): void {
    const { code } = this;
    const { primitive, results, operands } = node;
    if (![...results, ...operands].some(({ type }) => type === "i128")) {
      code.emit(node);
      return;
    }
    if (primitive.kind !== "VolatileLoad" && primitive.kind !== "VolatileStore")
      bug(`the primitive ${primitive.kind} has an integer of 128 bits`);
    const [targets, [address, ...values]] = [this.#targets(results), this.#operands(operands)];
    for (const index of [0, 1]) {
      code.emit({
        kind: "Primitive",
        primitive: { ...primitive, align: alignAfter(primitive.align, 8) },
        results: targets.slice(index, index + 1),
        operands: [code.offset(address, 8 * index), ...values.slice(index, index + 1)],
      });
    }
  }
}
