/**
 * The variables and blocks of one function. A temporary that is written once and read once, soon after, never becomes a
 * variable, which without optimisation would live in memory: its tree waits, and is nested in the one that reads it.
 */

import type { MachineType, Operand, Register } from "../../../ir/low/operand.ts";
import type { GuardedFunction, GuardedStatement } from "../../../ir/low/program.ts";
import type { Span } from "../../../ir/span.ts";
import { registerName, slotName } from "../names.ts";
import { countUses } from "../uses.ts";
import type { JitBlock, JitFunction, JitType, Libgccjit, Lvalue, Rvalue } from "./library.ts";
import type { Module } from "./module.ts";
import { predictBranches } from "./predictions.ts";
import type { Trees } from "./trees.ts";

/** GCC recurses over a tree, so no more temporaries than this are nested in one statement. */
const MOST_NESTED = 32;

/** An operand of `asm`. */
export type Constrained<Value> = readonly [constraint: string, value: Value];

export class Frame {
  readonly trees: Trees;
  readonly jit: Libgccjit;
  readonly registers = new Map<number, Lvalue>();
  /** The variable for a result that C returns as an aggregate. */
  result: Lvalue | null = null;
  readonly predictions: ReadonlyMap<GuardedStatement, boolean>;
  /** Null after a jump, until the next label. */
  #current: JitBlock | null;
  #nested = 0;
  #temporaries = 0;
  readonly #labels = new Map<number, JitBlock>();
  readonly #receivers = new Map<JitType, Lvalue>();
  readonly #slots = new Map<number, Lvalue>();
  readonly #waiting = new Map<number, { readonly target: Register; readonly value: Rvalue }>();
  readonly #reads: Uint32Array;
  readonly #writes: Uint32Array;

