/** What instructions and terminators read and write. These run on every node many times, so they are written out. */

import type { Instruction, Terminator } from "./low.ts";
import type { Operand, Register } from "./operand.ts";

export const move = (target: Register, value: Operand): Instruction => ({ kind: "Move", target, value });

export function forEachOperand(node: Instruction | Terminator, act: (operand: Operand) => void): void {
  switch (node.kind) {
    case "Move":
    case "Unary":
    case "Switch":
      act(node.value);
      break;
    case "Binary":
      act(node.left);
      act(node.right);
      break;
    case "Select":
      act(node.condition);
      act(node.ifTrue);
      act(node.ifFalse);
      break;
    case "Load":
      act(node.address);
      break;
    case "Store":
      act(node.address);
      act(node.value);
      break;
    case "Copy":
      act(node.destination);
      act(node.source);
      act(node.size);
      break;
    case "Fill":
      act(node.destination);
      act(node.byte);
      act(node.size);
      break;
    case "Primitive":
      for (const operand of node.operands) act(operand);
      break;
    case "Call":
    case "Invoke":
      act(node.callee);
      for (const operand of node.operands) act(operand);
      break;
    case "Branch":
      act(node.condition);
      break;
    case "Return":
      for (const operand of node.values) act(operand);
      break;
  }
}

export function forEachTarget(node: Instruction | Terminator, act: (target: Register) => void): void {
  switch (node.kind) {
    case "Move":
    case "Unary":
    case "Binary":
    case "Select":
    case "Load":
      act(node.target);
      break;
    case "Primitive":
    case "Call":
    case "Invoke":
      for (const result of node.results) act(result);
      break;
  }
}

type Use = (operand: Operand) => Operand;
type Define = (target: Register) => Register;

const same = <Value>(value: Value): Value => value;

/** Calls `use` on every operand before it calls `define` on any target. */
export function mapInstruction(node: Instruction, use: Use, define: Define = same): Instruction {
  const { kind } = node;
  switch (kind) {
    case "Move": {
      const value = use(node.value);
      return { kind, target: define(node.target), value };
    }
    case "Unary": {
      const value = use(node.value);
      return { kind, target: define(node.target), operator: node.operator, value };
    }
    case "Binary": {
      const left = use(node.left);
      const right = use(node.right);
      return { kind, target: define(node.target), operator: node.operator, left, right };
    }
    case "Select": {
      const [condition, ifTrue, ifFalse] = [use(node.condition), use(node.ifTrue), use(node.ifFalse)];
      return { kind, target: define(node.target), condition, ifTrue, ifFalse };
    }
    case "Load": {
      const address = use(node.address);
      return { kind, target: define(node.target), address, offset: node.offset, align: node.align };
    }
    case "Store":
      return { kind, address: use(node.address), offset: node.offset, align: node.align, value: use(node.value) };
    case "Copy":
      return { ...node, destination: use(node.destination), source: use(node.source), size: use(node.size) };
    case "Fill":
      return { ...node, destination: use(node.destination), byte: use(node.byte), size: use(node.size) };
    case "Primitive":
      return { ...node, operands: node.operands.map(use), results: node.results.map(define) };
    case "Call":
      return { ...node, callee: use(node.callee), operands: node.operands.map(use), results: node.results.map(define) };
    case "Line":
      return node;
  }
}

export function mapTerminator(node: Terminator, use: Use, define: Define = same): Terminator {
  switch (node.kind) {
    case "Branch":
      return { kind: "Branch", condition: use(node.condition), ifTrue: node.ifTrue, ifFalse: node.ifFalse };
    case "Switch":
      return { ...node, value: use(node.value) };
    case "Return":
      return { kind: "Return", values: node.values.map(use) };
    case "Invoke":
      return { ...node, callee: use(node.callee), operands: node.operands.map(use), results: node.results.map(define) };
    default:
      return node;
  }
}
