/** Conversions between types. */

import { bug } from "../../ir/assert.ts";
import type { Conversion } from "../../ir/flow/flow.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Scalar } from "../layout.ts";
import { fieldTypes } from "../traits.ts";
import { vtableFor } from "../vtable.ts";
import { boundsOf, numberOf, scalarOf, wrap } from "./arithmetic.ts";
import { floatToInteger, integerToFloat, resizeFloat } from "./floats.ts";
import { erasedType, Location, type Machine, type Value } from "./machine.ts";
import { bitsOf, fault, type Word } from "./memory.ts";

function convertNumber(bits: bigint, from: Scalar, to: Scalar): bigint {
  if (from.kind !== "Float") {
    return to.kind === "Float" ? integerToFloat(numberOf(bits, from), to.size * 8) : wrap(numberOf(bits, from), to);
  }
  if (to.kind === "Float") return resizeFloat(bits, from.size * 8, to.size * 8);
  return wrap(floatToInteger(bits, from.size * 8, ...boundsOf(to)), to);
}

/** The metadata of a pointer to `to` that was a pointer to `from`. */
function unsizedMetadata(machine: Machine, from: Type, to: Type, metadata: Word | null): Word {
  if (from.kind === "Array" && from.length.kind === "Value" && to.kind === "Slice") return from.length.value;
  if (to.kind === "Dynamic")
    return machine.memory.addressOf(vtableFor(from.kind === "Dynamic" ? erasedType(metadata) : from, to));
  const [source, destination] = [from, to].map((type) => fieldTypes(machine.cx, type, 0, null).slice(-1)[0]);
  return unsizedMetadata(machine, source, destination, metadata);
}

function unsize(machine: Machine, value: Value, from: Type, to: Type): Value {
  if (from === to) return value;
  if (from.kind === "Reference" || from.kind === "Pointer") {
    const { at, metadata } = machine.dereference(value, from);
    return machine.pointerTo(new Location(at, unsizedMetadata(machine, from.pointee, to.args[0], metadata)), to);
  }
  const [source, destination] = [machine.layout(from), machine.layout(to)];
  const whole = machine.inMemory(value, from);
  const fields = source.variants[0].fields.map(({ layout }, index) => {
    const field = machine.field(whole, source, 0, index);
    return layout.size === 0
      ? field
      : unsize(machine, field, layout.type, destination.variants[0].fields[index].layout.type);
  });
  return machine.construct(destination, 0, fields);
}

export function transmute(machine: Machine, value: Value, from: Type, to: Type): Value {
  const [source, destination] = [machine.layout(from), machine.layout(to)];
  if (source.size !== destination.size)
    fault(`\`${showType(from)}\` is transmuted to \`${showType(to)}\`, which has another size`);
  return destination.holding.kind === "Scalar" ? value : machine.inMemory(value, from);
}

export function convert(machine: Machine, conversion: Conversion, value: Value, from: Type, to: Type): Value {
  switch (conversion) {
    case "numeric":
    case "pointer-to-address":
    case "address-to-pointer":
      return convertNumber(
        bitsOf(machine.word(value, from)),
        scalarOf(machine.layout(from)),
        scalarOf(machine.layout(to)),
      );
    case "pointer":
      return machine.pointerTo(machine.dereference(value, from), to);
    case "unsize":
      return unsize(machine, value, from, to);
    case "transmute":
      return transmute(machine, value, from, to);
    case "reify-function":
    case "closure-to-pointer":
      return bug(`a concrete body has the cast ${conversion}`);
  }
}
