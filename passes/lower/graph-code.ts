/** Builds low code that branches, as new blocks after any that exist. */

import type { Block, Instruction, LowFunction, Terminator } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import type { Context } from "../../sema/context.ts";
import { Code } from "./code.ts";

const UNFINISHED: Block = { kind: "Block", instructions: [], terminator: { kind: "Unreachable" } };

export class GraphCode extends Code<Instruction> {
  readonly blocks: Block[];
  /** The block being written. */
  current: number;
  #instructions: Instruction[] = [];

  constructor(cx: Context, base?: LowFunction) {
    super(cx, base);
    this.blocks = [...(base?.blocks ?? [])];
    this.current = this.newBlock();
  }

  override emit(instruction: Instruction): void {
    this.#instructions.push(instruction);
  }

  newBlock(): number {
    return this.blocks.push(UNFINISHED) - 1;
  }

  /** Ends the current block, and goes on in `next`. */
  finish(terminator: Terminator, next = -1): void {
    this.blocks[this.current] = { kind: "Block", instructions: this.#instructions, terminator };
    this.#instructions = [];
    this.current = next;
  }

  /** Leaves for `otherwise` unless the condition holds. */
  require(condition: Operand, otherwise: number): void {
    const ifTrue = this.newBlock();
    this.finish({ kind: "Branch", condition, ifTrue, ifFalse: otherwise }, ifTrue);
  }
}
