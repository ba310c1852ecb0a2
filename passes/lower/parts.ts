/**
 * Decides which types are small enough to be spread over registers, and into which scalars. This is also Rust's own
 * calling convention here: such a value is passed and returned as its scalars, and any other by address.
 */

import { floatOfSize, integerOfSize, type MachineType } from "../../ir/low/operand.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { type Layout, layoutOf, type Scalar } from "../../sema/layout.ts";
import { memoize } from "../../sema/query.ts";

const MOST_PARTS = 4;

export interface Part {
  readonly offset: number;
  readonly size: number;
  readonly type: MachineType;
}

export function machineTypeOf({ kind, size }: Scalar): MachineType {
  return kind === "Pointer" ? "ptr" : kind === "Float" ? floatOfSize(size) : integerOfSize(size);
}

const partAt = (offset: number, scalar: Scalar): Part => ({ offset, size: scalar.size, type: machineTypeOf(scalar) });

const isOpaqueUnion = (cx: Context, type: Type): boolean =>
  type.kind === "Adt" && type.def.kind === "Union" && !adtOf(cx, type.def).representation.transparent;

export const isRepresentedAsInC = (cx: Context, type: Type): boolean =>
  type.kind === "Adt" && adtOf(cx, type.def).representation.c;

/** The scalars of a type in the order of their offsets, or null if it must stay in memory. */
export const partsOf: (cx: Context, type: Type) => readonly Part[] | null = memoize((cx, type: Type) => {
  const layout = layoutOf(cx, type);
  const { holding } = layout;
  if (!layout.isSized) return null;
  if (layout.size === 0) return [];
  if (holding.kind === "Vector") return null;
  if (layout.variants.length > 0) return partsOfVariants(cx, layout);
  if (holding.kind === "Scalar") return [partAt(0, holding.scalar)];
  if (holding.kind === "Pair") return [partAt(0, holding.first), partAt(holding.secondOffset, holding.second)];
  return null;
});

function partsOfVariants(cx: Context, { type, size, tag, variants }: Layout): Part[] | null {
  const parts: Part[] = tag.kind === "Direct" ? [partAt(tag.offset, tag.scalar)] : [];
  for (const variant of variants) {
    if (variant.isUninhabited && variants.length > 1) continue;
    for (const field of variant.fields) {
      const inner = partsOf(cx, field.layout.type);
      if (inner === null) return null;
      for (const part of inner) if (!overlay(parts, { ...part, offset: field.offset + part.offset })) return null;
    }
  }
  if (tag.kind === "Niche" && !overlay(parts, partAt(tag.offset, tag.scalar))) return null;
  // A union keeps even those bytes that are padding in every field, unless it must be passed as its one field is.
  const hasHoles = parts.reduce((total, part) => total + part.size, 0) < size;
  if (hasHoles && isOpaqueUnion(cx, type)) return null;
  return parts.sort((a, b) => a.offset - b.offset);
}

/** Variants may share a register if their scalars coincide. A pointer's register can hold anything without loss. */
function overlay(parts: Part[], part: Part): boolean {
  const index = parts.findIndex(({ offset, size }) => offset < part.offset + part.size && part.offset < offset + size);
  if (index < 0) return parts.push(part) <= MOST_PARTS;
  const other = parts[index];
  if (other.offset !== part.offset || other.size !== part.size) return false;
  if (other.type === part.type) return true;
  parts[index] = { ...part, type: other.type === "ptr" || part.type === "ptr" ? "ptr" : integerOfSize(part.size) };
  return true;
}
