/** What an operation gives when its operands are constants, or when one of them decides it. */

import { readBits, relocationAt, sameReferent } from "../../ir/constant.ts";
import type { Instruction } from "../../ir/low/low.ts";
import type { Global } from "../../ir/low/operand.ts";
import {
  globalAddress,
  immediate,
  isFloat,
  type MachineType,
  type Operand,
  sizeOfType,
  slotAddress,
} from "../../ir/low/operand.ts";
import type { BinaryOperator, UnaryOperator } from "../../ir/low/operators.ts";
import type { Target } from "../../sema/target.ts";

const [no, yes] = [immediate("i8", 0), immediate("i8", 1)];
export const truth = (condition: boolean): Operand => (condition ? yes : no);

export const widthOf = (target: Target, type: MachineType): number => sizeOfType(type, target.pointerSize) * 8;

export const isBits = (operand: Operand, bits: bigint): boolean =>
  operand.kind === "Immediate" && operand.bits === bits;

function sameGlobal(a: Global, b: Global): boolean {
  if (a.kind === "Named") return b.kind === "Named" && a.name === b.name;
  return b.kind !== "Named" && sameReferent(a, b);
}

export function sameOperand(a: Operand, b: Operand): boolean {
  switch (a.kind) {
    case "Register":
      return b.kind === "Register" && a.index === b.index;
    case "Immediate":
      return isBits(b, a.bits) && a.type === b.type;
    case "Undefined":
      return b.kind === "Undefined";
    case "SlotAddress":
      return b.kind === "SlotAddress" && a.slot === b.slot && a.offset === b.offset;
    case "GlobalAddress":
      return b.kind === "GlobalAddress" && a.offset === b.offset && sameGlobal(a.global, b.global);
  }
}

/** A static or a foreign function may be a weak symbol that nothing defines. */
export function isNonZeroConstant(operand: Operand): boolean {
  if (operand.kind === "GlobalAddress") return operand.global.kind === "Memory" || operand.global.kind === "Vtable";
  return operand.kind === "SlotAddress" || (operand.kind === "Immediate" && operand.bits !== 0n);
}

function unaryBits(operator: UnaryOperator, bits: bigint, width: number): bigint | null {
  switch (operator) {
    case "not":
      return ~bits;
    case "negate":
      return -bits;
    case "count-ones":
      return BigInt(bits.toString(2).replaceAll("0", "").length);
    case "leading-zeros":
      return BigInt(width - bits.toString(2).length);
    case "trailing-zeros":
      return BigInt((bits & -bits).toString(2).length - 1);
    case "truncate":
    case "zero-extend":
      return bits;
    case "sign-extend":
      return BigInt.asIntN(width, bits);
    default:
      return null;
  }
}

function foldUnary(target: Target, operator: UnaryOperator, value: Operand, type: MachineType): Operand | null {
  if (operator === "reinterpret" && value.type === type) return value;
  if (value.kind === "Register") return null;
  if (operator === "non-zero" || operator === "likely" || operator === "unlikely") return value;
  if (operator === "reinterpret" && value.kind === "Undefined") return { kind: "Undefined", type };
  if (value.kind !== "Immediate") return null;
  if (operator === "reinterpret") return immediate(type, value.bits);
  const bits = isFloat(value.type) ? null : unaryBits(operator, value.bits, widthOf(target, value.type));
  return bits === null ? null : immediate(type, BigInt.asUintN(widthOf(target, type), bits));
}

/** Null where the operation is undefined. */
function binaryResult(operator: BinaryOperator, a: bigint, b: bigint, width: number): bigint | boolean | null {
  const signed = (bits: bigint): bigint => BigInt.asIntN(width, bits);
  const overflowsSigned = (exact: bigint): boolean => signed(exact) !== exact;
  switch (operator) {
    case "add":
    case "offset":
      return a + b;
    case "subtract":
      return a - b;
    case "multiply":
      return a * b;
    case "divide-signed":
      return b === 0n ? null : signed(a) / signed(b);
    case "divide-unsigned":
      return b === 0n ? null : a / b;
    case "remainder-signed":
      return b === 0n ? null : signed(a) % signed(b);
    case "remainder-unsigned":
      return b === 0n ? null : a % b;
    case "and":
      return a & b;
    case "or":
      return a | b;
    case "xor":
      return a ^ b;
    case "shift-left":
      return b < width ? a << b : null;
    case "shift-right-signed":
      return b < width ? signed(a) >> b : null;
    case "shift-right-unsigned":
      return b < width ? a >> b : null;
    case "equal":
      return a === b;
    case "not-equal":
      return a !== b;
    case "less-signed":
      return signed(a) < signed(b);
    case "less-or-equal-signed":
      return signed(a) <= signed(b);
    case "less-unsigned":
      return a < b;
    case "less-or-equal-unsigned":
      return a <= b;
    case "add-overflows-signed":
      return overflowsSigned(signed(a) + signed(b));
    case "subtract-overflows-signed":
      return overflowsSigned(signed(a) - signed(b));
    case "multiply-overflows-signed":
      return overflowsSigned(signed(a) * signed(b));
    case "add-overflows-unsigned":
      return (a + b) >> BigInt(width) !== 0n;
    case "multiply-overflows-unsigned":
      return (a * b) >> BigInt(width) !== 0n;
    default:
      return null;
  }
}

