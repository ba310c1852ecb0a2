/** `asm!("mov {}, {x}", out(reg) a, x = const 1)` becomes `Assembly` with the template `mov {0}, {1}`. */

import type { AssemblyOperand, Expr } from "../../../ir/syntax/nodes.ts";
import { Surface } from "../../../ir/syntax/surface.ts";
import { forEachNode } from "../../../nanopass/index.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { Parser } from "../../syntax/parse/parser.ts";
import type { Invocation } from "../macros/host.ts";
import { generatedSpan } from "../macros/quote.ts";
import { type Builtin, parserOf, stringOf } from "./arguments.ts";
import { parseFormatString } from "./format-string.ts";

const DIRECTIONS = ["in", "out", "lateout", "inout", "inlateout", "const", "sym"] as const;
const OPTIONS = [
  "pure",
  "nomem",
  "readonly",
  "preserves_flags",
  "noreturn",
  "nostack",
  "att_syntax",
  "raw",
  "may_unwind",
];

export const assembly: Builtin = (call, invocation) => {
  const parser = parserOf(call, invocation);
  const [lines, options, clobberAbis]: string[][] = [[], [], []];
  const operands: AssemblyOperand[] = [];
  const names = new Map<string, number>();
  const parseString = (): string => stringOf(parseExpression(parser), invocation, "this argument of `asm!`").text;
  const parseOption = (): string =>
    OPTIONS.includes(parser.token.text) ? parser.next().text : parser.expected("an option of `asm!`");

  parser.separated(() => {
    if (parser.eat("options")) return options.push(...parser.list("(", parseOption));
    if (parser.eat("clobber_abi")) return clobberAbis.push(...parser.list("(", parseString));
    if (parser.token.kind === "Identifier" && parser.peek().text === "=") {
      names.set(parser.word().name, operands.length);
      parser.next();
    }
    const direction = DIRECTIONS.find((word) => parser.at(word));
    if (direction !== undefined) return operands.push(parseOperand(parser, direction, invocation));
    return operands.length === 0
      ? lines.push(parseString())
      : parser.expected("an operand, `options` or `clobber_abi`");
  });
  if (lines.length === 0) parser.fail(call.span, "`asm!` requires at least a template string argument");

  const fail = (problem: string): never => parser.fail(call.span, `invalid asm template string: ${problem}`);
  const text = lines.join("\n");
  const template = (options.includes("raw") ? [text] : parseFormatString(text, fail)).map((piece) => {
    if (typeof piece === "string") return piece.replace(/[{}]/g, "$&$&");
    const index = typeof piece.argument === "number" ? piece.argument : names.get(piece.argument);
    if (index === undefined || index >= operands.length) fail(`there is no operand \`${piece.argument}\``);
    return piece.trait === "" ? `{${index}}` : `{${index}:${piece.trait}}`;
  });
  return {
    kind: "Assembly",
    span: generatedSpan(invocation),
    template: template.join(""),
    options,
    clobberAbis,
    operands,
  };
};

/** An output of `_` is null. `inout(reg) x` is `inout(reg) x => x`. */
function parseOperand(
  parser: Parser,
  direction: AssemblyOperand["direction"],
  invocation: Invocation,
): AssemblyOperand {
  const start = parser.next().span;
  const parseRegister = (): string =>
    parser.token.kind === "Identifier"
      ? parser.word().name
      : `"${stringOf(parseExpression(parser), invocation, "a register").text}"`;
  const parseOutput = (): Expr | null => (parser.eat("_") ? null : parseExpression(parser));
  const register = direction === "const" || direction === "sym" ? null : parser.inside("(", parseRegister);
  const isOutput = direction === "out" || direction === "lateout";
  const { token, index } = parser;
  const value = isOutput ? null : parseExpression(parser);
  const input = value !== null && direction === "const" ? constantBlock(value) : value;
  let output: Expr | null = null;
  if (isOutput || (direction.endsWith("out") && parser.eat("=>"))) {
    output = parseOutput();
  } else if (direction.endsWith("out")) {
    output = parseExpression(new Parser(parser.takenSince(token, index), start, parser.diagnostics));
    forEachNode(Surface, output, ({ kind }) => {
      if (["Call", "MethodCall", "MacroCall", "Block"].includes(kind)) {
        parser.diagnostics.unsupported(token.span, "an `inout` operand whose place has side effects");
      }
    });
  }
  return { kind: "AssemblyOperand", span: parser.spanFrom(start), direction, register, input, output };
}

function constantBlock(value: Expr): Expr {
  const { span } = value;
  const statements = [{ kind: "ExpressionStatement", span, value, hasSemicolon: false } as const];
  return { kind: "ConstBlock", span, body: { kind: "Block", span, label: null, isUnsafe: false, statements } };
}