  constructor(
    readonly module: Module,
    readonly routine: GuardedFunction,
    readonly handle: JitFunction,
  ) {
    this.trees = module.trees;
    this.jit = module.trees.jit;
    this.predictions =
      module.trees.cx.options.optimization === 0 ? new Map() : predictBranches(routine.body, module.symbols);
    this.#current = this.newBlock();
    [this.#reads, this.#writes] = countUses(routine);
  }

  newBlock(): JitBlock {
    return this.jit.block(this.handle, null);
  }

  label(label: number): JitBlock {
    const block = this.#labels.get(label) ?? this.jit.block(this.handle, `L${label}`);
    this.#labels.set(label, block);
    return block;
  }

  /** The block for a statement. That may change what waiting trees read, so those that it has not taken come first. */
  get block(): JitBlock {
    this.#current ??= this.newBlock();
    for (const { target, value } of this.#waiting.values())
      this.jit.assign(this.#current, this.trees.at, this.variable(target), value);
    this.#waiting.clear();
    this.#nested = 0;
    return this.#current;
  }

  /** Gives the current block, for the caller to end it. Statements then go to `next`. */
  leave(next: JitBlock | null = null): JitBlock {
    const { block } = this;
    this.#current = next;
    return block;
  }

  /** Control falls into `next`, unless it has jumped away. */
  enter(next: JitBlock): void {
    if (this.#current === null) this.#current = next;
    else this.jit.jump(this.leave(next), this.trees.at, next);
  }

  jumpIf(condition: Rvalue, target: JitBlock): void {
    const next = this.newBlock();
    this.jit.branch(this.leave(next), this.trees.at, condition, target, next);
  }

  /** A tree stays on its own line of the source, where a debugger expects it. */
  moveTo(span: Span): void {
    if (this.#waiting.size > 0) void this.block;
    this.trees.moveTo(span);
  }

  newLocal(type: JitType, name = `t${this.#temporaries++}`): Lvalue {
    return this.jit.local(this.handle, this.trees.at, type, name);
  }

  variable(register: Register): Lvalue {
    const known = this.registers.get(register.index);
    const variable = known ?? this.newLocal(this.trees.type(register.type), registerName(register));
    if (known === undefined) this.registers.set(register.index, variable);
    return variable;
  }

  /** The variable that receives several results at once. */
  receiver(type: JitType): Lvalue {
    const receiver = this.#receivers.get(type) ?? this.newLocal(type);
    this.#receivers.set(type, receiver);
    return receiver;
  }

  #slot(index: number): Lvalue {
    let slot = this.#slots.get(index);
    if (slot === undefined) {
      const { slots } = this.routine;
      slot = this.newLocal(this.trees.bytesType(slots[index].size), slotName(slots, index));
      this.jit.setAlignment(slot, slots[index].align);
      this.#slots.set(index, slot);
    }
    return slot;
  }

  readonly value = (operand: Operand): Rvalue => {
    const { trees, module } = this;
    switch (operand.kind) {
      case "Register": {
        const waiting = this.#waiting.get(operand.index);
        this.#waiting.delete(operand.index);
        return waiting?.value ?? this.jit.read(this.variable(operand));
      }
      case "Immediate":
        return trees.constant(operand);
      case "Undefined":
        return trees.constant({ type: operand.type, bits: 0n });
      case "SlotAddress":
        return trees.offset(trees.addressOf(this.#slot(operand.slot)), operand.offset);
      case "GlobalAddress": {
        const address = module.addressOf(operand.global);
        return trees.offset(module.isWeakImport(operand.global) ? this.#hide(address) : address, operand.offset);
      }
    }
  };

  /** The same address, of which GCC knows nothing. */
  #hide(address: Rvalue): Rvalue {
    const hidden = this.newLocal(this.trees.type("ptr"));
    this.assembly("", [["=r", hidden]], [["0", address]], []);
    return this.jit.read(hidden);
  }

  evaluate(value: Rvalue): void {
    this.jit.evaluate(this.block, this.trees.at, value);
  }

  store(place: Lvalue, value: Rvalue): void {
    this.jit.assign(this.block, this.trees.at, place, value);
  }

  storeAt(address: Rvalue, type: MachineType, align: number, value: Rvalue): void {
    const place = this.trees.memory(address, type, align);
    this.store(place, this.trees.cast(value, this.jit.typeOf(this.jit.read(place))));
  }

  /** Computes a value now, for statements that use it more than once. */
  hold(value: Rvalue, type: MachineType): Rvalue {
    const holder = this.newLocal(this.trees.type(type));
    this.store(holder, value);
    return this.jit.read(holder);
  }

  /** Gives a register the value of a tree that has no effects. */
  assign(target: Register, value: Rvalue): void {
    const { index } = target;
    const isTemporary = this.#writes[index] === 1 && this.#reads[index] === 1 && !this.registers.has(index);
    if (isTemporary && this.#nested++ < MOST_NESTED) this.#waiting.set(index, { target, value });
    else if (this.#reads[index] > 0) this.store(this.variable(target), value);
  }

  /** libgccjit has no conditional expression. */
  choose(place: Lvalue, condition: Rvalue, ifTrue: Rvalue, ifFalse: Rvalue): void {
    const { jit, trees } = this;
    const [first, second, join] = [this.newBlock(), this.newBlock(), this.newBlock()];
    jit.branch(this.leave(join), trees.at, condition, first, second);
    jit.assign(first, trees.at, place, ifTrue);
    jit.assign(second, trees.at, place, ifFalse);
    for (const arm of [first, second]) jit.jump(arm, trees.at, join);
  }

  assembly(
    template: string,
    outputs: readonly Constrained<Lvalue>[],
    inputs: readonly Constrained<Rvalue>[],
    clobbers: readonly string[],
  ): void {
    const { jit } = this;
    const statement = jit.assembly(this.block, this.trees.at, template);
    jit.setVolatile(statement, 1);
    for (const [constraint, place] of outputs) jit.addOutput(statement, null, constraint, place);
    for (const [constraint, value] of inputs) jit.addInput(statement, null, constraint, value);
    for (const clobber of clobbers) jit.addClobber(statement, clobber);
  }
}
