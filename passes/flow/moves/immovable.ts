/** The places that nothing can be moved out of, since no owner would know of the hole. */

import type { Place } from "../../../ir/flow/flow.ts";
import { showType } from "../../../ir/types/show.ts";
import type { Context } from "../../../sema/context.ts";
import { isBox } from "../../../sema/items.ts";
import { hasDestructor } from "../../../sema/traits.ts";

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
