/**
 * Replaces a call of a small function by a copy of its body, which has itself been optimised already. A call that stays
 * loses its landing pad if the callee turns out not to unwind.
 *
 *     y = call double(x)          =>    b = add x, x; y = b
 */

import { type Block, type Instruction, Low, type LowFunction, type Slot, type Terminator } from "../../ir/low/low.ts";
import { type Operand, type Register, register, slotAddress } from "../../ir/low/operand.ts";
import { mapInstruction, mapTerminator, move } from "../../ir/low/traverse.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { Definitions } from "./definitions.ts";
import { sameOperand } from "./fold.ts";
import { cleanupBlocks, decidedSuccessor, jump, mapSuccessors, successorsOf, unreachable } from "./graph.ts";
import { isLeaf, isWorthInlining, summaryOf } from "./inline-policy.ts";

type Call = Extract<Instruction, { kind: "Call" }>;

const sameTypes = (a: readonly { readonly type: string }[], b: readonly string[]): boolean =>
  a.length === b.length && a.every(({ type }, index) => type === b[index]);

/** A function pointer may have been transmuted, and C's conventions are the emitter's business. */
const fitsCall = (callee: LowFunction, call: Call): boolean =>
  callee.convention === null &&
  call.convention === null &&
  sameTypes(call.results, callee.results) &&
  sameTypes(
    call.operands,
    callee.parameters.map((parameter) => parameter.register.type),
  );

class Inliner {
  readonly blocks: Block[];
  readonly slots: Slot[];
  registerCount: number;
  readonly #definitions: Definitions;
  /** Those of the caller that something still unwinds to. */
  readonly #landingPads = new Set<number>();
  /** The block being written, and its instructions so far. */
  #current = 0;
  #instructions: Instruction[] = [];
  #line: Instruction | null = null;

  constructor(
    readonly cx: Context,
    readonly input: LowFunction,
  ) {
    this.blocks = input.blocks.map(() => ({ kind: "Block", instructions: [], terminator: unreachable }));
    this.slots = [...input.slots];
    this.registerCount = input.registerCount;
    this.#definitions = new Definitions(cx.target, input);
  }

