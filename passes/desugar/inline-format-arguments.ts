/**
 * `format_args!("{} {}: {}", "line", 7, format_args!("{x}!"))` becomes `format_args!("line 7: {x}!")`.
 *
 * A program can see this: `Arguments::as_str` gives the text when no argument is left.
 */

import { WithTails } from "../../ir/syntax/desugaring.ts";
import type { FormatPlaceholder } from "../../ir/syntax/surface.ts";
import type { Literal } from "../../ir/syntax/tokens.ts";
import * as types from "../../ir/types/make.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { argumentUses, isPlain, type Piece, renumber } from "./format-pieces.ts";

type Expr = Node<typeof WithTails, "Expr">;

export const inlineFormatArguments = definePass({
  name: "inline-format-arguments",
  summary: "merges literals and nested `format_args!` into the template",
  from: WithTails,
  to: WithTails,
  optional: true,
  rules: {
    FormatArguments: (format, make, cx) => {
      const uses = argumentUses(format.pieces);
      // The operands of a nested template are numbered after all others, and are evaluated where it stood.
      const operands = [...format.operands];
      const order = operands.map((_, index) => [index]);

      const inline = (placeholder: FormatPlaceholder): readonly Piece[] => {
        const { argument, trait } = placeholder;
        const operand = withoutBorrows(operands[argument]);
        if (operand.kind === "Literal" && trait === "" && isPlain(placeholder)) {
          return [display(cx, operand.value) ?? placeholder];
        }
        const isUsedOnce = uses.indexOf(argument) === uses.lastIndexOf(argument);
        if (operand.kind !== "FormatArguments" || !isUsedOnce || (trait !== "" && trait !== "?")) return [placeholder];
        order[argument] = operand.operands.map((nested) => operands.push(nested) - 1);
        return renumber(operand.pieces, (nested) => order[argument][nested]);
      };

      const pieces = format.pieces.flatMap((piece) => (typeof piece === "string" ? [piece] : inline(piece)));
      const stillUsed = new Set(argumentUses(pieces));
      const kept = order.flat().filter((index) => stillUsed.has(index));
      return make.FormatArguments({
        pieces: renumber(pieces, (index) => kept.indexOf(index)),
        operands: kept.map((index) => operands[index]),
      });
    },
  },
});

const withoutBorrows = (operand: Expr): Expr =>
  operand.kind === "Borrow" && !operand.isRaw ? withoutBorrows(operand.operand) : operand;

/** What `{}` shows for a string, or for an integer that fits its type. */
function display(cx: Context, literal: Literal): string | null {
  if (literal.kind === "String") return literal.value;
  if (literal.kind !== "Integer") return null;
  const type = types.primitives.get(literal.suffix || "i32");
  if (type?.kind !== "Integer") return null;
  const valueBits = (type.bits ?? cx.target.pointerBits) - Number(type.signed);
  return literal.value >> BigInt(valueBits) === 0n ? String(literal.value) : null;
}
