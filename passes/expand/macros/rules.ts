/** Reads the rules of a declarative macro: `(matcher) => { template }`, with `$` giving both sides their structure. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import type { Delimited, Token, TokenTree } from "../../../ir/syntax/tokens.ts";
import { Parser } from "../../syntax/parse/parser.ts";

export interface Repetition {
  readonly kind: "Repetition";
  readonly span: Span;
  readonly pieces: readonly Piece[];
  readonly separator: TokenTree | null;
  readonly operator: "*" | "+" | "?";
}

export type Piece =
  | { readonly kind: "Verbatim"; readonly tree: TokenTree }
  | { readonly kind: "Group"; readonly group: Delimited; readonly pieces: readonly Piece[] }
  /** Only a matcher's variables have a specifier. */
  | {
      readonly kind: "Variable";
      readonly dollar: TokenTree;
      readonly name: Token;
      readonly specifier: TokenTree | null;
    }
  /** `${count($x)}` and its like. */
  | { readonly kind: "Function"; readonly name: string; readonly span: Span; readonly operands: readonly Piece[] }
  | Repetition;

export interface WrittenRule {
  readonly matcher: Delimited;
  readonly template: Delimited;
}

export function splitRules(trees: readonly TokenTree[], span: Span, diagnostics: Diagnostics): WrittenRule[] {
  const parser = new Parser(trees, trees.at(-1)?.span ?? span, diagnostics);
  const group = (what: string): Delimited => {
    const { token } = parser;
    if (token.text === "$block") return parser.inside("$block", () => group(what));
    if (token.kind !== "Delimited") return parser.expected(`${what} in delimiters`);
    parser.next();
    return token;
  };
  const rules: WrittenRule[] = [];
  do {
    const matcher = group("a macro's matcher");
    parser.expect("=>");
    rules.push({ matcher, template: group("a macro's body") });
    if (!parser.atEnd() && !parser.eat(",")) parser.expect(";");
  } while (!parser.atEnd());
  return rules;
}

export function readPieces(
  { trees, span }: Delimited,
  side: "matcher" | "template",
  diagnostics: Diagnostics,
): Piece[] {
  const parser = new Parser(trees, span, diagnostics);
  const pieces: Piece[] = [];
  while (!parser.atEnd()) {
    const tree = parser.next();
    if (tree.kind === "Delimited")
      pieces.push({ kind: "Group", group: tree, pieces: readPieces(tree, side, diagnostics) });
    else if (tree.text === "$" && !parser.atEnd()) pieces.push(readAfterDollar(parser, tree, side));
    else if (tree.kind !== "DocComment" || side === "template") pieces.push({ kind: "Verbatim", tree });
  }
  return pieces;
}

function readAfterDollar(parser: Parser, dollar: TokenTree, side: "matcher" | "template"): Piece {
  const tree = parser.next();
  const span = dollar.span.to(tree.span);
  if (tree.kind === "Identifier") {
    if (tree.text === "crate") return { kind: "Verbatim", tree: { ...tree, text: "$crate", span: tree.span } };
    const specifier = side === "matcher" && parser.eat(":") && !parser.atEnd() ? parser.next() : null;
    return { kind: "Variable", dollar, name: tree, specifier };
  }
  if (tree.text === "$" && side === "template") return { kind: "Verbatim", tree };
  if (tree.kind === "Delimited" && tree.text === "(") {
    const pieces = readPieces(tree, side, parser.diagnostics);
    const separator = isOperator(parser.token.text) || parser.token.kind === "Delimited" ? null : parser.next();
    const operator = parser.token.text;
    if (!isOperator(operator))
      return parser.fail(parser.atEnd() ? span : parser.token.span, "expected one of `*`, `+` or `?`");
    if (operator === "?" && separator !== null) parser.fail(separator.span, "the `?` repetition takes no separator");
    parser.next();
    return { kind: "Repetition", span, pieces, separator, operator };
  }
  if (tree.kind === "Delimited" && tree.text === "{" && side === "template") {
    const [name, list] = tree.trees;
    if (tree.trees.length !== 2 || list.kind !== "Delimited")
      return parser.fail(span, "expected a call such as `count($x)`");
    const operands = readPieces(list, side, parser.diagnostics).filter(
      (piece) => piece.kind !== "Verbatim" || piece.tree.text !== ",",
    );
    return { kind: "Function", name: name.text, span, operands };
  }
  return parser.fail(tree.span, `expected an identifier or \`(\` after \`$\`, found \`${tree.text}\``);
}

const isOperator = (text: string): text is "*" | "+" | "?" => text === "*" || text === "+" || text === "?";
