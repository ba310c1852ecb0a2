/** `format_args!("{} {x}", a)` becomes `FormatArguments` with the operands `a` and `x`, and placeholders that index them. */

import { Span } from "../../../ir/span.ts";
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
    const { text, span } = stringOf(
      written,
      invocation,
      "the format argument",
      'put a format string before it: `"{}", …`',
    );
    const given = operands.length;
    const unused = new Set(operands.keys());

    const indexOf = (reference: Reference, place: Span): number => {
      const index = typeof reference === "number" ? reference : (names.get(reference) ?? capture(reference, place));
      if (typeof reference === "number" && index >= given) parser.fail(place, tooFewArguments(index + 1, given));
      unused.delete(index);
      return index;
    };
    // A captured name is looked up where the string was written, so that cannot be the output of another macro.
    const capture = (name: string, place: Span): number => {
      if (written.kind !== "Literal") parser.fail(span, `there is no argument named \`${name}\``);
      names.set(name, operands.length);
      return operands.push(variableNamed({ name, span: partOf(place, name) })) - 1;
    };
    const countOf = (count: WrittenCount | null, place: Span): FormatCount | null =>
      count === null || "literal" in count ? count : { argument: indexOf(count.reference, place) };

    const parsed = parseFormatString(text + ending, (problem) => {
      const help = /\{\w+[.([]/.test(text)
        ? "only a plain name can stand between the braces; pass this as an argument"
        : undefined;
      return parser.fail(span, `invalid format string: ${problem}`, null, { help });
    });
    const places = invocation.host.cx.crate.isLibrary || written.kind !== "Literal" ? [] : placeholdersIn(span);
    const pieces = parsed.map((piece) => {
      if (typeof piece === "string") return piece;
      const place = places.shift() ?? span;
      if (!TRAITS.includes(piece.trait)) parser.fail(place, `unknown format trait \`${piece.trait}\``);
      return {
        ...piece,
        argument: indexOf(piece.argument, place),
        precision: countOf(piece.precision, place),
        width: countOf(piece.width, place),
      };
    });
    for (const index of unused) {
      const help = /%[-.\d]*[dfsux]/.test(text) ? "a placeholder is `{}`, not `%d` or `%s`" : "add a `{}` for it";
      parser.fail(operands[index].span, "argument never used by the format string", null, { help });
    }
    return { kind: "FormatArguments", span: generatedSpan(invocation), pieces, operands };
  };

function tooFewArguments(needed: number, given: number): string {
  const supply =
    given === 0 ? "no arguments were given" : given === 1 ? "there is 1 argument" : `there are ${given} arguments`;
  return `the format string needs ${needed} positional argument${needed > 1 ? "s" : ""}, but ${supply}`;
}

/** Where each placeholder is written. A string from another crate's macro is left whole, so its file is not read. */
function placeholdersIn({ file, start, end, context }: Span): Span[] {
  if (context?.expansion.macro.crate.store) return [];
  const matches = file.text.slice(start, end).matchAll(/\\u\{\w*\}|\\\\|\{\{|(\{[^{}]*\})/g);
  return [...matches].flatMap(({ 1: whole, index }) =>
    whole ? new Span(file, start + index, start + index + whole.length, context) : [],
  );
}

function partOf(placeholder: Span, name: string): Span {
  const { file, start, end, context } = placeholder;
  const offset = context?.expansion.macro.crate.store ? -1 : file.text.slice(start, end).indexOf(name);
  return offset < 0 ? placeholder : new Span(file, start + offset, start + offset + name.length, context);
}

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
