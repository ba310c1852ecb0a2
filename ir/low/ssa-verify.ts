/** In `Ssa` a register is assigned once, and since blocks are in reverse postorder, before anything but a phi reads it. */

import type { Operand, Register } from "./operand.ts";
import { showOperand } from "./show.ts";
import { Ssa } from "./ssa.ts";
import { forEachOperand, forEachTarget } from "./traverse.ts";

Ssa.verifyWith(({ parameters, blocks }) => {
  const assigned = new Set<number>();
  const write = (target: Register): void => {
    if (assigned.has(target.index)) throw new Error(`${showOperand(target)} is assigned twice`);
    assigned.add(target.index);
  };
  const read = (operand: Operand): void => {
    if (operand.kind === "Register" && !assigned.has(operand.index))
      throw new Error(`${showOperand(operand)} is read before it is assigned`);
  };
  for (const { register } of parameters) write(register);
  for (const { phis, instructions, terminator } of blocks) {
    for (const { target } of phis) write(target);
    for (const node of [...instructions, terminator]) {
      forEachOperand(node, read);
      forEachTarget(node, write);
    }
  }
  for (const { phis } of blocks) for (const { inputs } of phis) for (const { value } of inputs) if (value) read(value);
});
