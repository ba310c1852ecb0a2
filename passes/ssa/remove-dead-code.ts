/**
 * Keeps the effects and what they depend on. Writing to a slot is not an effect, so a slot that is never read goes too.
 *
 *     a = add x, 1
 *     b = multiply x, 2          =>    b = multiply x, 2
 *     store slot0, a                   return b
 *     return b
 */

import type { Instruction, Slot } from "../../ir/low/low.ts";
import { type Operand, slotAddress } from "../../ir/low/operand.ts";
import { type Phi, Ssa, type SsaBlock, type SsaFunction } from "../../ir/low/ssa.ts";
import { forEachOperand, mapInstruction, mapTerminator } from "../../ir/low/traverse.ts";
import { definePass } from "../pass.ts";

const always = -1;

/** The register or slot that must be live for a node to matter. Slots are numbered after the registers. */
function productOf(node: Instruction | Phi, registerCount: number): number {
  switch (node.kind) {
    case "Store":
      return node.address.kind === "SlotAddress" ? registerCount + node.address.slot : always;
    case "Copy":
    case "Fill":
      return node.destination.kind === "SlotAddress" ? registerCount + node.destination.slot : always;
    case "Primitive":
      return node.primitive.kind === "Math" && node.results.length === 1 ? node.results[0].index : always;
    case "Call":
    case "Line":
      return always;
    default:
      return node.target.index;
  }
}

function findLive({ blocks, registerCount, slots }: SsaFunction): Uint8Array {
  const isLive = new Uint8Array(registerCount + slots.length);
  const producers = new Array<(Instruction | Phi)[] | undefined>(isLive.length);
  const pending: number[] = [];
  const need = (operand: Operand): void => {
    if (operand.kind !== "Register" && operand.kind !== "SlotAddress") return;
    const index = operand.kind === "Register" ? operand.index : registerCount + operand.slot;
    if (isLive[index] === 0) pending.push(index);
    isLive[index] = 1;
  };
  const keep = (node: Instruction | Phi): void => {
    if (node.kind !== "Phi") forEachOperand(node, need);
    else for (const { value } of node.inputs) if (value !== null) need(value);
  };
  const note = (node: Instruction | Phi): void => {
    const product = productOf(node, registerCount);
    if (product === always) keep(node);
    else if (producers[product]) producers[product].push(node);
    else producers[product] = [node];
  };
  for (const { phis, instructions, terminator } of blocks) {
    phis.forEach(note);
    instructions.forEach(note);
    forEachOperand(terminator, need);
  }
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) producers[index]?.forEach(keep);
  return isLive;
}

function keepSlots(input: SsaFunction, isLive: Uint8Array): SsaFunction {
  const slots: Slot[] = [];
  const positions = input.slots.map((slot, index) => (isLive[index] ? slots.push(slot) - 1 : -1));
  if (positions.every((position, index) => position === index || position < 0)) return { ...input, slots };
  const use = (operand: Operand): Operand =>
    operand.kind === "SlotAddress" ? slotAddress(positions[operand.slot], operand.offset) : operand;
  const blocks = input.blocks.map((block) => ({
    ...block,
    instructions: block.instructions.map((instruction) => mapInstruction(instruction, use)),
    terminator: mapTerminator(block.terminator, use),
  }));
  return { ...input, slots, blocks };
}

export const removeDeadCode = definePass({
  name: "remove-dead-code",
  summary: "drops the instructions, phis and slots that no effect depends on",
  from: Ssa,
  to: Ssa,
  optional: true,
  run(input) {
    const isLive = findLive(input);
    const matters = (node: Instruction | Phi): boolean => isLive[productOf(node, input.registerCount)] !== 0;
    const blocks = input.blocks.map(
      ({ phis, instructions, terminator }): SsaBlock => ({
        kind: "Block",
        phis: phis.filter(matters),
        instructions: instructions.filter(matters),
        terminator,
      }),
    );
    return keepSlots({ ...input, blocks }, isLive.subarray(input.registerCount));
  },
});
