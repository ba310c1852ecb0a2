/**
 * The variables and lines of one C function. A temporary that is written once and read once, soon after, never becomes a
 * variable: its expression waits, and is nested in the statement that reads it.
 */

import type { Operand, Register } from "../../../ir/low/operand.ts";
import type { GuardedFunction } from "../../../ir/low/program.ts";
import { registerName, slotName } from "../names.ts";
import { countUses } from "../uses.ts";
import { literal } from "./spelling.ts";
import type { UnitWriter } from "./unit.ts";

const LONGEST_NESTED = 120;

export class Scope {
  lines: string[] = [];
  /** The registers and slots that have been mentioned. */
  readonly registers = new Map<number, Register>();
  readonly slots = new Set<number>();
  /** The cleanup reaches slots through pointers, so that it does not put them in one struct with its other variables. */
  readonly slotsInCleanup = new Set<number>();
  /** The variables that receive several results at once, by type. */
  readonly receivers = new Set<string>();
  isInCleanup = false;
  /** The `#line` directive for what is being written. C counts lines on from one, so it is repeated for each. */
  #position: string | null = null;
  #exit: string | null = null;
  readonly #reads: Uint32Array;
  readonly #writes: Uint32Array;
  readonly #waiting = new Map<number, { readonly target: Register; readonly text: string }>();

  constructor(
    readonly unit: UnitWriter,
    readonly routine: GuardedFunction,
  ) {
    [this.#reads, this.#writes] = countUses(routine);
  }

  slotName(slot: number): string {
    return slotName(this.routine.slots, slot);
  }

  variable(register: Register): string {
    this.registers.set(register.index, register);
    return registerName(register);
  }

  /** An expression that may stand on its own, as an argument or on the right of `=`. */
  bare(operand: Operand): string {
    if (operand.kind === "Register") {
      const waiting = this.#waiting.get(operand.index);
      this.#waiting.delete(operand.index);
      return waiting?.text ?? this.variable(operand);
    }
    if (operand.kind === "Immediate") return literal(operand);
    if (operand.kind === "Undefined") return literal({ ...operand, kind: "Immediate", bits: 0n });
    const base =
      operand.kind === "SlotAddress" ? this.#slotAddress(operand.slot) : `(ptr)&${this.unit.mention(operand.global)}`;
    return operand.offset === 0 ? base : `${base} + ${operand.offset}`;
  }

  /** An expression that may be the operand of any operator. */
  nested(operand: Operand): string {
    const isCompound =
      operand.kind === "Register" ? this.#waiting.has(operand.index) : "offset" in operand && operand.offset !== 0;
    return isCompound ? `(${this.bare(operand)})` : this.bare(operand);
  }

  #slotAddress(slot: number): string {
    this.slots.add(slot);
    if (!this.isInCleanup) return this.slotName(slot);
    this.slotsInCleanup.add(slot);
    return `${this.slotName(slot)}p`;
  }

  /** Gives a register the value of an expression that has no effects. */
  assign(target: Register, text: string): void {
    const { index } = target;
    const isTemporary = this.#writes[index] === 1 && this.#reads[index] === 1 && !this.registers.has(index);
    if (isTemporary && text.length <= LONGEST_NESTED) this.#waiting.set(index, { target, text });
    else if (this.#reads[index] > 0) this.line(`${this.variable(target)} = ${text};`);
  }

  /** A line may change what waiting expressions read, so those that it has not taken are computed before it. */
  line(text: string, indent = "  "): void {
    this.#computeWaiting();
    this.push(indent + text);
  }

  /** An expression stays on its own line of the source, where a debugger expects it. */
  moveTo(position: string): void {
    if (position !== this.#position) this.#computeWaiting();
    this.#position = position;
  }

  #computeWaiting(): void {
    if (this.#waiting.size === 0) return;
    for (const { target, text } of this.#waiting.values()) this.push(`  ${this.variable(target)} = ${text};`);
    this.#waiting.clear();
  }

  /** Puts a line that C needs at the place where the function returns. */
  atExit(line: string): string {
    return this.#exit === null ? line : `${this.#exit}\n${line}`;
  }

  noteExit(): void {
    this.#exit = this.#position;
  }

  /** Adds a line that changes nothing which an expression could read. */
  push(line: string): void {
    this.lines.push(this.#position === null ? line : `${this.#position}\n${line}`);
  }
}
