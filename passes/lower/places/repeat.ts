/** Fills an array with copies of one value, without a loop. */

import { immediate, type Operand } from "../../../ir/low/operand.ts";
import type { Value } from "../../../ir/low/value.ts";
import { layoutOf } from "../../../sema/layout.ts";
import type { PlainCode } from "../code.ts";
import { partsOf } from "../parts.ts";
import { addressOf, alignAfter, copy, project, read } from "../values.ts";

/** So few elements are written one by one. Beyond them, the part that is filled is copied after itself. */
const MOST_SINGLE = 8;

export function repeat(code: PlainCode, array: Value, element: Value): void {
  const total = layoutOf(code.cx, array.type).size;
  if (total === 0 || array.kind === "Spread") return;
  const { size } = layoutOf(code.cx, element.type);
  const byte = total > MOST_SINGLE * size ? uniformByte(code, element, size) : null;
  if (byte !== null) {
    code.emit({ kind: "Fill", destination: addressOf(code, array), byte, size: code.word(total), align: array.align });
    return;
  }
  let filled = 0;
  for (; filled < Math.min(total, MOST_SINGLE * size); filled += size)
    copy(code, project(array, element.type, filled), element);
  for (; filled < total; filled *= 2) {
    code.emit({
      kind: "Copy",
      destination: code.offset(array.address, array.offset + filled),
      source: addressOf(code, array),
      size: code.word(Math.min(filled, total - filled)),
      align: alignAfter(array.align, filled),
      mayOverlap: false,
    });
  }
}

/** The byte that a value consists of, if that is known to be so. */
function uniformByte(code: PlainCode, element: Value, size: number): Operand | null {
  if (partsOf(code.cx, element.type) === null) return null;
  const operands = read(code, element);
  if (size === 1 && operands.length === 1) return operands[0];
  const isZero = operands.every((operand) => operand.kind === "Immediate" && operand.bits === 0n);
  return isZero ? immediate("i8", 0) : null;
}
