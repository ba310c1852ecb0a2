/**
 * A vtable is an array of pointer-sized slots: the drop glue, the size and the alignment, as the library's
 * `DynMetadata` expects, then the methods of each supertrait before the trait's own. The vtable of a trait's first
 * supertrait is a prefix of its own. Every other supertrait is followed by a pointer to its vtable, for upcasting.
 */

import { bug } from "../ir/assert.ts";
import type { VtableReferent } from "../ir/constant.ts";
import type { Def } from "../ir/def.ts";
import { Instance } from "../ir/instance.ts";
import type { DynamicType, TraitReference, Type } from "../ir/types/type.ts";
import type { Context } from "./context.ts";
import { withSelf } from "./items/lower-bounds.ts";
import { signatureOf } from "./items.ts";
import { langItem } from "./lang-items.ts";
import { layoutOf } from "./layout.ts";
import { memoize } from "./query.ts";
import { pointerInstance, tracksCaller } from "./track-caller.ts";
import { dispatchableMethods, needsDrop, resolveInstance, supertraitsOf, vtableMethodArgs } from "./traits.ts";

/** The drop glue is the integer zero when there is nothing to drop, as is a method that cannot be called. */
export type Slot =
  | { readonly kind: "Integer"; readonly value: number }
  | { readonly kind: "Function"; readonly instance: Instance }
  | VtableReferent;

export const dropSlot = 0;
export const sizeSlot = 1;
export const alignSlot = 2;
const headerLength = 3;

/** The slots of one trait: its own methods, then perhaps the pointer to its vtable. */
interface Segment {
  readonly trait: TraitReference;
  readonly start: number;
  readonly methods: readonly Def[];
  readonly hasPointer: boolean;
}

/** Any vtable of the right type serves for a trait that has none. */
const hasMethods = (cx: Context, trait: TraitReference): boolean =>
  dispatchableMethods(cx, trait.def).length > 0 || supertraitsOf(cx, trait).some((parent) => hasMethods(cx, parent));

const segmentsOf = memoize((cx, principal: TraitReference): readonly Segment[] => {
  const segments: Segment[] = [];
  const seen = new Set([principal]);
  let start = headerLength;
  const visit = (trait: TraitReference): void => {
    const hasPointer = start > headerLength && hasMethods(cx, trait);
    for (const supertrait of supertraitsOf(cx, trait)) {
      if (seen.has(supertrait)) continue;
      seen.add(supertrait);
      visit(supertrait);
    }
    const methods = dispatchableMethods(cx, trait.def);
    segments.push({ trait, start, methods, hasPointer });
    start += methods.length + Number(hasPointer);
  };
  visit(principal);
  return segments;
});

const principalFor = ({ principal }: DynamicType, self: Type): TraitReference | null =>
  principal && withSelf(principal, self);

function segmentOf(cx: Context, object: DynamicType, test: (trait: TraitReference) => boolean): Segment {
  const principal = principalFor(object, object) ?? bug("the trait object has no principal");
  return segmentsOf(cx, principal).find(({ trait }) => test(trait)) ?? bug("the trait object lacks the trait");
}

/** The vtable that a pointer to `type` gains when it becomes a pointer to `object`. */
export const vtableFor = (type: Type, object: DynamicType): VtableReferent => ({
  kind: "Vtable",
  type,
  trait: principalFor(object, type),
});

/** The index of the slot that a `Virtual` instance calls. */
export function methodSlot(cx: Context, { def, args }: Instance): number {
  const object = args[0].kind === "Dynamic" ? args[0] : bug("a virtual call needs a trait object");
  const { start, methods } = segmentOf(
    cx,
    object,
    (trait) => trait.def === def.parent && trait.args.every((argument, index) => argument === args[index]),
  );
  return start + methods.indexOf(def);
}

/** The index of the slot that holds the vtable for `to`, or null when that of `from` serves. */
export function upcastSlot(cx: Context, from: DynamicType, to: DynamicType): number | null {
  if (to.principal === null || to.principal === from.principal) return null;
  const wanted = principalFor(to, from);
  const { start, methods, hasPointer } = segmentOf(cx, from, (trait) => trait === wanted);
  return hasPointer ? start + methods.length : null;
}

function methodEntry(cx: Context, method: Def, trait: TraitReference): Slot {
  const args = vtableMethodArgs(cx, method, trait);
  if (args === null) return { kind: "Integer", value: 0 };
  const takesSelfByValue = signatureOf(cx, method).inputs[0].kind === "Parameter";
  if (takesSelfByValue) return { kind: "Function", instance: Instance.of("VtableShim", method, args) };
  const instance = resolveInstance(cx, method, args);
  // A virtual call passes its location only if the trait's own declaration asks for it.
  return { kind: "Function", instance: tracksCaller(cx, method) ? instance : pointerInstance(cx, instance) };
}

export function vtableSlots(cx: Context, { type, trait: principal }: VtableReferent): readonly Slot[] {
  const { size, align } = layoutOf(cx, type);
  const slots: Slot[] = [
    needsDrop(cx, type, null)
      ? { kind: "Function", instance: Instance.of("DropGlue", langItem(cx, "drop_in_place"), [type]) }
      : { kind: "Integer", value: 0 },
    { kind: "Integer", value: size },
    { kind: "Integer", value: align },
  ];
  for (const { trait, methods, hasPointer } of principal ? segmentsOf(cx, principal) : []) {
    for (const method of methods) slots.push(methodEntry(cx, method, trait));
    if (hasPointer) slots.push({ kind: "Vtable", type, trait });
  }
  return slots;
}
