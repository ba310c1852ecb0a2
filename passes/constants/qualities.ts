/**
 * Whether a value may have a destructor, or interior mutability. Its type is only an upper bound: `None` has neither,
 * whatever it is an option of. So the answer follows the value through the graph.
 */

import type { Def } from "../../ir/def.ts";
import type { BuiltStatement, BuiltTerminator } from "../../ir/flow/built.ts";
import { successors } from "../../ir/flow/edges.ts";
import type { Declaration, Operand, Place, Rvalue } from "../../ir/flow/flow.ts";
import { operandsOf } from "../../ir/flow/places.ts";
import { resolvedBodies } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { hasDestructor, isFreeze, needsDrop } from "../../sema/traits.ts";

export interface Quality {
  inType(cx: Context, type: Type, owner: Def): boolean;
  /** Whether a struct or enum has it whatever its fields hold. */
  inShell(cx: Context, adt: Def): boolean;
  readonly leavesWithMove: boolean;
}

export const destructor: Quality = { inType: needsDrop, inShell: hasDestructor, leavesWithMove: true };

export const interiorMutability: Quality = {
  inType: (cx, type, owner) => !isFreeze(cx, type, owner),
  inShell: (_, adt) => langNameOf(adt) === "unsafe_cell",
  leavesWithMove: false,
};

interface Graph {
  readonly def: Def;
  readonly parameterCount: number;
  readonly locals: readonly Declaration[];
  readonly blocks: readonly { readonly statements: readonly BuiltStatement[]; readonly terminator: BuiltTerminator }[];
}

/** The local that a place is part of, unless the place is reached through a pointer or lies in a static. */
export function holderOf(place: Place): number | null {
  if (place.kind === "Local") return place.local;
  return place.kind === "Static" || place.kind === "Dereference" ? null : holderOf(place.base);
}

/** The locals that may have the quality at one point. */
export class Holders {
  constructor(
    readonly cx: Context,
    readonly quality: Quality,
    readonly owner: Def,
    readonly locals: Set<number>,
  ) {}

  inType(type: Type): boolean {
    return this.quality.inType(this.cx, type, this.owner);
  }

  inPlace(place: Place): boolean {
    const holder = holderOf(place);
    return (holder === null || this.locals.has(holder)) && this.inType(place.type);
  }

  #inOperand(operand: Operand): boolean {
    if (operand.kind === "Copy" || operand.kind === "Move") return this.inPlace(operand.place);
    return (
      this.inType(operand.type) && (operand.kind !== "NamedConstant" || inConstant(this.cx, this.quality, operand.def))
    );
  }

  #inRvalue(value: Rvalue): boolean {
    if (value.kind === "Union" || value.kind === "Cast") return this.inType(value.type);
    if (value.kind === "Aggregate" && value.type.kind === "Adt" && this.quality.inShell(this.cx, value.type.def))
      return true;
    return operandsOf(value).some((operand) => this.#inOperand(operand));
  }

  #note(place: Place): void {
    const holder = holderOf(place);
    if (holder !== null) this.locals.add(holder);
  }

  #consume(operands: readonly Operand[]): void {
    for (const operand of this.quality.leavesWithMove ? operands : [])
      if (operand.kind === "Move" && operand.place.kind === "Local") this.locals.delete(operand.place.local);
  }

  step(node: BuiltStatement | BuiltTerminator): void {
    if (node.kind === "Call") {
      this.#consume(node.operands);
      if (this.inType(node.destination.type)) this.#note(node.destination);
    } else if (node.kind === "StorageDead") this.locals.delete(node.local);
    else if (node.kind === "Assign") {
      const { place, value } = node;
      const isGained = this.#inRvalue(value);
      this.#consume(operandsOf(value));
      if (isGained) this.#note(place);
      // Anything may be written through a mutable borrow.
      const isMutable = (value.type.kind === "Reference" || value.type.kind === "Pointer") && value.type.mutable;
      if (value.kind === "Borrow" && isMutable && this.inType(value.place.type)) this.#note(value.place);
    }
  }
}

/** Calls `visit` before each statement and terminator that can be reached without a panic, perhaps more than once. */
export function followQuality(
  cx: Context,
  quality: Quality,
  { def, parameterCount, blocks }: Graph,
  visit: (node: BuiltStatement | BuiltTerminator, holders: Holders, block: number) => void,
): void {
  const entries = new Map([[0, new Set(Array.from({ length: parameterCount }, (_, index) => index + 1))]]);
  const pending = new Set([0]);
  for (const block of pending) {
    pending.delete(block);
    const holders = new Holders(cx, quality, bodyOwnerOf(def), new Set(entries.get(block)));
    const { statements, terminator } = blocks[block];
    for (const node of [...statements, terminator]) {
      visit(node, holders, block);
      holders.step(node);
    }
    for (const next of normalSuccessors(terminator)) {
      const known = entries.get(next);
      const joined = new Set([...(known ?? []), ...holders.locals]);
      if (joined.size !== known?.size) pending.add(next);
      entries.set(next, joined);
    }
  }
}

export const normalSuccessors = (terminator: BuiltTerminator): readonly number[] =>
  successors(terminator).filter((next) => !("unwind" in terminator) || next !== terminator.unwind);

/** A trait's constant is known only by its type. */
export function inConstant(cx: Context, quality: Quality, def: Def): boolean {
  if (def.parent?.kind === "Trait" || (def.kind !== "InlineConst" && !resolvedBodies.find(def))) return true;
  let isHeld = false;
  followQuality(cx, quality, cx.lowering.flowBody(cx, def), (node, holders) => {
    isHeld ||= node.kind === "Return" && holders.locals.has(0);
  });
  return isHeld;
}
