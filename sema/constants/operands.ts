/** Finding places and reading operands in a frame. */

import { bug } from "../../ir/assert.ts";
import { plainAllocation } from "../../ir/constant.ts";
import type { Operand, Place } from "../../ir/instance/concrete.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import { type Frame, Location, type Machine, nothing, type Value } from "./machine.ts";
import { bitsOf, fault, memoryLimit, type Word } from "./memory.ts";

/** Of an array or slice. */
export function lengthOf({ metadata }: Location, type: Type): bigint {
  if (type.kind === "Array" && type.length.kind === "Value") return type.length.value;
  return bitsOf(metadata ?? bug("a slice lacks its length"));
}

function elementAt(machine: Machine, sequence: Location, type: Type, index: bigint): Word {
  return machine.memory.offset(sequence.at, index * BigInt(machine.layout(type.args[0]).size));
}

export function reserve(frame: Frame, size: number): void {
  frame.size += size;
  if (frame.size > memoryLimit) fault(`its variables take more than ${memoryLimit} bytes`);
}

export function locate(machine: Machine, frame: Frame, place: Place): Location {
  if (place.kind === "Local") {
    const held = frame.locals[place.local];
    if (held === undefined) reserve(frame, machine.layout(place.type).size);
    const location =
      held === undefined ? machine.allocate(machine.layout(place.type)) : machine.inMemory(held, place.type);
    frame.locals[place.local] = location;
    return location;
  }
  if (place.kind === "Static") {
    if (hasAttribute(place.def, "thread_local")) fault("a thread-local static has no address at compile time");
    return new Location(machine.memory.addressOf({ kind: "Static", def: place.def }));
  }
  const { type } = place.base;
  if (place.kind === "Dereference") return machine.dereference(read(machine, frame, place.base), type);
  const base = locate(machine, frame, place.base);
  switch (place.kind) {
    case "Field":
      return machine.field(base, machine.layout(type), place.variant, place.index);
    case "Index":
      return new Location(elementAt(machine, base, type, bitsOf(wordOf(machine, frame, place.index))));
    case "Element": {
      const offset = BigInt(place.offset);
      return new Location(elementAt(machine, base, type, place.fromEnd ? lengthOf(base, type) - offset : offset));
    }
    case "Subslice": {
      const length = place.type.kind === "Array" ? null : lengthOf(base, type) - BigInt(place.prefix + place.suffix);
      return new Location(elementAt(machine, base, type, BigInt(place.prefix)), length);
    }
  }
}

/** For reading or writing, which unlike taking an address needs the pointer to be aligned. */
function access(machine: Machine, frame: Frame, place: Place): Location {
  const location = locate(machine, frame, place);
  if (place.kind === "Dereference") machine.memory.checkAlignment(location.at, machine.layout(place.type).align);
  return location;
}

function read(machine: Machine, frame: Frame, place: Place): Value {
  return (place.kind === "Local" ? frame.locals[place.local] : undefined) ?? access(machine, frame, place);
}

export function write(machine: Machine, frame: Frame, place: Place, value: Value): void {
  const needsNoMemory =
    place.kind === "Local" && !(value instanceof Location || frame.locals[place.local] instanceof Location);
  if (needsNoMemory) frame.locals[place.local] = value;
  else if (value !== nothing) machine.store(access(machine, frame, place).at, value, machine.layout(place.type));
}

export function operandValue(machine: Machine, frame: Frame, operand: Operand): Value {
  const { memory } = machine;
  switch (operand.kind) {
    case "Copy":
    case "Move":
      return read(machine, frame, operand.place);
    case "Scalar":
      return operand.value >= 0n ? operand.value : BigInt.asUintN(machine.layout(operand.type).size * 8, operand.value);
    case "ZeroSized":
      return nothing;
    case "Bytes": {
      const at = memory.addressOf({ kind: "Memory", allocation: plainAllocation(operand.bytes) });
      return machine.pointerTo(new Location(at, BigInt(operand.bytes.length)), operand.type);
    }
    case "Constant":
      return new Location(memory.addressOf({ kind: "Memory", allocation: operand.allocation }));
    case "Function":
      return memory.addressOf({ kind: "Function", instance: operand.instance });
  }
}

export const wordOf = (machine: Machine, frame: Frame, operand: Operand): Word =>
  machine.word(operandValue(machine, frame, operand), operand.type);
