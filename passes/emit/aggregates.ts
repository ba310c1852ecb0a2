/** The C types by which values cross a call. Both back ends build them alike, so that their code can be linked. */

import type { Aggregate } from "../../ir/low/low.ts";
import { type MachineType, sizeOfType } from "../../ir/low/operand.ts";

export type Member =
  | { readonly kind: "Scalar"; readonly offset: number; readonly type: MachineType; readonly align: number }
  | { readonly kind: "Gap"; readonly offset: number; readonly size: number };

/**
 * The members of a union of structs, each as aligned as the whole. Fields that follow each other make one struct, and
 * those that overlap them go in further ones.
 */
export function layersOf({ size, align, fields }: Aggregate, pointerSize: number): Member[][] {
  const layers: { end: number; members: Member[] }[] = [];
  for (const { offset, type } of fields) {
    const length = sizeOfType(type, pointerSize);
    const layer = layers.find(({ end }) => end <= offset) ?? layers[layers.push({ end: 0, members: [] }) - 1];
    // Padding is left to alignment where it can be, since a member for it would count as an integer.
    const step = [1, 2, 4, 8, 16, 32].find(
      (power) => Math.ceil(layer.end / power) * power === offset && power <= align,
    );
    if (step === undefined) layer.members.push({ kind: "Gap", offset: layer.end, size: offset - layer.end });
    const placing = Math.max(step ?? 1, offset % length === 0 ? Math.min(length, align) : 1);
    layer.members.push({ kind: "Scalar", offset, type, align: placing });
    layer.end = offset + length;
  }
  const reach = Math.ceil(Math.max(0, ...layers.map(({ end }) => end)) / align) * align;
  const filler: Member[][] = reach < size ? [[{ kind: "Gap", offset: 0, size }]] : [];
  return [...layers.map(({ members }) => members), ...filler];
}

/** Narrow integers in a pair of results are widened to a word, so that each is returned in a register of its own. */
export const isWidened = (type: MachineType, results: readonly MachineType[]): boolean =>
  results.length === 2 && (type === "i8" || type === "i16" || type === "i32");
