/** Places as the programmer wrote them, for diagnostics. */

import type { BuiltBody } from "../../../ir/flow/built.ts";
import type { Place } from "../../../ir/flow/flow.ts";
import type { Context } from "../../../sema/context.ts";
import { describeType } from "../../../sema/describe.ts";
import { adtOf } from "../../../sema/items.ts";

/** Such as `` `point.x` ``, or for a part of a temporary, its type. */
export function describePlace(cx: Context, body: BuiltBody, place: Place): string {
  const name = nameOf(cx, body, place);
  return name === null ? `a value of type ${describeType(cx, place.type)}` : `\`${name}\``;
}

function nameOf(cx: Context, body: BuiltBody, place: Place): string | null {
  if (place.kind === "Local") return body.locals[place.local].name;
  if (place.kind === "Static") return place.def.name;
  const { type } = place.base;
  if (place.kind === "Field" && type.kind === "Closure") {
    return cx.lowering.closureInfo(cx, type.def).captures[place.index].variable.name;
  }
  const base = nameOf(cx, body, place.base);
  if (base === null) return null;
  if (place.kind === "Dereference") return `*${base}`;
  const stem = base.replace(/^\*+/, "");
  if (place.kind !== "Field") return `${stem}[..]`;
  const field = type.kind === "Adt" ? adtOf(cx, type.def).variants[place.variant].fields[place.index].name : "";
  return `${stem}.${field || place.index}`;
}
