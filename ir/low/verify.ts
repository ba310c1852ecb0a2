/** The rules of `Low` that its grammar cannot state: operands have the types that their operators need, and cleanups keep apart. */

import { type Instruction, Low, type LowFunction, type Terminator } from "./low.ts";
import { isFloat, type MachineType, type Operand } from "./operand.ts";
import { testOperators } from "./operators.ts";
import { normalSuccessors } from "./references.ts";
import { showInstruction } from "./show.ts";
import { forEachOperand, forEachTarget } from "./traverse.ts";

const isInteger = (type: MachineType): boolean => type[0] === "i";

function isWellTyped(node: Instruction | Terminator, results: readonly MachineType[]): boolean {
  switch (node.kind) {
    case "Move":
      return node.target.type === node.value.type;
    case "Binary": {
      const { operator, target, left, right } = node;
      if (target.type !== (testOperators.some((test) => test === operator) ? "i8" : left.type)) return false;
      if (operator === "offset") return left.type === "ptr" && isInteger(right.type);
      if (operator.startsWith("shift")) return isInteger(left.type) && isInteger(right.type);
      return left.type === right.type && (!operator.endsWith("float") || isFloat(left.type));
    }
    case "Select":
      return (
        node.condition.type === "i8" && node.ifTrue.type === node.target.type && node.ifFalse.type === node.target.type
      );
    case "Load":
    case "Store":
      return node.address.type === "ptr";
    case "Copy":
      return node.destination.type === "ptr" && node.source.type === "ptr";
    case "Fill":
      return node.destination.type === "ptr" && node.byte.type === "i8";
    case "Call":
    case "Invoke":
      return node.callee.type === "ptr";
    case "Branch":
      return node.condition.type === "i8";
    case "Switch":
      return isInteger(node.value.type);
    case "Return":
      return node.values.length === results.length && node.values.every(({ type }, index) => type === results[index]);
    default:
      return true;
  }
}

function checkTypes({ blocks, results, registerCount, slots }: LowFunction): void {
  const types = new Map<number, MachineType>();
  for (const node of blocks.flatMap(({ instructions, terminator }) => [...instructions, terminator])) {
    const fail = (problem: string): never => {
      throw new Error(`\`${showInstruction(node)}\` ${problem}`);
    };
    const check = (operand: Operand): void => {
      if (operand.kind === "SlotAddress" && operand.slot >= slots.length) fail("names a slot that does not exist");
      if (operand.kind !== "Register") return;
      if (operand.index >= registerCount) fail("names a register that does not exist");
      if ((types.get(operand.index) ?? operand.type) !== operand.type) fail("gives a register a second type");
      types.set(operand.index, operand.type);
    };
    forEachOperand(node, check);
    forEachTarget(node, check);
    if (!isWellTyped(node, results)) fail("has an operand of the wrong type");
  }
}

function checkCleanups({ blocks }: LowFunction): void {
  const reach = (roots: readonly number[]): Set<number> => {
    const reached = new Set(roots);
    for (const block of reached) {
      if (blocks[block] === undefined) throw new Error(`the block L${block} does not exist`);
      for (const next of normalSuccessors(blocks[block].terminator)) reached.add(next);
    }
    return reached;
  };
  const normal = reach([0]);
  const terminators = [...normal].map((block) => blocks[block].terminator);
  if (terminators.some(({ kind }) => kind === "Resume")) throw new Error("`resume` stands outside a cleanup");
  for (const block of reach(
    terminators.flatMap((terminator) => (terminator.kind === "Invoke" ? [terminator.unwind] : [])),
  )) {
    const { instructions, terminator } = blocks[block];
    const isDeadEnd = instructions.length === 0 && terminator.kind === "Unreachable";
    if (normal.has(block) && !isDeadEnd) throw new Error(`L${block} is reached both with and without unwinding`);
    if (terminator.kind === "Invoke" || terminator.kind === "Return")
      throw new Error(`the cleanup L${block} ends in ${terminator.kind}`);
  }
}

Low.verifyWith(checkTypes);
Low.verifyWith(checkCleanups);
