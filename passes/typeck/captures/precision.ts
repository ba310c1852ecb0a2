/**
 * From the uses of places to the places that a closure captures. See "Capture precision" among the closure types of
 * the Reference.
 */

import type { Type } from "../../../ir/types/type.ts";
import { adtOf } from "../../../sema/items.ts";
import { hasDestructor, isCopy } from "../../../sema/traits.ts";
import { type OuterPlace, type Step, type Surroundings, typeOfPlace, type Use } from "./uses.ts";

const strengths = { ref: 0, "ref mut": 1, value: 2 } as const;

export const strongest = (a: Use["mode"], b: Use["mode"]): Use["mode"] => (strengths[a] >= strengths[b] ? a : b);

export function truncate({ variable, steps, types }: OuterPlace, length: number): OuterPlace {
  return { variable, steps: steps.slice(0, length), types: types.slice(0, length + 1) };
}

/** The place up to, and without, the first step that `stops` picks. `base` is the type that the step starts from. */
function stopBefore(place: OuterPlace, stops: (step: Step, base: Type) => boolean): OuterPlace {
  const index = place.steps.findIndex((step, position) => stops(step, place.types[position]));
  return index < 0 ? place : truncate(place, index);
}

/** Keeps to a place that can be borrowed or moved safely, and without running any code. */
export function restrict({ cx }: Surroundings, { place, mode }: Use): Use {
  const isThroughRaw = place.types.slice(0, -1).some((base) => base.kind === "Pointer");
  const safe = stopBefore(place, (step, base) => {
    if (step === "inside" || base.kind === "Pointer") return true;
    if (base.kind !== "Adt" || step === "*") return false;
    return base.def.kind === "Union" || (mode !== "value" && adtOf(cx, base.def).representation.packed !== null);
  });
  // Borrowing a field behind a shared reference gains nothing over borrowing all that it refers to.
  const last = safe.steps.lastIndexOf("*");
  const pointer = last < 0 ? null : safe.types[last];
  const isShared = pointer?.kind === "Reference" && !pointer.mutable;
  return {
    place: isShared ? truncate(safe, last + 1) : safe,
    mode: isThroughRaw && mode === "ref mut" ? "ref" : mode,
  };
}

/** Nothing is moved from behind a pointer, nor out of a value that has a destructor. */
export function byValue({ cx, owner }: Surroundings, place: OuterPlace): Use {
  const owned = stopBefore(place, (step) => step === "*");
  if (owned.steps.length === 0 || isCopy(cx, typeOfPlace(owned), owner)) return { place: owned, mode: "value" };
  return { place: stopBefore(owned, (_, base) => base.kind === "Adt" && hasDestructor(cx, base.def)), mode: "value" };
}

const contains = (outer: OuterPlace, inner: OuterPlace): boolean =>
  outer.steps.length <= inner.steps.length && outer.steps.every((step, index) => step === inner.steps[index]);

/** A place comes just before those inside it, and fields are in the order of their declaration. */
function inOrder({ place: a }: Use, { place: b }: Use): number {
  const index = a.steps.findIndex((step, position) => position < b.steps.length && step !== b.steps[position]);
  return index < 0 ? a.steps.length - b.steps.length : Number(a.steps[index]) - Number(b.steps[index]);
}

/** Merges each place into any that contains it. The order, which is that of dropping, follows each variable's first use. */
export function minimize(uses: readonly Use[]): Use[] {
  const byVariable = new Map<number, Use[]>();
  for (const use of uses) {
    const { id } = use.place.variable;
    byVariable.get(id)?.push(use) ?? byVariable.set(id, [use]);
  }
  return [...byVariable.values()].flatMap((group) => {
    const merged: Use[] = [];
    for (const use of group.sort(inOrder)) {
      const outer = merged.at(-1);
      if (outer === undefined || !contains(outer.place, use.place)) merged.push(use);
      else merged[merged.length - 1] = { place: outer.place, mode: strongest(outer.mode, use.mode) };
    }
    return merged;
  });
}