/** The identities of integers, such as `x + 0 = x`. */
function foldIdentity(operator: BinaryOperator, left: Operand, right: Operand): Operand | null {
  const without = (neutral: bigint): Operand | null =>
    isBits(right, neutral) ? left : isBits(left, neutral) ? right : null;
  const zero = isBits(left, 0n) ? left : isBits(right, 0n) ? right : null;
  switch (operator) {
    case "add":
    case "or":
    case "xor":
      return without(0n);
    case "multiply":
      return zero ?? without(1n);
    case "and":
      return zero;
    case "subtract":
    case "offset":
    case "shift-left":
    case "shift-right-signed":
    case "shift-right-unsigned":
      return isBits(right, 0n) ? left : null;
    case "divide-signed":
    case "divide-unsigned":
      return isBits(right, 1n) ? left : null;
    case "less-unsigned":
      return isBits(right, 0n) ? no : null;
    case "less-or-equal-unsigned":
      return isBits(left, 0n) ? yes : null;
    case "add-overflows-signed":
    case "add-overflows-unsigned":
      return zero && no;
    case "multiply-overflows-unsigned":
      return (zero ?? without(1n)) && no;
    default:
      return null;
  }
}

function foldBinary(target: Target, operator: BinaryOperator, left: Operand, right: Operand): Operand | null {
  if (isFloat(left.type) || (left.kind !== "Immediate" && right.kind !== "Immediate")) return null;
  const width = widthOf(target, left.type);
  if (left.kind === "Immediate" && right.kind === "Immediate") {
    const result = binaryResult(operator, left.bits, right.bits, width);
    if (result === null) return null;
    return typeof result === "boolean" ? truth(result) : immediate(left.type, BigInt.asUintN(width, result));
  }
  if (operator === "offset" && right.kind === "Immediate") {
    const distance = Number(BigInt.asIntN(width, right.bits));
    if (left.kind === "SlotAddress" && Math.abs(distance) < 2 ** 31)
      return slotAddress(left.slot, left.offset + distance);
    if (left.kind === "GlobalAddress" && Math.abs(distance) < 2 ** 31)
      return globalAddress(left.global, left.offset + distance);
  }
  return foldIdentity(operator, left, right);
}

function foldLoad(target: Target, address: Operand, offset: number, type: MachineType): Operand | null {
  if (address.kind !== "GlobalAddress" || address.global.kind !== "Memory") return null;
  const { allocation } = address.global;
  const [start, size] = [address.offset + offset, sizeOfType(type, target.pointerSize)];
  if (allocation.isMutable || start < 0 || start + size > allocation.bytes.length) return null;
  const relocation = relocationAt(allocation, start);
  if (relocation && type === "ptr") return globalAddress(relocation.referent, relocation.addend);
  if (allocation.relocations.some(({ offset }) => offset < start + size && start < offset + target.pointerSize))
    return null;
  return immediate(type, readBits(allocation.bytes, start, size, target.isBigEndian));
}

/** What the caller knows about operands. */
export interface Knowledge {
  readonly target: Target;
  resolve(operand: Operand): Operand;
  /** Of a resolved operand. */
  isNonZero(operand: Operand): boolean;
}

/** The operand that an instruction's result equals, if there is one. */
export function fold(instruction: Instruction, knowledge: Knowledge): Operand | null {
  const { target } = knowledge;
  switch (instruction.kind) {
    case "Move":
      return knowledge.resolve(instruction.value);
    case "Unary":
      return foldUnary(target, instruction.operator, knowledge.resolve(instruction.value), instruction.target.type);
    case "Binary": {
      const { operator } = instruction;
      const left = knowledge.resolve(instruction.left);
      const right = knowledge.resolve(instruction.right);
      const isZeroTest = (operator === "equal" || operator === "not-equal") && isBits(right, 0n) && !isFloat(left.type);
      if (isZeroTest && knowledge.isNonZero(left)) return truth(operator === "not-equal");
      return foldBinary(target, operator, left, right);
    }
    case "Select": {
      const condition = knowledge.resolve(instruction.condition);
      return condition.kind === "Immediate"
        ? knowledge.resolve(condition.bits ? instruction.ifTrue : instruction.ifFalse)
        : null;
    }
    case "Load":
      return foldLoad(target, knowledge.resolve(instruction.address), instruction.offset, instruction.target.type);
    default:
      return null;
  }
}

/** Whether the result of an instruction is known not to be zero. */
export function nonZeroResult(instruction: Instruction, knowledge: Knowledge): boolean {
  if (instruction.kind !== "Unary" && instruction.kind !== "Move") return false;
  const operator = instruction.kind === "Unary" ? instruction.operator : "reinterpret";
  if (operator === "non-zero") return true;
  return (
    (operator === "reinterpret" || operator === "zero-extend") &&
    knowledge.isNonZero(knowledge.resolve(instruction.value))
  );
}
