/** The types that are shown as something other than their fields. */

import { attributeOf } from "../../../ir/syntax/tables.ts";
import * as types from "../../../ir/types/make.ts";
import type { AdtType, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { findLangItem } from "../../../sema/lang-items.ts";
import { type Layout, layoutOf } from "../../../sema/layout.ts";
import { memoize } from "../../../sema/query.ts";
import { possibleLayoutOf } from "./large-types.ts";

/** The offsets of a slice's two parts in the value that holds them. */
export interface SliceView {
  readonly address: number;
  readonly length: number;
}

/** The offset of the first field, at any depth, that is a raw pointer. */
function pointerIn({ type, variants }: Layout): number | undefined {
  if (type.kind === "Pointer") return 0;
  for (const { layout, offset } of variants.length === 1 ? variants[0].fields : []) {
    const inner = pointerIn(layout);
    if (inner !== undefined) return offset + inner;
  }
  return undefined;
}

/** A `Vec` or a `String` is shown as the slice that it holds, since its own fields say little. */
export function sliceViewOf(cx: Context, type: AdtType): (SliceView & { readonly element: Type }) | null {
  const layout = layoutOf(cx, type);
  if (type.def === findLangItem(cx, "String")) {
    const bytes = layout.variants[0].fields[0].layout.type;
    const view = bytes.kind === "Adt" ? sliceViewOf(cx, bytes) : null;
    return view && { ...view, element: types.str };
  }
  if (attributeOf(type.def, "rustc_diagnostic_item")?.value !== "Vec") return null;
  const length = layout.variants[0].fields.find((field) => field.layout.type === types.usize)?.offset;
  const address = pointerIn(layout);
  return length === undefined || address === undefined ? null : { address, length, element: type.args[0] };
}

/** Whether an enum is nothing but its tag, as in C. */
export function isEnumeration(cx: Context, type: Type): boolean {
  const { tag, size, variants } = layoutOf(cx, type);
  return tag.kind === "Direct" && tag.scalar.size === size && variants.every(({ fields }) => fields.length === 0);
}

/**
 * Whether a value has any other enum in it. gdb 13 takes all the elements of an array to be of one variant, and crashes
 * when they are not, so it is not told that such values form an array.
 */
export const holdsVariants: (cx: Context, type: Type) => boolean = memoize((cx, type: Type) => {
  if (type.kind === "Array" || type.kind === "Slice") return holdsVariants(cx, type.element);
  if (type.kind === "Adt" && type.def.kind === "Enum") return !isEnumeration(cx, type);
  const fields = possibleLayoutOf(cx, type)?.variants.at(0)?.fields ?? [];
  return fields.some(({ layout }) => holdsVariants(cx, layout.type));
});
