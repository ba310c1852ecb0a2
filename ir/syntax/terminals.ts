/** The leaves of the languages that keep the shape of the source. */

import { inherited, list, oneOf, type Terminal, terminal } from "../../nanopass/index.ts";
import { Def } from "../def.ts";
import { noSpan, Span } from "../span.ts";
import type { Attribute } from "./attribute.ts";
import { showLiteral } from "./print/literals.ts";
import type { Identifier, Literal, TokenTree } from "./tokens.ts";

export { showLiteral };

export const span = inherited(
  terminal<Span>("span", {
    accepts: (value) => value instanceof Span,
    show: () => null,
    arbitrary: (fc) => fc.constant(noSpan),
  }),
);

export const def: Terminal<Def> = terminal("definition", { accepts: (value) => value instanceof Def });

export const identifier: Terminal<Identifier> = terminal("identifier", {
  show: ({ name }) => name,
  arbitrary: (fc) =>
    fc.constantFrom("a", "B", "é", "type", "union", "default", "auto", "raw").map((name) => ({ name, span: noSpan })),
});

export const literal: Terminal<Literal> = terminal("literal", {
  show: showLiteral,
  arbitrary: (fc) =>
    fc.oneof(
      fc
        .tuple(fc.bigInt(0n, 2n ** 128n - 1n), fc.constantFrom("", "u8"))
        .map(([value, suffix]): Literal => ({ kind: "Integer", value, suffix })),
      fc.boolean().map((value): Literal => ({ kind: "Boolean", value })),
      fc.constantFrom("1.", "0.5", "1e-3").map((digits): Literal => ({ kind: "Float", digits, suffix: "" })),
      fc.nat(0xd7ff).map((value): Literal => ({ kind: "Character", value })),
      fc.nat(0xff).map((value): Literal => ({ kind: "Byte", value })),
      fc.string({ unit: "binary", maxLength: 3 }).map((value): Literal => ({ kind: "String", value })),
      fc.uint8Array({ maxLength: 3 }).map((bytes): Literal => ({ kind: "ByteString", bytes })),
    ),
});

export const tokens: Terminal<readonly TokenTree[]> = list(terminal<TokenTree>("token tree", { show: showTree }));

export const attributes: Terminal<readonly Attribute[]> = list(
  terminal<Attribute>("attribute", { show: ({ path }) => `#[${path.map(({ name }) => name).join("::")}]` }),
);

const arithmetic = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"] as const;
const comparisons = ["==", "!=", "<", "<=", ">", ">="] as const;
export type ArithmeticOperator = (typeof arithmetic)[number];
export type BinaryOperator = ArithmeticOperator | (typeof comparisons)[number];
export const arithmeticOperator: Terminal<ArithmeticOperator> = oneOf(...arithmetic);
export const binaryOperator: Terminal<BinaryOperator> = oneOf(...arithmetic, ...comparisons);
export const logicalOperator: Terminal<"&&" | "||"> = oneOf("&&", "||");
export const unaryOperator: Terminal<"-" | "!"> = oneOf("-", "!");
export const isComparison = (operator: BinaryOperator): boolean => comparisons.some((other) => other === operator);

function showTree(tree: TokenTree): string {
  return tree.kind === "Delimited" ? `${tree.text}…` : tree.text;
}
