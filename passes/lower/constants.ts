/** Constants as values: small ones become immediate operands, and the rest stay in read-only data. */

import { type Allocation, plainAllocation, readBits, relocationAt } from "../../ir/constant.ts";
import { type GlobalAddress, globalAddress, immediate, type Operand } from "../../ir/low/operand.ts";
import type { Value } from "../../ir/low/value.ts";
import type { Type } from "../../ir/types/type.ts";
import { perContext } from "../../sema/query.ts";
import type { PlainCode } from "./code.ts";
import { partsOf } from "./parts.ts";
import { spread, stored } from "./values.ts";

export const addressOfData = (allocation: Allocation): GlobalAddress => globalAddress({ kind: "Memory", allocation });

export function constantValue(code: PlainCode, type: Type, allocation: Allocation): Value {
  const operands = partsOf(code.cx, type)?.map(({ offset, size, type: machineType }): Operand => {
    const relocation = relocationAt(allocation, offset);
    if (relocation) return code.reinterpret(globalAddress(relocation.referent, relocation.addend), machineType);
    return immediate(machineType, readBits(allocation.bytes, offset, size, code.cx.target.isBigEndian));
  });
  return operands ? spread(code, type, operands) : stored(code, type, addressOfData(allocation));
}

const literalsOf = perContext(() => new Map<string, Allocation>());

/** The address and length of a literal. Equal literals share their bytes, which a NUL follows as it does in gccrs. */
export function literalBytes(code: PlainCode, bytes: Uint8Array): [Operand, Operand] {
  const literals = literalsOf(code.cx);
  const key = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const allocation = literals.get(key) ?? plainAllocation(Buffer.from(`${key}\0`, "latin1"));
  literals.set(key, allocation);
  return [addressOfData(allocation), code.word(bytes.length)];
}
