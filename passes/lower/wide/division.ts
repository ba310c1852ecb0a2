/** The function that divides 128-bit integers, which the libgcc of a 32-bit processor lacks. */

import type { Block, LowFunction, Terminator } from "../../../ir/low/low.ts";
import { type Global, immediate } from "../../../ir/low/operand.ts";
import type { Context } from "../../../sema/context.ts";
import { perContext } from "../../../sema/query.ts";
import { Code } from "../code.ts";
import { bits, isZero, type WideCode } from "./rewrite.ts";

/** The library's archive has a copy of its own, so each is named after its crate. */
export const dividerOf = perContext(
  ({ crate }): Global => ({
    kind: "Named",
    name: `swarf_divide_in_${crate.isLibrary ? "library" : `crate_${crate.name.replace(/\W/g, "_")}`}`,
  }),
);

const [NARROW, WIDE, ALIGN, STEP, DONE] = [1, 2, 3, 4, 5];

/** `(dividend, divisor) -> quotient, remainder`, unsigned: long division, with one step for each bit of the quotient. */
export function defineDivider(cx: Context): LowFunction {
  const code: WideCode = new Code(cx);
  const [remainder, divisor, quotient] = [code.newRegister("i128"), code.newRegister("i128"), code.newRegister("i128")];
  const stepsLeft = code.newRegister("i32");
  const block = (build: () => Terminator): Block => {
    let terminator: Terminator = { kind: "Unreachable" };
    const instructions = code.collect(() => {
      terminator = build();
    });
    return { kind: "Block", instructions, terminator };
  };

  const blocks = [
    block(() => {
      const highBits = code.binary("shift-right-unsigned", code.binary("or", remainder, divisor), bits(64));
      return { kind: "Branch", condition: isZero(code, highBits), ifTrue: NARROW, ifFalse: WIDE };
    }),
    block(() => {
      const [left, right] = [code.resize(remainder, "i64", false), code.resize(divisor, "i64", false)];
      const results = [code.binary("divide-unsigned", left, right), code.binary("remainder-unsigned", left, right)];
      return { kind: "Return", values: results.map((result) => code.resize(result, "i128", false)) };
    }),
    block(() => {
      code.move(quotient, immediate("i128", 0));
      return {
        kind: "Branch",
        condition: code.test("less-unsigned", remainder, divisor),
        ifTrue: DONE,
        ifFalse: ALIGN,
      };
    }),
    block(() => {
      const zeros = [divisor, remainder].map((value) => code.unary("leading-zeros", value, "i32"));
      code.move(stepsLeft, code.binary("subtract", zeros[0], zeros[1]));
      code.move(divisor, code.binary("shift-left", divisor, stepsLeft));
      return { kind: "Jump", next: STEP };
    }),
    block(() => {
      const fits = code.test("less-or-equal-unsigned", divisor, remainder);
      code.move(remainder, code.select(fits, code.binary("subtract", remainder, divisor), remainder));
      code.move(quotient, code.binary("or", code.binary("add", quotient, quotient), code.resize(fits, "i128", false)));
      code.move(divisor, code.binary("shift-right-unsigned", divisor, bits(1)));
      const wasLast = isZero(code, stepsLeft);
      code.move(stepsLeft, code.binary("subtract", stepsLeft, bits(1)));
      return { kind: "Branch", condition: wasLast, ifTrue: DONE, ifFalse: STEP };
    }),
    block(() => ({ kind: "Return", values: [quotient, remainder] })),
  ];
  return {
    kind: "Function",
    global: dividerOf(cx),
    parameters: [remainder, divisor].map((register) => ({ register, isRestrict: false, isNonNull: false })),
    results: ["i128", "i128"],
    convention: null,
    ...code.frame,
    blocks,
  };
}
