/**
 * A data type may hold itself through an associated type. `requireFiniteSize` cannot see that, since normalising one
 * may ask for a size. Such a type is an error only once its fields are needed.
 */

import type { Def } from "../../ir/def.ts";
import { Table } from "../../ir/table.ts";
import { instantiate } from "../../ir/types/fold.ts";
import { Has } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { declaredFieldTypes } from "../items/finite-size.ts";
import { typeOf } from "../items/type-of.ts";
import { inlineParts } from "./properties.ts";

/** The parts of a generic type may be ever new types. */
const MOST_PARTS_SEARCHED = 200;

const verdicts = new Table<"finite" | "endless">("finiteness through associated types", false);

export function requireFiniteProjections(cx: Context, adt: Def): void {
  if (verdicts.find(adt) === undefined) {
    // The search itself asks for the fields.
    verdicts.set(adt, "finite");
    if (holdsItself(cx, adt)) verdicts.set(adt, "endless");
  }
  if (verdicts.get(adt) === "finite") return;
  cx.diagnostics.fatal(
    adt.span,
    "E0391",
    `\`${adt.name}\` contains itself through an associated type, so it has no finite size`,
  );
}

function holdsItself(cx: Context, adt: Def): boolean {
  if (!declaredFieldTypes(cx, adt).some(({ flags }) => flags & Has.Projection)) return false;
  const self = instantiate(typeOf(cx, adt));
  const held = new Set(inlineParts(cx, self, adt));
  for (const type of held) {
    if (type === self) return true;
    if (held.size < MOST_PARTS_SEARCHED) for (const part of inlineParts(cx, type, adt)) held.add(part);
  }
  return false;
}
