/** The instructions of all the low languages, as text. */

import type { Node } from "../../nanopass/index.ts";
import { showType } from "../types/show.ts";
import type { LocatedInstruction, LocatedTerminator, Untyped } from "./located.ts";
import type { Instruction, Terminator } from "./low.ts";
import type { Global, Operand, Register } from "./operand.ts";
import type { GimpleStatement, GuardedStatement } from "./program.ts";
import type { Value } from "./value.ts";

export type AnyInstruction =
  | Instruction
  | Terminator
  | LocatedInstruction
  | LocatedTerminator
  | Node<typeof Untyped, "Instruction">
  | GimpleStatement
  | GuardedStatement;

export function showGlobal(global: Global): string {
  switch (global.kind) {
    case "Named":
      return global.name;
    case "Static":
      return String(global.def);
    case "Function":
      return String(global.instance);
    case "Vtable":
      return `<${showType(global.type)} as ${global.trait ? showType(global.trait) : "_"}>`;
    case "Memory": {
      const { bytes, relocations } = global.allocation;
      const isShort = relocations.length === 0 && bytes.length <= 40;
      return isShort ? JSON.stringify(String.fromCharCode(...bytes)) : `{${bytes.length} bytes}`;
    }
  }
}

const plus = (offset: number): string => (offset === 0 ? "" : `+${offset}`);

export function showOperand(operand: Operand): string {
  switch (operand.kind) {
    case "Register":
      return `${operand.name}%${operand.index}`;
    case "Immediate":
      return `${operand.type[0] === "f" ? `0x${operand.bits.toString(16)}` : operand.bits}_${operand.type}`;
    case "Undefined":
      return "undefined";
    case "SlotAddress":
      return `&s${operand.slot}${plus(operand.offset)}`;
    case "GlobalAddress":
      return `&${showGlobal(operand.global)}${plus(operand.offset)}`;
  }
}

const showOperands = (operands: readonly Operand[]): string => operands.map(showOperand).join(", ");

export function showValue(value: Value): string {
  const where =
    value.kind === "Spread"
      ? `{${showOperands(value.pieces.map(({ operand }) => operand))}}${plus(value.offset)}`
      : `[${showOperand(value.address)}${plus(value.offset)}${value.metadata ? `; ${showOperand(value.metadata)}` : ""}]`;
  return `${where}: ${showType(value.type)}`;
}

export const showRegister = (register: Register): string => `${showOperand(register)}: ${register.type}`;

function showCallee(callee: Operand): string {
  return callee.kind === "GlobalAddress" ? showGlobal(callee.global) : showOperand(callee);
}

const unwinding = (block: number | null): string => (block === null ? "" : ` unwind L${block}`);

export function showInstruction(node: AnyInstruction): string {
  const targets = "target" in node ? [node.target] : "results" in node ? node.results : [];
  return targets.length === 0 ? showAction(node) : `${targets.map(showRegister).join(", ")} = ${showAction(node)}`;
}

function showAction(node: AnyInstruction): string {
  switch (node.kind) {
    case "Move":
      return showOperand(node.value);
    case "Unary":
      return `${node.operator} ${showOperand(node.value)}`;
    case "Binary":
      return `${node.operator} ${showOperands([node.left, node.right])}`;
    case "Select":
      return `select ${showOperands([node.condition, node.ifTrue, node.ifFalse])}`;
    case "Load":
      return `load [${showOperand(node.address)}${plus(node.offset)}]`;
    case "Store":
      return `store [${showOperand(node.address)}${plus(node.offset)}], ${showOperand(node.value)}`;
    case "Copy":
      return `${node.mayOverlap ? "move" : "copy"} ${showOperands([node.destination, node.source, node.size])}`;
    case "Fill":
      return `fill ${showOperands([node.destination, node.byte, node.size])}`;
    case "Primitive":
      if (node.primitive.kind === "Variables")
        return `variables ${node.primitive.variables.map(({ name }) => name).join(", ")} (${showOperands(node.operands)})`;
      return `${Object.values(node.primitive)
        .map((part) => JSON.stringify(part))
        .join(" ")} (${showOperands(node.operands)})`;
    case "Call":
    case "CallUntyped":
    case "Invoke": {
      const cleanup = "landingPad" in node ? node.landingPad : "unwind" in node ? node.unwind : null;
      const next = "next" in node ? ` to L${node.next}` : "";
      return `call ${showCallee(node.callee)}(${showOperands(node.operands)})${next}${unwinding(cleanup)}`;
    }
    case "CallIntrinsic":
    case "CallVirtual":
    case "CallTyped": {
      const callee = "callee" in node ? showCallee(node.callee) : node.instance;
      return `${showValue(node.destination)} = call ${callee}(${node.operands.map(showValue).join(", ")})${unwinding(node.unwind)}`;
    }
    case "CallerLocation":
      return "caller-location";
    case "CastNumber":
      return `cast ${showOperand(node.value)}: ${showType(node.from)} as ${showType(node.to)}`;
    case "ReadDiscriminant":
      return `discriminant ${showValue(node.value)}`;
    case "Repeat":
      return `${showValue(node.array)} = repeat ${showValue(node.element)}`;
    case "WriteTag":
      return `write-tag ${showValue(node.value)}, variant ${node.variant}`;
    case "Unsize":
      return `${showValue(node.destination)} = unsize ${showValue(node.source)}`;
    case "MeasureValue":
      return `${showOperands([node.size, node.align])} = measure ${showType(node.type)}, ${showOperand(node.metadata)}`;
    case "Line":
      return `line ${node.span}`;
    case "Label":
      return `L${node.label}:`;
    case "Jump":
      return `goto L${node.next}`;
    case "Goto":
      return `goto L${node.label}`;
    case "GotoIf":
      return `${node.when ? "if" : "unless"} ${node.operator} ${showOperands([node.left, node.right])} goto L${node.label}`;
    case "Branch":
      return `branch ${showOperand(node.condition)}, L${node.ifTrue}, L${node.ifFalse}`;
    case "Switch":
      return `switch ${showOperand(node.value)} [${node.cases.map(({ bits, target }) => `${bits}: L${target}, `).join("")}_: L${node.otherwise}]`;
    case "SwitchVariant": {
      const arms = node.variants.map((variant, index) => `${variant}: L${node.targets[index]}, `);
      return `switch-variant ${showValue(node.value)} [${arms.join("")}_: L${node.otherwise}]`;
    }
    case "ChoosePad":
      return `pad = ${node.landingPad === null ? "none" : `L${node.landingPad}`}`;
    case "Return":
      return `return ${showOperands(node.values)}`.trimEnd();
    case "Resume":
      return "resume";
    case "Unreachable":
      return "unreachable";
  }
}
