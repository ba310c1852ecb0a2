/** Which pointer parameters a function may keep, by storing or returning them, or handing them to unknown code. */

import type { Instance } from "../../ir/instance.ts";
import type { Instruction, LowFunction, Terminator } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import { forEachOperand } from "../../ir/low/traverse.ts";

export class Captures {
  readonly #functions = new Map<Instance, LowFunction>();
  readonly #answers = new Map<LowFunction, boolean[]>();

  constructor(functions: readonly LowFunction[]) {
    for (const routine of functions)
      if (routine.global.kind === "Function") this.#functions.set(routine.global.instance, routine);
  }

  /** Calls `act` on each operand that may be used for more than to read and write memory there and then. */
  forEachKept(
    node: Instruction | Terminator,
    act: (operand: Operand) => void,
    matters: (operand: Operand) => boolean,
  ): void {
    if (node.kind === "Load" || node.kind === "Copy" || node.kind === "Fill") return;
    if (node.kind === "Store") act(node.value);
    else if (node.kind === "Call" || node.kind === "Invoke") {
      const { callee, operands, convention } = node;
      const isDirect = convention === null && callee.kind === "GlobalAddress" && callee.global.kind === "Function";
      const routine = isDirect ? this.#functions.get(callee.global.instance) : undefined;
      operands.forEach((operand, index) => {
        if (matters(operand) && (routine === undefined || this.#keeps(routine, index))) act(operand);
      });
    } else forEachOperand(node, act);
  }

  /** While the answer is being found it is yes, which settles recursion. */
  #keeps(routine: LowFunction, index: number): boolean {
    const answers = this.#answers.get(routine) ?? [];
    this.#answers.set(routine, answers);
    if (answers[index] === undefined) {
      answers[index] = true;
      answers[index] = index >= routine.parameters.length || this.#search(routine, index);
    }
    return answers[index];
  }

  #search({ parameters, blocks }: LowFunction, index: number): boolean {
    const derived = new Set([parameters[index].register.index]);
    const isDerived = (operand: Operand): boolean => operand.kind === "Register" && derived.has(operand.index);
    let isKept = false;
    const keep = (operand: Operand): void => {
      isKept ||= isDerived(operand);
    };
    const visit = (node: Instruction | Terminator): void => {
      const isCopy = node.kind === "Move" || (node.kind === "Unary" && node.operator === "non-zero");
      const source = isCopy ? node.value : node.kind === "Binary" && node.operator === "offset" ? node.left : null;
      if (source === null) this.forEachKept(node, keep, isDerived);
      else if ("target" in node && isDerived(source)) derived.add(node.target.index);
    };
    for (let known = 0; known < derived.size && !isKept; ) {
      known = derived.size;
      for (const { instructions, terminator } of blocks) {
        instructions.forEach(visit);
        visit(terminator);
      }
    }
    return isKept;
  }
}
