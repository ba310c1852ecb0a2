/** What the instructions and terminators of `Low` read and write. */

import type { Instruction, LowFunction, Terminator } from "./low.ts";
import type { Global, Operand, Register } from "./operand.ts";

const nothing: readonly never[] = [];

export function operandsOf(node: Instruction | Terminator): readonly Operand[] {
  switch (node.kind) {
    case "Move":
    case "Unary":
    case "Switch":
      return [node.value];
    case "Binary":
      return [node.left, node.right];
    case "Select":
      return [node.condition, node.ifTrue, node.ifFalse];
    case "Load":
      return [node.address];
    case "Store":
      return [node.address, node.value];
    case "Copy":
      return [node.destination, node.source, node.size];
    case "Fill":
      return [node.destination, node.byte, node.size];
    case "Primitive":
      return node.operands;
    case "Call":
    case "Invoke":
      return [node.callee, ...node.operands];
    case "Branch":
      return [node.condition];
    case "Return":
      return node.values;
    default:
      return nothing;
  }
}

export function targetsOf(node: Instruction | Terminator): readonly Register[] {
  return "target" in node ? [node.target] : "results" in node ? node.results : nothing;
}

/** The blocks that a terminator leads to when nothing unwinds. */
export function normalSuccessors(terminator: Terminator): readonly number[] {
  switch (terminator.kind) {
    case "Jump":
    case "Invoke":
      return [terminator.next];
    case "Branch":
      return [terminator.ifTrue, terminator.ifFalse];
    case "Switch":
      return [...terminator.cases.map(({ target }) => target), terminator.otherwise];
    default:
      return nothing;
  }
}

/** What a function refers to, in order, with repeats. */
export function globalsOf({ blocks }: LowFunction): Global[] {
  const globals: Global[] = [];
  const visit = (node: Instruction | Terminator): void => {
    for (const operand of operandsOf(node)) if (operand.kind === "GlobalAddress") globals.push(operand.global);
  };
  for (const { instructions, terminator } of blocks) {
    instructions.forEach(visit);
    visit(terminator);
  }
  return globals;
}
