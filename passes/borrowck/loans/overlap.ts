/** Whether an access to one place touches what a loan of another has lent. */

import type { Place } from "../../../ir/flow/flow.ts";
import type { Context } from "../../../sema/context.ts";
import { isBox } from "../../../sema/items.ts";
import { hasDestructor } from "../../../sema/traits.ts";

/** How far below its place an access goes: not to its parts, not through pointers, only to what it owns, or anywhere. */
export type Depth = "length" | "shallow" | "drop" | "deep";

export type Step = Exclude<Place, { kind: "Local" | "Static" }>;

/** From the local outwards. */
export function stepsOf(place: Place): Step[] {
  const steps: Step[] = [];
  for (let step = place; step.kind !== "Local" && step.kind !== "Static"; step = step.base) steps.push(step);
  return steps.reverse();
}

/** Both places start from one local. */
export function overlaps(cx: Context, lent: readonly Step[], accessed: readonly Step[], depth: Depth): boolean {
  for (const [index, step] of lent.entries()) {
    const other = accessed[index];
    const { type } = step.base;
    if (other === undefined) {
      if (depth === "length") return false;
      if (depth === "drop" && type.kind === "Adt" && !isBox(type) && hasDestructor(cx, type.def)) return true;
      if (step.kind === "Dereference" && (depth === "shallow" || (depth === "drop" && !isBox(type)))) return false;
    } else if (areDisjoint(step, other)) return type.kind === "Adt" && type.def.kind === "Union";
    // The elements of two different parts of a slice are numbered differently.
    else if (step.kind === "Subslice" || other.kind === "Subslice") return true;
  }
  return true;
}

function areDisjoint(a: Step, b: Step): boolean {
  if (a.kind === "Field" && b.kind === "Field") return a.variant !== b.variant || a.index !== b.index;
  if (a.kind === "Element" && b.kind === "Element")
    return a.fromEnd === b.fromEnd ? a.offset !== b.offset : a.offset + b.offset < Math.max(a.least, b.least);
  if (a.kind === "Subslice" && b.kind === "Element") return areDisjoint(b, a);
  const { type } = a.base;
  const length = type.kind === "Array" && type.length.kind === "Value" ? Number(type.length.value) : Infinity;
  if (a.kind === "Element" && b.kind === "Subslice") {
    return a.fromEnd ? a.offset <= b.suffix : a.offset < b.prefix || a.offset >= length - b.suffix;
  }
  return (
    a.kind === "Subslice" && b.kind === "Subslice" && (a.prefix >= length - b.suffix || b.prefix >= length - a.suffix)
  );
}
