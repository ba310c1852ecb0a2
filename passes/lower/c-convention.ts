/** What C's calling convention needs to know of a type. GCC picks the registers, so nothing here depends on the target. */

import type { Aggregate } from "../../ir/low/low.ts";
import type { MachineType, Operand } from "../../ir/low/operand.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { type Layout, layoutOf } from "../../sema/layout.ts";
import type { PlainCode } from "./code.ts";
import { isRepresentedAsInC, machineTypeOf, partsOf } from "./parts.ts";

/** No convention looks at the fields of an aggregate that is larger than this. */
const LARGEST_IN_REGISTERS = 64;

/** Null for a type that is passed as one scalar, or not at all. */
export function aggregateOf(cx: Context, type: Type): Aggregate | null {
  const layout = layoutOf(cx, type);
  const { size, align, holding } = layout;
  const isStruct = type.kind === "Adt" && type.def.kind !== "Enum" && isRepresentedAsInC(cx, type);
  if (size === 0 || (holding.kind === "Scalar" && !isStruct && partsOf(cx, type)?.length === 1)) return null;
  return { size, align, fields: size > LARGEST_IN_REGISTERS ? [] : scalarsOf(cx, layout, 0) };
}

function scalarsOf(cx: Context, { type, size, tag, variants }: Layout, start: number): Aggregate["fields"] {
  if (size === 0) return [];
  if (type.kind === "Array") {
    const element = layoutOf(cx, type.element);
    return Array.from({ length: size / element.size }, (_, index) =>
      scalarsOf(cx, element, start + index * element.size),
    ).flat();
  }
  if (variants.length === 0)
    return (partsOf(cx, type) ?? []).map((part) => ({ offset: start + part.offset, type: part.type }));
  const fields = variants
    .filter(({ isUninhabited }) => !isUninhabited)
    .flatMap((variant) => variant.fields.flatMap(({ layout, offset }) => scalarsOf(cx, layout, start + offset)));
  return tag.kind === "Direct" ? [{ offset: start + tag.offset, type: machineTypeOf(tag.scalar) }, ...fields] : fields;
}

/** An integer narrower than `int` crosses a call as an `int`, so that neither side needs to be told its sign. */
export const promotedType = (type: MachineType): MachineType => (type === "i8" || type === "i16" ? "i32" : type);

/** It is extended by its sign, which low code does not otherwise record. */
export function promote(code: PlainCode, operand: Operand, type: Type): Operand {
  if (promotedType(operand.type) === operand.type) return operand;
  const { holding } = layoutOf(code.cx, type);
  return code.resize(operand, "i32", holding.kind === "Scalar" && holding.scalar.signed);
}