  #newBlock(): number {
    return this.blocks.push(this.blocks[0]) - 1;
  }

  #finishBlock(terminator: Terminator, next: number): void {
    this.blocks[this.#current] = { kind: "Block", instructions: this.#instructions, terminator };
    this.#current = next;
    this.#instructions = [];
  }

  /** `unwind` is the landing pad, if there is one. */
  #emitCall(call: Call, unwind: number | null): void {
    if (unwind === null || !call.mayUnwind) this.#instructions.push(call);
    else {
      const { results, callee, operands, convention } = call;
      const next = this.#newBlock();
      this.#landingPads.add(unwind);
      this.#finishBlock({ kind: "Invoke", results, callee, operands, convention, next, unwind }, next);
    }
  }

  /**
   * Gives the callee's registers and slots their places in the caller. An optimised function never assigns to a
   * parameter, so the argument stands in for it, unless the call is going to overwrite that.
   */
  #adopt(
    callee: LowFunction,
    { operands, results }: Call,
  ): { use: (operand: Operand) => Operand; define: (target: Register) => Register } {
    const firstSlot = this.slots.length;
    for (const slot of callee.slots) this.slots.push(slot);
    const copies = new Array<Register | undefined>(callee.registerCount);
    const given = new Array<Operand | undefined>(callee.registerCount);
    const define = ({ type, index, name }: Register): Register =>
      (copies[index] ??= register(type, this.registerCount++, name));
    callee.parameters.forEach(({ register: parameter }, position) => {
      const operand = operands[position];
      if (results.some((result) => sameOperand(result, operand)))
        this.#instructions.push(move(define(parameter), operand));
      else given[parameter.index] = operand;
    });
    const use = (operand: Operand): Operand => {
      if (operand.kind === "Register") return given[operand.index] ?? define(operand);
      return operand.kind === "SlotAddress" ? slotAddress(firstSlot + operand.slot, operand.offset) : operand;
    };
    return { use, define };
  }

  #copyBody(callee: LowFunction, call: Call, unwind: number | null): void {
    const { isCleanup } = summaryOf(callee);
    const { use, define } = this.#adopt(callee, call);
    const isStraight = callee.blocks.length === 1 && callee.blocks[0].terminator.kind === "Return";
    // The callee's entry goes on in the current block, and the block after its last is where the caller goes on.
    const starts = isStraight ? [] : callee.blocks.map(() => this.#newBlock());
    callee.blocks.forEach(({ instructions, terminator }, index) => {
      for (const original of instructions) {
        // A debugger is not told of the call, so the copy belongs to the caller's line.
        const instruction = original.kind === "Line" ? (this.#line ?? original) : mapInstruction(original, use, define);
        if (instruction.kind !== "Call" || isCleanup[index]) this.#instructions.push(instruction);
        else this.#emitCall({ ...instruction, mayUnwind: instruction.mayUnwind && call.mayUnwind }, unwind);
      }
      if (terminator.kind === "Return") {
        this.#instructions.push(
          ...terminator.values.map((value, position) => move(call.results[position], use(value))),
        );
        if (!isStraight) this.#finishBlock(jump(starts[starts.length - 1]), starts[index]);
      } else if (terminator.kind === "Resume" && unwind !== null) {
        this.#landingPads.add(unwind);
        this.#finishBlock(jump(unwind), starts[index]);
      } else
        this.#finishBlock(
          mapSuccessors(mapTerminator(terminator, use, define), (block) => starts[block - 1]),
          starts[index],
        );
    });
  }

  #visitCall(call: Call, unwind: number | null, isCleanup: boolean, isCold: boolean): void {
    const address = this.#definitions.resolve(call.callee);
    const instance =
      address.kind === "GlobalAddress" && address.global.kind === "Function" ? address.global.instance : null;
    const callee = instance && this.cx.lowering.inlinableBody(this.cx, instance);
    if (!instance || !callee) return void this.#emitCall(call, unwind);
    const summary = summaryOf(callee);
    const site = { operands: call.operands.map(this.#definitions.resolve), isCold };
    if (
      !fitsCall(callee, call) ||
      (isCleanup && summary.hasCleanup) ||
      !isWorthInlining(this.cx, instance, summary, site)
    )
      return void this.#emitCall({ ...call, mayUnwind: call.mayUnwind && summary.mayUnwind }, unwind);
    this.#copyBody(callee, call, unwind);
    const [{ terminator }] = callee.blocks;
    if (terminator.kind !== "Return") return;
    for (const [index, value] of terminator.values.entries())
      if (value.kind === "Immediate") this.#definitions.learn(move(call.results[index], value));
  }

  /** Gives the blocks that can follow. A callee is not even compiled if the call proves to be unreachable. */
  visitBlock(index: number, isCleanup: boolean): readonly number[] {
    const { instructions, terminator } = this.input.blocks[index];
    const isCold = isCleanup || (terminator.kind === "Unreachable" && index > 0);
    this.#current = index;
    for (const instruction of instructions) {
      this.#definitions.learn(instruction);
      if (instruction.kind === "Line") this.#line = instruction;
      if (instruction.kind === "Call") this.#visitCall(instruction, null, isCleanup, isCold);
      else this.#instructions.push(instruction);
    }
    if (terminator.kind === "Invoke") {
      const { results, callee, operands, convention, next, unwind } = terminator;
      const diverges = this.input.blocks[next].terminator.kind === "Unreachable";
      this.#visitCall(
        { kind: "Call", results, callee, operands, convention, mayUnwind: true },
        unwind,
        false,
        diverges,
      );
      this.#finishBlock(jump(next), 0);
      return this.#landingPads.has(unwind) ? [next, unwind] : [next];
    }
    const decided = decidedSuccessor(terminator, this.#definitions.resolve);
    this.#finishBlock(decided === null ? terminator : jump(decided), 0);
    return decided === null ? successorsOf(terminator) : [decided];
  }
}

export const inlineCalls = definePass({
  name: "inline-calls",
  summary: "replaces calls of small functions by their optimised bodies",
  from: Low,
  to: Low,
  optional: true,
  run(input, cx) {
    if (isLeaf(input)) return input;
    const inliner = new Inliner(cx, input);
    const isCleanup = cleanupBlocks(input.blocks);
    const reached = new Set([0]);
    for (const index of reached)
      for (const next of inliner.visitBlock(index, isCleanup[index] === 1)) reached.add(next);
    return { ...input, blocks: inliner.blocks, slots: inliner.slots, registerCount: inliner.registerCount };
  },
});
