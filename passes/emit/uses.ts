/** Which registers are mere temporaries, whose expressions can be nested where they are read. */

import type { Operand, Register } from "../../ir/low/operand.ts";
import type { GuardedFunction } from "../../ir/low/program.ts";
import { forEachOperand, forEachTarget } from "../../ir/low/traverse.ts";

/** How often each register is read, and how often it is written. */
export function countUses({ registerCount, parameters, body, cleanup }: GuardedFunction): [Uint32Array, Uint32Array] {
  const [reads, writes] = [new Uint32Array(registerCount), new Uint32Array(registerCount)];
  const read = (operand: Operand): void => {
    if (operand.kind === "Register") reads[operand.index]++;
  };
  const write = ({ index }: Register): void => {
    writes[index]++;
  };
  for (const { register } of parameters) write(register);
  for (const statement of [...body, ...cleanup]) {
    if (statement.kind === "GotoIf") [statement.left, statement.right].forEach(read);
    else if (statement.kind !== "Label" && statement.kind !== "Goto" && statement.kind !== "ChoosePad") {
      forEachOperand(statement, read);
      forEachTarget(statement, write);
    }
  }
  return [reads, writes];
}
