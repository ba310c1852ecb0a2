/** The registers in which a function receives a value, with what Rust's types promise of them. */

import { bug } from "../../ir/assert.ts";
import type { Parameter } from "../../ir/low/low.ts";
import type { Operand } from "../../ir/low/operand.ts";
import type { Stored, Value } from "../../ir/low/value.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { findLangItem } from "../../sema/lang-items.ts";
import { memoize } from "../../sema/query.ts";
import { holds, isFreeze } from "../../sema/traits.ts";

function parameter(operand: Operand, isRestrict: boolean, isNonNull: boolean): Parameter {
  return operand.kind === "Register"
    ? { register: operand, isRestrict, isNonNull }
    : bug("a parameter needs a register");
}

export const addressParameter = ({ address }: Stored): Parameter => parameter(address, true, true);

/** Nothing else writes what `&T` points to, but for cells. Nothing else touches what `&mut T` does, unless `T` is pinned. */
const isExclusive = memoize((cx, type: Type): boolean => {
  if (type.kind !== "Reference") return false;
  if (!type.mutable) return findLangItem(cx, "unsafe_cell") !== undefined && isFreeze(cx, type.pointee, null);
  const unpin = findLangItem(cx, "unpin");
  return unpin !== undefined && holds(cx, types.trait(unpin, [type.pointee]), null);
});

export function parametersFor(cx: Context, value: Value): Parameter[] {
  if (value.kind === "Stored")
    return [addressParameter(value), ...(value.metadata ? [parameter(value.metadata, false, false)] : [])];
  const isReference = value.type.kind === "Reference";
  const isRestrict = isReference && cx.options.optimization !== 0 && isExclusive(cx, value.type);
  return value.pieces.map(({ operand }, index) =>
    parameter(operand, index === 0 && isRestrict, index === 0 && isReference),
  );
}
