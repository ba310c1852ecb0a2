/** Reads, writes and copies values, wherever they are kept. */

import { bug } from "../../ir/assert.ts";
import { immediate, type MachineType, type Operand, undefinedValue } from "../../ir/low/operand.ts";
import type { Spread, Stored, Value } from "../../ir/low/value.ts";
import type { Type } from "../../ir/types/type.ts";
import { layoutOf } from "../../sema/layout.ts";
import type { PlainCode } from "./code.ts";
import { type Part, partsOf } from "./parts.ts";

/** The alignment that remains `offset` bytes after an address with the given one. */
export function alignAfter(align: number, offset: number): number {
  const lowestBit = offset & -offset;
  return lowestBit > 0 && lowestBit < align ? lowestBit : align;
}

export function scalarParts(code: PlainCode, type: Type): readonly Part[] {
  return partsOf(code.cx, type) ?? bug("a value that stays in memory was used as scalars");
}

/** The value whose scalars are these. */
export function spread(code: PlainCode, type: Type, operands: readonly Operand[]): Spread {
  const pieces = scalarParts(code, type).map(({ offset }, index) => ({ offset, operand: operands[index] }));
  return { kind: "Spread", type, pieces, offset: 0 };
}

/** The value that a well-aligned pointer points to. */
export function stored(code: PlainCode, type: Type, address: Operand, metadata: Operand | null = null): Stored {
  return { kind: "Stored", type, address, offset: 0, align: layoutOf(code.cx, type).align, metadata, isMoved: false };
}

export function newStored(code: PlainCode, type: Type, name = ""): Stored {
  const { size, align } = layoutOf(code.cx, type);
  return stored(code, type, size === 0 ? immediate("ptr", align) : code.newSlot(size, align, name));
}

/** Room for a value, in registers if it fits. */
export function newValue(code: PlainCode, type: Type, name = ""): Value {
  const registers = partsOf(code.cx, type)?.map((part) => code.newRegister(part.type, name));
  return registers ? spread(code, type, registers) : newStored(code, type, name);
}

/** What lies `offset` bytes into a value. */
export function project(value: Value, type: Type, offset: number, metadata: Operand | null = null): Value {
  if (value.kind === "Spread") return { ...value, type, offset: value.offset + offset };
  return { ...value, type, offset: value.offset + offset, align: alignAfter(value.align, offset), metadata };
}

/** A field that is sized. */
export function fieldOf(code: PlainCode, value: Value, index: number, variant = 0): Value {
  const { layout, offset } = layoutOf(code.cx, value.type).variants[variant].fields[index];
  return project(value, layout.type, offset);
}

/** A piece is missing only for a field of a variant that cannot exist. */
function pieceAt(code: PlainCode, value: Spread, offset: number, type: MachineType): Operand | null {
  const operand = value.pieces.find((piece) => piece.offset === value.offset + offset)?.operand;
  return operand && code.sizeOf(operand.type) === code.sizeOf(type) ? operand : null;
}

export function readAt(code: PlainCode, value: Value, offset: number, type: MachineType): Operand {
  if (value.kind === "Spread")
    return code.reinterpret(pieceAt(code, value, offset, type) ?? undefinedValue(type), type);
  return code.load(type, value.address, value.offset + offset, alignAfter(value.align, offset));
}

export function writeAt(code: PlainCode, value: Value, offset: number, operand: Operand): void {
  if (value.kind === "Spread") {
    const target = pieceAt(code, value, offset, operand.type);
    if (target?.kind === "Register") code.move(target, operand);
  } else if (operand.kind !== "Undefined") {
    const align = alignAfter(value.align, offset);
    code.emit({ kind: "Store", address: value.address, offset: value.offset + offset, align, value: operand });
  }
}

export function read(code: PlainCode, value: Value): Operand[] {
  return scalarParts(code, value.type).map(({ offset, type }) => readAt(code, value, offset, type));
}

/** The first scalar of a value that has at least one. */
export function readScalar(code: PlainCode, value: Value): Operand {
  const [{ offset, type }] = scalarParts(code, value.type);
  return readAt(code, value, offset, type);
}

/** Operands beyond the value's scalars are ignored, which is how a wide pointer becomes a thin one. */
export function write(code: PlainCode, value: Value, ...operands: readonly Operand[]): void {
  const parts = scalarParts(code, value.type);
  for (let index = 0; index < parts.length; index++) writeAt(code, value, parts[index].offset, operands[index]);
}

/** A value in registers is first copied to a new slot, so the address serves only for reading. */
export function inMemory(code: PlainCode, value: Value): Stored {
  return value.kind === "Stored" ? value : copyToMemory(code, value);
}

export function copyToMemory(code: PlainCode, value: Value): Stored {
  const temporary = newStored(code, value.type);
  copy(code, temporary, value);
  return temporary;
}

export const addressOf = (code: PlainCode, value: Stored): Operand => code.offset(value.address, value.offset);

/** What a reference or raw pointer points to. */
export function pointeeOf(code: PlainCode, pointer: Value, type: Type): Stored {
  const [address, metadata] = read(code, pointer);
  return stored(code, type, address, metadata);
}

/** The two have the same type, or types that differ only in name. */
export function copy(code: PlainCode, destination: Value, source: Value): void {
  if (partsOf(code.cx, destination.type) !== null) write(code, destination, ...read(code, source));
  else copyBytes(code, inMemory(code, destination), inMemory(code, source));
}

function copyBytes(code: PlainCode, destination: Stored, source: Stored): void {
  code.emit({
    kind: "Copy",
    destination: addressOf(code, destination),
    source: addressOf(code, source),
    size: code.word(layoutOf(code.cx, destination.type).size),
    align: Math.min(destination.align, source.align),
    mayOverlap: false,
  });
}

/** Copies the bytes of a value of any type to a value of another that is no larger. */
export function transmute(code: PlainCode, destination: Value, source: Value): void {
  const wanted = partsOf(code.cx, destination.type);
  if (source.kind === "Stored" || wanted?.every(({ offset, type }) => pieceAt(code, source, offset, type))) {
    copy(code, destination, project(source, destination.type, 0));
    return;
  }
  const [from, to] = [layoutOf(code.cx, source.type), layoutOf(code.cx, destination.type)];
  const slot = code.newSlot(Math.max(from.size, to.size), Math.max(from.align, to.align));
  copy(code, stored(code, source.type, slot), source);
  copy(code, destination, stored(code, destination.type, slot));
}
