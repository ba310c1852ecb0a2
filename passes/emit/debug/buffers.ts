/** A `Vec` or a `String` is shown as the slice that it holds, since its own fields say little. */

import { attributeOf } from "../../../ir/syntax/tables.ts";
import * as types from "../../../ir/types/make.ts";
import type { AdtType, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { findLangItem } from "../../../sema/lang-items.ts";
import { type Layout, layoutOf } from "../../../sema/layout.ts";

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
