/**
 * Some functions of `core::arch` took constants as operands before const generics existed, and are still called so.
 *
 *     #[rustc_legacy_const_generics(1)] fn shift<const N: i32>(a: V);
 *     shift(a, 3)    →    shift::<3>(a)
 */

import { AngleBracketed } from "../../ir/syntax/resolving.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import { definePass } from "../pass.ts";

export const lowerLegacyConstArguments = definePass({
  name: "lower-legacy-const-arguments",
  summary: "moves the operands that `#[rustc_legacy_const_generics]` names to the generic arguments",
  from: AngleBracketed,
  to: AngleBracketed,
  rules: {
    Call: (call, make, cx) => {
      const { callee, operands } = call;
      if (callee.kind !== "PathExpression" || callee.path.kind !== "ResolvedPath") return call;
      const { path } = callee;
      const last = path.segments.at(-1);
      if (path.target.kind !== "Def" || path.target.def.crate === cx.crate || last?.arguments !== null) return call;
      const indices = attributeOf(path.target.def, "rustc_legacy_const_generics")?.items.map(({ value }) =>
        Number(value),
      );
      if (indices === undefined || indices.some((index) => index >= operands.length)) return call;

      const constants = indices.map((index) =>
        make.ConstArgument({ value: make.Constant({ value: operands[index] }) }),
      );
      const segment = { ...last, arguments: make.AngleArguments({ arguments: constants, constraints: [] }) };
      return make.Call({
        callee: { ...callee, path: { ...path, segments: path.segments.with(-1, segment) } },
        operands: operands.filter((_, index) => !indices.includes(index)),
      });
    },
  },
});
