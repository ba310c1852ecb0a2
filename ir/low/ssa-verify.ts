/** In `Ssa`, every register that is read is assigned exactly once. */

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
      throw new Error(`${showOperand(operand)} is never assigned`);
  };
  const phis = blocks.flatMap((block) => block.phis);
  const nodes = blocks.flatMap(({ instructions, terminator }) => [...instructions, terminator]);
  for (const { register } of parameters) write(register);
  for (const { target } of phis) write(target);
  for (const node of nodes) forEachTarget(node, write);
  for (const { inputs } of phis) for (const { value } of inputs) if (value !== null) read(value);
  for (const node of nodes) forEachOperand(node, read);
});
