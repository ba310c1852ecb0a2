/** Each statement as trees in a block. */

import { bug } from "../../../ir/assert.ts";
import type { GuardedStatement } from "../../../ir/low/program.ts";
import type { Frame } from "./frame.ts";
import type { Rvalue } from "./library.ts";
import { binaryTree, unaryTree } from "./operators.ts";
import { buildPrimitive } from "./primitives.ts";
import { buildCall, buildTransfer } from "./transfers.ts";

export function buildStatement(frame: Frame, statement: GuardedStatement): void {
  const { trees, value } = frame;
  const call = (builtin: string, ...operands: readonly Rvalue[]): void =>
    frame.evaluate(trees.builtin(`__builtin_${builtin}`, ...operands));
  switch (statement.kind) {
    case "Move":
      frame.assign(statement.target, value(statement.value));
      break;
    case "Unary": {
      const { target, operator } = statement;
      frame.assign(target, unaryTree(trees, operator, statement.value.type, target.type, value(statement.value)));
      break;
    }
    case "Binary": {
      const { target, operator, left, right } = statement;
      frame.assign(
        target,
        trees.convert(binaryTree(trees, operator, left.type, value(left), value(right)), target.type),
      );
      break;
    }
    case "Select": {
      const { target, condition, ifTrue, ifFalse } = statement;
      const holds = trees.compare("!=", value(condition), trees.integer("i8", 0));
      frame.choose(frame.variable(target), holds, value(ifTrue), value(ifFalse));
      break;
    }
    case "Load": {
      const { target, address, offset, align } = statement;
      frame.assign(target, trees.load(trees.offset(value(address), offset), target.type, align));
      break;
    }
    case "Store": {
      const { address, offset, align } = statement;
      frame.storeAt(trees.offset(value(address), offset), statement.value.type, align, value(statement.value));
      break;
    }
    case "Copy":
      call(
        statement.mayOverlap ? "memmove" : "memcpy",
        ...[statement.destination, statement.source, statement.size].map(value),
      );
      break;
    case "Fill":
      call("memset", ...[statement.destination, statement.byte, statement.size].map(value));
      break;
    case "Primitive": {
      const operands = statement.operands.map((operand) => ({ type: operand.type, value: value(operand) }));
      buildPrimitive(frame, statement.primitive, statement.results, operands);
      break;
    }
    case "Call":
      buildCall(frame, statement);
      break;
    case "Line":
      frame.moveTo(statement.span);
      break;
    case "Label":
      frame.enter(frame.label(statement.label));
      break;
    case "Goto":
    case "GotoIf":
    case "Switch":
    case "Return":
    case "Unreachable":
      buildTransfer(frame, statement);
      break;
    case "ChoosePad":
    case "Resume":
      bug("libgccjit has no cleanups");
      break;
    default:
      trees.refuse("this operation");
  }
}
