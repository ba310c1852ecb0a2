/** The places that nothing can be moved out of, since no owner would know of the hole. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import type { Span } from "../../../ir/span.ts";
import { metas } from "../../../ir/syntax/tables.ts";
import { showType } from "../../../ir/types/show.ts";
import type { Context } from "../../../sema/context.ts";
import { bodyOwnerOf, isBox } from "../../../sema/items.ts";
import { hasDestructor, isSized } from "../../../sema/traits.ts";

export interface Obstacle {
  readonly code: string;
  /** Completes "cannot move `x`, which is …". */
  readonly reason: string;
}

const inSequence: Obstacle = { code: "E0508", reason: "an element of an array or slice" };

/** The obstacle that is nearest to the place's local, if there is any. */
export function obstacleToMoving(cx: Context, place: Place): Obstacle | null {
  if (place.kind === "Local") return null;
  if (place.kind === "Static") return { code: "E0507", reason: "in a static" };
  const inner = obstacleToMoving(cx, place.base);
  if (inner !== null) return inner;
  const { type } = place.base;
  switch (place.kind) {
    case "Dereference": {
      if (isBox(type)) return null;
      if (place.type.kind === "Slice" || place.type.kind === "Array") return inSequence;
      if (place.type.kind === "Closure")
        return { code: "E0507", reason: "captured by a closure that may be called again" };
      const pointer =
        type.kind !== "Reference" ? "raw pointer" : type.mutable ? "mutable reference" : "shared reference";
      return { code: "E0507", reason: `behind a ${pointer}` };
    }
    case "Field":
      if (type.kind !== "Adt" || isBox(type) || !hasDestructor(cx, type.def)) return null;
      return { code: "E0509", reason: `part of a \`${showType(type)}\`, and that implements \`Drop\`` };
    default:
      return place.kind === "Index" || type.kind === "Slice" ? inSequence : null;
  }
}

/** Only unstable features allow a value without a size to be moved. */
export function checkSized(cx: Context, { def }: BuiltBody, { type }: Place, span: Span): void {
  if (isSized(cx, type, bodyOwnerOf(def))) return;
  const features = (metas.find(def.crate.root) ?? []).flatMap(({ name, items }) => (name === "feature" ? items : []));
  if (features.some(({ name }) => name === "unsized_fn_params" || name === "unsized_locals")) return;
  cx.diagnostics.error(span, "E0161", `cannot move a \`${showType(type)}\`, whose size is not known at compile time`);
}
