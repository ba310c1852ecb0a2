/**
 * The two types of a `transmute` must have one size, whatever the generic parameters are.
 *
 *     transmute::<u16, u8>(x)          error
 *     transmute::<T, u8>(x)            error; `transmute::<&T, usize>(x)` is fine
 */

import type { Def } from "../../ir/def.ts";
import { Built } from "../../ir/flow/built.ts";
import { isRegion } from "../../ir/types/fold.ts";
import { showType } from "../../ir/types/show.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf, bodyOwnerOf, isIntrinsic } from "../../sema/items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { fieldTypes } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";

/** Whether a type holds a generic parameter by value. */
function variesInSize(cx: Context, type: Type, owner: Def): boolean {
  if ((type.flags & Has.Parameter) === 0) return false;
  const varies = (part: Type): boolean => variesInSize(cx, part, owner);
  if (type.kind === "Adt")
    return adtOf(cx, type.def).variants.some((_, variant) => fieldTypes(cx, type, variant, owner).some(varies));
  if (type.kind === "Array" || type.kind === "Tuple") return type.args.some(varies);
  return type.kind === "Parameter" || type.kind === "Projection";
}

export const checkTransmutes = defineCheck({
  name: "check-transmutes",
  summary: "checks that `transmute` keeps the size of its operand",
  language: Built,
  run({ def, blocks }, cx) {
    if (def.crate.isLibrary) return;
    for (const { terminator } of blocks) {
      const callee = terminator.kind === "Call" ? terminator.callee.type : null;
      if (callee?.kind !== "FunctionItem" || callee.def.name !== "transmute" || !isIntrinsic(callee.def)) continue;
      const [from, to] = callee.args.filter((argument) => !isRegion(argument));
      const refuse = (code: string, reason: string): void =>
        cx.diagnostics.error(
          terminator.span,
          code,
          `cannot transmute \`${showType(from)}\` to \`${showType(to)}\`: ${reason}`,
        );
      // The size of an opaque type or a closure may depend on this very body. It is checked for each instance.
      if (from === to || callee.flags & (Has.Opaque | Has.Closure | Has.Error)) continue;
      if (callee.flags & Has.Parameter) {
        if ([from, to].some((type) => variesInSize(cx, type, bodyOwnerOf(def))))
          refuse("E0512", "their sizes may differ");
        continue;
      }
      const [before, after] = [from, to].map((type) => layoutOf(cx, type).size);
      if (before === after) continue;
      if (from.kind === "FunctionItem" && after === cx.target.pointerSize)
        refuse("E0591", "a function item has no size; cast it to a pointer first");
      else refuse("E0512", `they have ${before} and ${after} bytes`);
    }
  },
});
