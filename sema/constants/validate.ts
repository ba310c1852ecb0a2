/** Checks that the final value of a constant or static is valid for its type. It does not follow references. */

import { showType } from "../../ir/types/show.ts";
import { isValid } from "../layout/scalars.ts";
import type { Layout } from "../layout.ts";
import { Location, type Machine } from "./machine.ts";
import { bitsOf, fault } from "./memory.ts";

const isSurrogate = (bits: bigint): boolean => bits >= 0xd800n && bits <= 0xdfffn;

function validateScalar(machine: Machine, { at }: Location, { type, holding }: Layout): void {
  if (holding.kind !== "Scalar" && holding.kind !== "Pair") return;
  const scalar = holding.kind === "Scalar" ? holding.scalar : holding.first;
  const word = machine.memory.read(at, scalar.size);
  if (scalar.kind === "Pointer" && typeof word !== "bigint") return;
  const bits = bitsOf(word);
  const isDangling =
    type.kind === "FunctionPointer" || (type.kind === "Reference" && machine.layout(type.pointee).size > 0);
  if (!isValid(scalar, bits) || isDangling || (type.kind === "Char" && isSurrogate(bits)))
    fault(`0x${bits.toString(16)} is not a valid \`${showType(type)}\``);
}

export function validate(machine: Machine, location: Location, layout: Layout): void {
  const { type, size } = layout;
  if (layout.isUninhabited) fault(`it is a value of the uninhabited type \`${showType(type)}\``);
  if (size === 0 || type.kind === "Coroutine" || (type.kind === "Adt" && type.def.kind === "Union")) return;
  if (type.kind === "Array") {
    const element = machine.layout(type.element);
    if (element.type.kind === "Integer" || element.type.kind === "Float") machine.memory.readBytes(location.at, size);
    else if (element.niche !== null) {
      for (let offset = 0; offset < size; offset += element.size)
        validate(machine, new Location(machine.memory.offset(location.at, offset)), element);
    }
  } else if (layout.variants.length === 0) validateScalar(machine, location, layout);
  else {
    const variant = machine.variantAt(location, layout);
    for (const [index, field] of layout.variants[variant].fields.entries())
      validate(machine, machine.field(location, layout, variant, index), field.layout);
    if (layout.niche?.offset === 0 && layout.tag.kind === "Single") validateScalar(machine, location, layout);
  }
}
