/**
 * A reference must be aligned, and a field of a packed struct may not be.
 *
 *     #[repr(packed)] struct Header { tag: u8, length: u32 }
 *     &header.length          error; `&header.tag` and `&raw const header.length` are fine
 */

import { Explicit } from "../../ir/typed/explicit.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { tailOf } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";

export const checkPackedBorrows = defineCheck({
  name: "check-packed-borrows",
  summary: "checks that no reference is taken to a field that may be misaligned",
  language: Explicit,
  visit: {
    Borrow: ({ span, isRaw, operand }, cx) => {
      const packing = isRaw ? Infinity : packingOf(cx, operand);
      if (packing === Infinity || mostAlignment(cx, operand.type) <= packing) return;
      cx.diagnostics.error(span, "E0793", "this reference to a field of a packed struct may be misaligned", {
        help: "copy the field to a variable, or take its address with `&raw`",
      });
    },
  },
});

/** The least packing among the structs that a place lies in. */
function packingOf(cx: Context, place: Node<typeof Explicit, "Expr">): number {
  if (place.kind !== "Field" && place.kind !== "Index") return Infinity;
  const { type } = place.base;
  const packed = type.kind === "Adt" ? adtOf(cx, type.def).representation.packed : null;
  return Math.min(packed ?? Infinity, packingOf(cx, place.base));
}

function mostAlignment(cx: Context, type: Type): number {
  if (type.kind === "Array") return mostAlignment(cx, type.element);
  const isUnknown =
    type.flags & (Has.Parameter | Has.Opaque | Has.Closure) || tailOf(cx, type, null).kind === "Dynamic";
  return isUnknown ? Infinity : layoutOf(cx, type).align;
}
