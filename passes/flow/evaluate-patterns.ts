/**
 * Replaces the literals and constants in patterns by their values.
 *
 *     const ORIGIN: (i32, i32) = (0, 0);
 *     ORIGIN | (-1, MIN..)      becomes      (0, 0) | (-1, -2147483648..)
 */

import { bug } from "../../ir/assert.ts";
import { Separate, Valued } from "../../ir/flow/trees.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { bytesOfLiteral, scalarOfLiteral } from "./literals.ts";
import { type Pattern, patternOfConstant } from "./matches/constants.ts";

type Expr = Node<typeof Valued, "Expr">;

export const evaluatePatterns = definePass({
  name: "evaluate-patterns",
  summary: "replaces the literals and constants in patterns by their values",
  from: Separate,
  to: Valued,
  rules: {
    ConstantPattern: ({ value, type }, _, cx) => patternOf(cx, { ...value, type }),
    RangePattern: ({ type, low, high, inclusive }, make, cx) =>
      make.RangePattern({ type, low: low && boundOf(cx, low), high: high && boundOf(cx, high), inclusive }),
  },
});

function boundOf(cx: Context, bound: Expr): bigint {
  const pattern = patternOf(cx, bound);
  return pattern.kind === "ScalarPattern" ? pattern.value : bug("the bound of a range is not a scalar");
}

function patternOf(cx: Context, value: Expr): Pattern {
  const { type, span } = value;
  const make = Valued.at(value);
  if (value.kind === "NamedConstant") return patternOfConstant(cx, value);
  if (value.kind === "Unary" && value.operand.kind === "Literal") {
    return make.ScalarPattern({ type, value: scalarOfLiteral(cx, value.operand.value, type, true) });
  }
  if (value.kind !== "Literal") {
    return cx.diagnostics.fatal(span, "E0158", "a pattern cannot depend on a generic parameter or a static");
  }
  const bytes = bytesOfLiteral(value.value);
  if (bytes === null) return make.ScalarPattern({ type, value: scalarOfLiteral(cx, value.value, type) });
  if (value.value.kind === "String") return make.StringPattern({ type, bytes });
  const sequence = type.kind === "Reference" ? type.pointee : type;
  if (sequence.kind !== "Slice" && sequence.kind !== "Array") {
    return cx.diagnostics.fatal(span, null, "a C string cannot be used as a pattern");
  }
  const prefix = Array.from(bytes, (byte) => make.ScalarPattern({ type: sequence.element, value: BigInt(byte) }));
  const pattern = make.SlicePattern({ type: sequence, prefix, rest: null, suffix: [] });
  return make.DereferencePattern({ type, pattern });
}
