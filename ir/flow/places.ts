/** The places that statements and terminators mention. Nothing here looks inside a promoted body. */

import type { BuiltStatement, BuiltTerminator } from "./built.ts";
import type { Operand, Place, Rvalue } from "./flow.ts";

export type Instruction = BuiltStatement | BuiltTerminator;

/** `inspect` reads only a length or a variant. `result` is a call's write, which happens only if the call returns. */
export type Access = "copy" | "move" | "inspect" | "borrow" | "borrow mutably" | "write" | "result" | "drop";

type Visit = (place: Place, access: Access) => void;

/** The local that a place starts from, or -1 for a static. */
export function rootOf(place: Place): number {
  let root = place;
  while (root.kind !== "Local" && root.kind !== "Static") root = root.base;
  return root.kind === "Local" ? root.local : -1;
}

/** Whether a place lies behind a pointer, and so outside its local. */
export function isIndirect(place: Place): boolean {
  return place.kind === "Dereference" || (place.kind !== "Local" && place.kind !== "Static" && isIndirect(place.base));
}

export function operandsOf(value: Rvalue): readonly Operand[] {
  switch (value.kind) {
    case "Use":
    case "Unary":
    case "Cast":
    case "Union":
      return [value.operand];
    case "Binary":
    case "Overflows":
      return [value.left, value.right];
    case "Aggregate":
      return value.fields;
    case "Repeat":
      return [value.element];
    default:
      return [];
  }
}

function visitPlace(place: Place, access: Access, visit: Visit): void {
  for (let part = place; part.kind !== "Local" && part.kind !== "Static"; part = part.base) {
    if (part.kind === "Index") visitOperand(part.index, visit);
  }
  visit(place, access);
}

function visitOperand(operand: Operand, visit: Visit): void {
  if (operand.kind === "Copy") visitPlace(operand.place, "copy", visit);
  else if (operand.kind === "Move") visitPlace(operand.place, "move", visit);
}

function visitRvalue(value: Rvalue, visit: Visit): void {
  if (value.kind === "Borrow") {
    const isMutable = (value.type.kind === "Reference" || value.type.kind === "Pointer") && value.type.mutable;
    visitPlace(value.place, isMutable ? "borrow mutably" : "borrow", visit);
  } else if (value.kind === "Length" || value.kind === "Discriminant") visitPlace(value.place, "inspect", visit);
  else for (const operand of operandsOf(value)) visitOperand(operand, visit);
}

/** In the order in which the accesses happen. */
export function forEachAccess(instruction: Instruction, visit: Visit): void {
  switch (instruction.kind) {
    case "Assign":
      visitRvalue(instruction.value, visit);
      visitPlace(instruction.place, "write", visit);
      break;
    case "Assembly":
      for (const { input } of instruction.operands) if (input !== null) visitOperand(input, visit);
      for (const { output } of instruction.operands) if (output !== null) visitPlace(output, "write", visit);
      break;
    case "Branch":
      visitOperand(instruction.condition, visit);
      break;
    case "Switch":
      visitOperand(instruction.operand, visit);
      break;
    case "SwitchVariant":
      visitPlace(instruction.place, "inspect", visit);
      break;
    case "Call":
      visitOperand(instruction.callee, visit);
      for (const operand of instruction.operands) visitOperand(operand, visit);
      visitPlace(instruction.destination, "result", visit);
      break;
    case "Drop":
      visitPlace(instruction.place, "drop", visit);
      break;
    case "Check":
      visitOperand(instruction.left, visit);
      visitOperand(instruction.right, visit);
      break;
  }
}

type Rewrite = (place: Place) => Place;

function mapPlace(place: Place, rewrite: Rewrite): Place {
  if (place.kind === "Local" || place.kind === "Static") return rewrite(place);
  const base = mapPlace(place.base, rewrite);
  if (place.kind === "Index") return rewrite({ ...place, base, index: mapOperand(place.index, rewrite) });
  return rewrite(base === place.base ? place : { ...place, base });
}

function mapOperand(operand: Operand, rewrite: Rewrite): Operand {
  if (operand.kind !== "Copy" && operand.kind !== "Move") return operand;
  const place = mapPlace(operand.place, rewrite);
  return place === operand.place ? operand : { kind: operand.kind, type: operand.type, place };
}

function mapRvalue(value: Rvalue, rewrite: Rewrite): Rvalue {
  switch (value.kind) {
    case "Use":
    case "Unary":
    case "Cast":
    case "Union":
      return { ...value, operand: mapOperand(value.operand, rewrite) };
    case "Binary":
    case "Overflows":
      return { ...value, left: mapOperand(value.left, rewrite), right: mapOperand(value.right, rewrite) };
    case "Aggregate":
      return { ...value, fields: value.fields.map((field) => mapOperand(field, rewrite)) };
    case "Repeat":
      return { ...value, element: mapOperand(value.element, rewrite) };
    case "Borrow":
    case "Length":
    case "Discriminant":
      return { ...value, place: mapPlace(value.place, rewrite) };
    default:
      return value;
  }
}

/** Rewrites each place, and each place that one is built on, from the local outwards. */
export function mapPlaces<I extends Instruction>(instruction: I, rewrite: Rewrite): I {
  const node: Instruction = instruction;
  const operand = (given: Operand): Operand => mapOperand(given, rewrite);
  switch (node.kind) {
    case "Assign":
      return { ...instruction, place: mapPlace(node.place, rewrite), value: mapRvalue(node.value, rewrite) };
    case "Assembly": {
      const operands = node.operands.map((given) => ({
        ...given,
        input: given.input && operand(given.input),
        output: given.output && mapPlace(given.output, rewrite),
      }));
      return { ...instruction, operands };
    }
    case "Branch":
      return { ...instruction, condition: operand(node.condition) };
    case "Switch":
      return { ...instruction, operand: operand(node.operand) };
    case "SwitchVariant":
    case "Drop":
      return { ...instruction, place: mapPlace(node.place, rewrite) };
    case "Call": {
      const destination = mapPlace(node.destination, rewrite);
      return { ...instruction, callee: operand(node.callee), operands: node.operands.map(operand), destination };
    }
    case "Check":
      return { ...instruction, left: operand(node.left), right: operand(node.right) };
    default:
      return instruction;
  }
}

interface Block<S, T> {
  readonly kind: "Block";
  readonly isCleanup: boolean;
  readonly statements: readonly S[];
  readonly terminator: T;
}

export function mapPlacesOfBlock<S extends BuiltStatement, T extends BuiltTerminator>(
  { isCleanup, statements, terminator }: Block<S, T>,
  rewrite: Rewrite,
): Block<S, T> {
  const mapped = statements.map((statement) => mapPlaces(statement, rewrite));
  return { kind: "Block", isCleanup, statements: mapped, terminator: mapPlaces(terminator, rewrite) };
}

export function forEachAccessOfBlock(block: Block<BuiltStatement, BuiltTerminator>, visit: Visit): void {
  for (const statement of block.statements) forEachAccess(statement, visit);
  forEachAccess(block.terminator, visit);
}
