/**
 * Finds the literals that do not fit their type, and the comparisons that a type's limits decide.
 *
 *     let byte: u8 = 256;     error: this literal does not fit in `u8`
 *     length >= 0             warning: the limits of `usize` decide this comparison
 */

import type { Context } from "../../sema/context.ts";
import { rangeOf, wrap } from "../flow/literals.ts";
import { defineBodyLint, type Expr, nodesOf, type Typed } from "./lint.ts";

export const lintLiterals = defineBodyLint({
  name: "lint-literals",
  summary: "finds literals that are out of range, and comparisons with the limit of a type",
  lints: ["overflowing_literals", "unused_comparisons"],
  run: (body, cx) => {
    const negated = new Set(
      nodesOf(body, "Unary").flatMap(({ operator, operand }) => (operator === "-" ? [operand] : [])),
    );
    for (const literal of nodesOf(body, "Literal")) checkRange(cx, literal, negated.has(literal));
  },
  visit: {
    Binary: ({ span, operator, left, right }, cx) => {
      if (left.type.kind !== "Integer" || !["<", "<=", ">", ">="].includes(operator)) return;
      const limit = integerOf(left) ?? integerOf(right);
      if (limit === null) return;
      const [least, most] = rangeOf(cx, left.type);
      // `x < n` and `x >= n` cut the type's values below `n`; the other two cut them above it.
      const cutsBelow = (operator === "<" || operator === ">=") === (integerOf(left) === null);
      if (cutsBelow ? least < limit && limit <= most : least <= limit && limit < most) return;
      cx.diagnostics.lint("unused_comparisons", span, `the limits of \`${left.type.name}\` decide this comparison`);
    },
  },
});

const integerOf = (value: Expr): bigint | null =>
  value.kind === "Literal" && value.value.kind === "Integer" ? value.value.value : null;

function checkRange(cx: Context, { span, type, value: literal }: Typed<"Literal">, isNegated: boolean): void {
  const report = (name: string, note: string): void =>
    cx.diagnostics.lint("overflowing_literals", span, `this literal does not fit in \`${name}\``, { notes: [note] });
  if (literal.kind === "Integer" && type.kind === "Integer") {
    const [least, most] = rangeOf(cx, type);
    const value = isNegated ? -literal.value : literal.value;
    if (least <= value && value <= most) return;
    const wrapped = type.signed ? BigInt.asIntN(type.bits ?? cx.target.pointerBits, value) : wrap(cx, value, type);
    report(type.name, `the type holds ${least} to ${most}, so the value would be ${wrapped}`);
  } else if (literal.kind === "Float" && type.kind === "Float" && (type.bits === 32 || type.bits === 64)) {
    const value = Number(literal.digits);
    if ((type.bits === 32 ? Math.fround(value) : value) === Infinity) report(type.name, "the value would be infinity");
  }
}
