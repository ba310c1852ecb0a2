/** What a low function leads to: blocks and globals. */

import type { LowFunction, Terminator } from "./low.ts";
import type { Global, Operand } from "./operand.ts";
import { forEachOperand } from "./traverse.ts";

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
      return [];
  }
}

/** What a function refers to, in order, with repeats. */
export function globalsOf({ blocks }: LowFunction): Global[] {
  const globals: Global[] = [];
  const visit = (operand: Operand): void => {
    if (operand.kind === "GlobalAddress") globals.push(operand.global);
  };
  for (const { instructions, terminator } of blocks) {
    for (const instruction of instructions) forEachOperand(instruction, visit);
    forEachOperand(terminator, visit);
  }
  return globals;
}
