/** `format_args!("{} {x}", a)` becomes `FormatArguments` with the operands `a` and `x`, and placeholders that index them. */

import type { Expr } from "../../../ir/syntax/nodes.ts";
import type { FormatCount } from "../../../ir/syntax/surface.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { variableNamed } from "../../syntax/parse/operands.ts";
import type { Parser } from "../../syntax/parse/parser.ts";
import { generatedSpan } from "../macros/quote.ts";
import { type Builtin, parserOf, stringOf } from "./arguments.ts";
import { parseFormatString, type Reference, type WrittenCount } from "./format-string.ts";

const TRAITS = ["", "?", "e", "E", "o", "p", "b", "x", "X"];

export const formatArguments =
  (ending: "" | "\n"): Builtin =>
  (call, invocation) => {
    const parser = parserOf(call, invocation);
    if (parser.atEnd()) parser.fail(call.span, "this macro requires at least a format string argument");
    const written = parseExpression(parser);
    if (!parser.atEnd()) parser.expect(",");
    const { operands, names } = parseOperands(parser);
    const { text, span } = stringOf(written, invocation, "the format argument");
    const given = operands.length;
    const unused = new Set(operands.keys());

    const indexOf = (reference: Reference): number => {
      const index = typeof reference === "number" ? reference : (names.get(reference) ?? capture(reference));
      if (typeof reference === "number" && index >= given) {
        const supply =
          given === 0
            ? "no arguments were given"
            : given === 1
              ? "there is 1 argument"
              : `there are ${given} arguments`;
        parser.fail(
          span,
          `the format string needs ${index + 1} positional argument${index > 0 ? "s" : ""}, but ${supply}`,
        );
      }
      unused.delete(index);
      return index;
    };
    // A captured name is looked up where the string was written, so that cannot be the output of another macro.
    const capture = (name: string): number => {
      if (written.kind !== "Literal") parser.fail(span, `there is no argument named \`${name}\``);
      names.set(name, operands.length);
      return operands.push(variableNamed({ name, span })) - 1;
    };
    const countOf = (count: WrittenCount | null): FormatCount | null =>
      count === null || "literal" in count ? count : { argument: indexOf(count.reference) };

    const pieces = parseFormatString(text + ending, (problem) =>
      parser.fail(span, `invalid format string: ${problem}`),
    ).map((piece) => {
      if (typeof piece === "string") return piece;
      if (!TRAITS.includes(piece.trait)) parser.fail(span, `unknown format trait \`${piece.trait}\``);
      return {
        ...piece,
        argument: indexOf(piece.argument),
        precision: countOf(piece.precision),
        width: countOf(piece.width),
      };
    });
    for (const index of unused) parser.fail(operands[index].span, "argument never used by the format string");
    return { kind: "FormatArguments", span: generatedSpan(invocation), pieces, operands };
  };

function parseOperands(parser: Parser): { readonly operands: Expr[]; readonly names: Map<string, number> } {
  const names = new Map<string, number>();
  let count = 0;
  const operands = parser.separated(() => {
    if (parser.token.kind === "Identifier" && parser.peek().text === "=") {
      const { name, span } = parser.word();
      if (names.has(name)) parser.fail(span, `duplicate argument named \`${name}\``);
      names.set(name, count);
      parser.next();
    } else if (names.size > 0) {
      parser.fail(parser.token.span, "positional arguments cannot follow named arguments");
    }
    count++;
    return parseExpression(parser);
  });
  return { operands, names };
}
