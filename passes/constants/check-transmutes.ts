/**
 * The two types of a `transmute` must have one size, whatever the generic parameters are.
 *
 *     transmute::<u16, u8>(x)          error
 *     transmute::<T, u8>(x)            error; `transmute::<&T, usize>(x)` is fine, unless `T` is `?Sized`
 */

import type { Def } from "../../ir/def.ts";
import { Built } from "../../ir/flow/built.ts";
import { isRegion } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import { Has, type Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { describeType } from "../../sema/describe.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { adtOf, bodyOwnerOf, isIntrinsic } from "../../sema/items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { fieldTypes, isSized, tailOf } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";

/** The parts of a type whose sizes depend on generic parameters: values of those, and pointers that may be wide. */
function unknownsIn(cx: Context, type: Type, owner: Def): Type[] {
  if ((type.flags & Has.Parameter) === 0) return [];
  const inside = (part: Type): Type[] => unknownsIn(cx, part, owner);
  switch (type.kind) {
    case "Adt":
      return adtOf(cx, type.def).variants.flatMap((_, variant) => fieldTypes(cx, type, variant, owner).flatMap(inside));
    case "Array":
    case "Tuple":
      return type.args.flatMap(inside);
    case "Reference":
    case "Pointer": {
      const tail = tailOf(cx, type.pointee, owner);
      const isAbstract = tail.kind === "Parameter" || tail.kind === "Projection";
      return isAbstract && !isSized(cx, tail, owner) ? [types.pointer(tail, false)] : [];
    }
    default:
      return type.kind === "Parameter" || type.kind === "Projection" ? [type] : [];
  }
}

/** Of a type without unknowns. Null if it is generic and not a plain pointer: then it is checked for each instance. */
function sizeOf(cx: Context, type: Type, owner: Def): number | null {
  if ((type.flags & Has.Parameter) === 0) return layoutOf(cx, type).size;
  if (type.kind !== "Reference" && type.kind !== "Pointer") return null;
  return cx.target.pointerSize * (isSized(cx, type.pointee, owner) ? 1 : 2);
}

const isFunctionItem = (type: Type): boolean =>
  type.kind === "FunctionItem" ||
  (type.kind === "Adt" && roleOf(type.def) === "Option" && type.args[0].kind === "FunctionItem");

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
          `cannot transmute ${describeType(cx, from)} to ${describeType(cx, to)}: ${reason}`,
        );
      // The size of an opaque type or a closure may depend on this very body. It is checked for each instance.
      if (from === to || callee.flags & (Has.Opaque | Has.Closure | Has.Error)) continue;
      const [given, wanted] = [from, to].map((type) => unknownsIn(cx, type, bodyOwnerOf(def)));
      if (given.length + wanted.length > 0) {
        const areAlike =
          given.length === 1 && wanted.length === 1 && given[0] === wanted[0] && given[0].kind === "Pointer";
        if (!areAlike) refuse("E0512", "their sizes may differ");
        continue;
      }
      const [before, after] = [from, to].map((type) => sizeOf(cx, type, bodyOwnerOf(def)));
      if (before === after || before === null || after === null) continue;
      if (isFunctionItem(from) && after === cx.target.pointerSize)
        refuse("E0591", "a function item has no size; cast it to a pointer first");
      else refuse("E0512", `they have ${before} and ${after} bytes`);
    }
  },
});
