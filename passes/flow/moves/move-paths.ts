/**
 * Move paths are the places whose initialisation is followed one by one: locals, and those of their parts that are
 * moved alone. They form a tree for each local. A path's own bit stands for all of it that is in none of its children.
 */

import type { Place } from "../../../ir/flow/flow.ts";
import type { LocalPlace } from "../../../ir/flow/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { isBox } from "../../../sema/items.ts";

export class MovePath {
  /** By `stepOf` their places. */
  readonly children = new Map<string, MovePath>();
  /** The bits of this path and of all below it. */
  mask: bigint;

  constructor(
    readonly place: Place,
    readonly parent: MovePath | null,
    readonly bit: bigint,
  ) {
    this.mask = bit;
    for (let ancestor = parent; ancestor !== null; ancestor = ancestor.parent) ancestor.mask |= bit;
  }
}

export const isUnion = (type: Type): boolean => type.kind === "Adt" && type.def.kind === "Union";

export const lengthOf = (type: Type): number | null =>
  type.kind === "Array" && type.length.kind === "Value" ? Number(type.length.value) : null;

/** Names the last step of a place, if what it leads to can be moved alone. */
export function stepOf(place: Place): string | null {
  switch (place.kind) {
    case "Field":
      return isUnion(place.base.type) ? null : `${place.variant}.${place.index}`;
    case "Dereference":
      return isBox(place.base.type) ? "*" : null;
    case "Element":
      return place.base.type.kind === "Array" ? `${place.offset}` : null;
    default:
      return null;
  }
}

/** The places that stand for a place: for part of an array its elements, and otherwise itself. */
export function piecesOf(place: Place): readonly Place[] {
  if (place.kind !== "Subslice" || place.type.kind !== "Array") return [place];
  const { base, prefix, type } = place;
  return Array.from({ length: lengthOf(type) ?? 0 }, (_, index) => ({
    kind: "Element",
    type: type.element,
    base,
    offset: prefix + index,
    fromEnd: false,
    least: prefix + index + 1,
  }));
}

export class MovePaths {
  readonly all: MovePath[] = [];
  readonly roots = new Map<number, MovePath>();

  /** The bits of the paths are `stride` apart, which leaves an analysis room for that many facts about each. */
  constructor(readonly stride: number) {}

  /** Starts to follow a local. */
  follow(local: LocalPlace): void {
    if (!this.roots.has(local.local)) this.roots.set(local.local, this.#create(local, null));
  }

  /** Gives a place a path of its own, if it is part of a local that is followed, and can be moved alone. */
  add(place: Place): MovePath | undefined {
    if (place.kind === "Local") return this.roots.get(place.local);
    const step = stepOf(place);
    const parent = step === null || place.kind === "Static" ? undefined : this.add(place.base);
    if (step === null || parent === undefined) return undefined;
    const path = parent.children.get(step) ?? this.#create(place, parent);
    parent.children.set(step, path);
    return path;
  }

  /** The path of exactly this place. */
  find(place: Place): MovePath | undefined {
    if (place.kind === "Local") return this.roots.get(place.local);
    return place.kind === "Static" ? undefined : this.find(place.base)?.children.get(stepOf(place) ?? "");
  }

  /** The path of this place, or of the nearest one that it is built on. */
  nearest(place: Place): MovePath | undefined {
    return (
      this.find(place) ?? (place.kind === "Local" || place.kind === "Static" ? undefined : this.nearest(place.base))
    );
  }

  /** The bits of all the paths that lie inside a place. */
  maskOf(place: Place): bigint {
    if (place.kind !== "Subslice") return this.find(place)?.mask ?? 0n;
    return piecesOf(place).reduce((mask, piece) => mask | (this.find(piece)?.mask ?? 0n), 0n);
  }

  #create(place: Place, parent: MovePath | null): MovePath {
    const path = new MovePath(place, parent, 1n << BigInt(this.all.length * this.stride));
    this.all.push(path);
    return path;
  }
}
