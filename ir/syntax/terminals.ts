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

export const identifier: Terminal<Identifier> = terminal("identifier", { show: ({ name }) => name });

export const literal: Terminal<Literal> = terminal("literal", { show: showLiteral });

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
