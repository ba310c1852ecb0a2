/** The kinds of phrase that a macro's variable can match. */

import type { FragmentKind, TokenTree } from "../../../ir/syntax/tokens.ts";
import { parseBareAttribute } from "../../syntax/meta.ts";
import { parseBlock, parseStatement } from "../../syntax/parse/blocks.ts";
import { parseVisibility } from "../../syntax/parse/data.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { parseItem } from "../../syntax/parse/items.ts";
import { startsBlock, startsExpression, startsLiteral, startsType } from "../../syntax/parse/lookahead.ts";
import { parseSignedLiteral } from "../../syntax/parse/operands.ts";
import type { Parser } from "../../syntax/parse/parser.ts";
import { parsePlainPath } from "../../syntax/parse/paths.ts";
import { parsePattern, parseSinglePattern } from "../../syntax/parse/patterns.ts";
import { parseType } from "../../syntax/parse/types.ts";

export interface Specifier {
  /** Once a fragment has started it must parse: the macro's later rules are not tried. */
  readonly starts: (tree: TokenTree) => boolean;
  /** Null for the specifiers that match one tree and pass it on as it is. */
  readonly fragment: { readonly text: `$${FragmentKind}`; readonly parse: (parser: Parser) => unknown } | null;
}

const single = (starts: Specifier["starts"]): Specifier => ({ starts, fragment: null });
const parsed = (kind: FragmentKind, starts: Specifier["starts"], parse: (parser: Parser) => unknown): Specifier => ({
  starts,
  fragment: { text: `$${kind}`, parse },
});

const PATTERN_STARTS = new Set("( [ & && - .. ... ..= :: < << $expr $literal $meta $pat $path $ty".split(" "));
const PATH_STARTS = new Set(":: $expr $literal $meta $pat $path $stmt $ty".split(" "));

const always = (): boolean => true;
const startsPattern = ({ kind, text }: TokenTree): boolean =>
  kind === "Identifier" || kind === "Literal" || PATTERN_STARTS.has(text);
const startsAnyPath = ({ kind, text }: TokenTree): boolean => kind === "Identifier" || PATH_STARTS.has(text);
const startsVisibility = (tree: TokenTree): boolean =>
  tree.text === "," || tree.kind === "Identifier" || tree.kind === "Fragment" || startsType(tree);
const startsNewExpression = (tree: TokenTree): boolean =>
  tree.text === "_" || (tree.text !== "let" && startsExpression(tree));
const startsOldExpression = (tree: TokenTree): boolean =>
  tree.text !== "_" && tree.text !== "const" && startsNewExpression(tree);

const SPECIFIERS: ReadonlyMap<string, Specifier> = new Map(
  Object.entries({
    tt: single(always),
    ident: single(({ kind, text }) => kind === "Identifier" && text !== "_"),
    lifetime: single(({ kind }) => kind === "Lifetime"),
    block: parsed("block", startsBlock, (parser) => parseBlock(parser)),
    expr: parsed("expr", startsNewExpression, parseExpression),
    expr_2021: parsed("expr", startsOldExpression, parseExpression),
    item: parsed("item", always, (parser) => parseItem(parser, "trait")),
    literal: parsed("literal", startsLiteral, parseSignedLiteral),
    meta: parsed("meta", startsAnyPath, (parser) => parseBareAttribute(parser, false)),
    pat: parsed("pat", (tree) => tree.text === "|" || startsPattern(tree), parsePattern),
    pat_param: parsed("pat", startsPattern, parseSinglePattern),
    path: parsed("path", startsAnyPath, (parser) => parsePlainPath(parser, "type")),
    stmt: parsed("stmt", always, (parser) => parseStatement(parser, true)),
    ty: parsed("ty", startsType, parseType),
    vis: parsed("vis", startsVisibility, parseVisibility),
  }),
);

export const SPECIFIER_NAMES: string = [...SPECIFIERS.keys()].join(", ");

/** `pat` and `expr` match less in older editions. */
export function specifierName({ text, span }: TokenTree): string {
  if (text === "pat" && span.edition < 2021) return "pat_param";
  return text === "expr" && span.edition < 2024 ? "expr_2021" : text;
}

export const specifierOf = (written: TokenTree): Specifier | undefined => SPECIFIERS.get(specifierName(written));

/** Parses one fragment, and gives its tokens as one tree. */
export function takeFragment(parser: Parser, { starts, fragment }: Specifier): TokenTree {
  // Only a `tt` keeps its spacing.
  if (fragment === null) return starts === always ? parser.next() : { ...parser.next(), joint: false };
  const { token, index } = parser;
  fragment.parse(parser);
  const trees = parser.takenSince(token, index);
  if (trees.length === 1 && token.text === fragment.text) return token;
  return { kind: "Fragment", text: fragment.text, span: parser.spanFrom(token.span), joint: false, trees };
}
