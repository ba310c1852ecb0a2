/** What the compiler knows of `Box`: its first field, or that field's first field and so on, is a raw pointer. */

import type { Def } from "../../ir/def.ts";
import type { Place } from "../../ir/flow/flow.ts";
import * as flow from "../../ir/flow/make.ts";
import type { Context } from "../../sema/context.ts";
import { fieldTypes } from "../../sema/traits.ts";

/** The place that a `Box` owns, reached through its raw pointer. */
export function boxContents(cx: Context, box: Place, owner: Def | null): Place {
  let pointer = box;
  while (pointer.type.kind === "Adt") pointer = flow.field(pointer, 0, fieldTypes(cx, pointer.type, 0, owner)[0]);
  return flow.dereference(pointer);
}
