/** A vector lives in memory, as the array that it wraps. */

import { readBits } from "../../../ir/constant.ts";
import { immediate, type MachineType, type Operand } from "../../../ir/low/operand.ts";
import type { Vector } from "../../../ir/low/operators.ts";
import type { Value } from "../../../ir/low/value.ts";
import type { Type } from "../../../ir/types/type.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { isSigned } from "../arithmetic.ts";
import { addressOf, inMemory, readAt, scalarParts, writeAt } from "../values.ts";
import type { IntrinsicCode } from "./intrinsic.ts";

export interface Lanes {
  readonly element: Type;
  readonly type: MachineType;
  readonly size: number;
  readonly count: number;
}

export function lanesOf(code: IntrinsicCode, vector: Type): Lanes {
  const fields = layoutOf(code.cx, vector).variants[0]?.fields;
  const inner = fields ? fields[0].layout.type : vector;
  const element = inner.kind === "Array" ? inner.element : inner;
  const count = inner.kind === "Array" && inner.length.kind === "Value" ? Number(inner.length.value) : fields.length;
  const [{ type, size }] = scalarParts(code, element);
  return { element, type, size, count };
}

export function readLanes(code: IntrinsicCode, vector: Value): Operand[] {
  const { type, size, count } = lanesOf(code, vector.type);
  return Array.from({ length: count }, (_, lane) => readAt(code, vector, lane * size, type));
}

/** Null unless the vector is a constant. */
export function constantLanes(code: IntrinsicCode, vector: Value): number[] | null {
  if (vector.kind === "Spread") {
    const lanes = readLanes(code, vector);
    return lanes.every((lane) => lane.kind === "Immediate") ? lanes.map(({ bits }) => Number(bits)) : null;
  }
  const { address, offset } = vector;
  if (address.kind !== "GlobalAddress" || address.global.kind !== "Memory") return null;
  const { bytes } = address.global.allocation;
  const { size, count } = lanesOf(code, vector.type);
  const laneAt = (lane: number): bigint =>
    readBits(bytes, address.offset + offset + lane * size, size, code.cx.target.isBigEndian);
  return Array.from({ length: count }, (_, lane) => Number(laneAt(lane)));
}

export function writeLanes(code: IntrinsicCode, vector: Value, compute: (lane: number, lanes: Lanes) => Operand): void {
  const lanes = lanesOf(code, vector.type);
  for (let lane = 0; lane < lanes.count; lane++) writeAt(code, vector, lane * lanes.size, compute(lane, lanes));
}

export const hasSignedLanes = (code: IntrinsicCode, { type }: Value): boolean => isSigned(lanesOf(code, type).element);
export const isSet = (code: IntrinsicCode, mask: Operand): Operand =>
  code.test("less-signed", mask, immediate(mask.type, 0));

export function laneAddress(code: IntrinsicCode, vector: Value, index: Operand): Operand {
  const bytes = code.scale(code.resize(index, code.usize, false), lanesOf(code, vector.type).size);
  return code.binary("offset", addressOf(code, inMemory(code, vector)), bytes);
}

/** Null unless GCC has a vector type for these lanes. */
export function asVector({ type, size, count }: Lanes, signed: boolean): Vector | null {
  const isPlain = type !== "ptr" && type !== "f16" && size <= 8;
  return isPlain && count > 1 && (count & (count - 1)) === 0 ? { lane: type, signed, count } : null;
}

export const vectorAddress = (code: IntrinsicCode, vector: Value): Operand => addressOf(code, inMemory(code, vector));
