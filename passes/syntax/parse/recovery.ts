/** Ways to go on after a syntax error, so that it is reported once and hides no other error. */

import { isName } from "../../../ir/syntax/keywords.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { startsItem } from "./items.ts";
import { startsExpression } from "./lookahead.ts";
import type { Blamed, Parser } from "./parser.ts";

const startsAttribute = ({ kind, text }: TokenTree): boolean => kind === "DocComment" || text === "#";

const startsStatement = (parser: Parser): boolean =>
  startsExpression(parser.token) || startsAttribute(parser.token) || startsItem(parser);

/** Takes the `;` that ends a statement or an item. At the end of a line it may be missing or mistyped. */
export function expectSemicolon(parser: Parser): void {
  if (parser.eat(";")) return;
  if (parser.mode !== "file") parser.expected("`;`");
  if (parser.atEnd() || parser.at("let") || (parser.startsLine() && startsStatement(parser))) parser.supply(";");
  else if ((parser.at(",") || parser.at(":")) && endsLine(parser)) replace(parser, ";");
  else parser.expected("`;`");
}

function endsLine(parser: Parser): boolean {
  const { file, end } = parser.token.span;
  return /^[ \t]*(\n|\/\/|$)/.test(file.text.slice(end, end + 200));
}

function replace(parser: Parser, punctuation: string): void {
  const { text, span } = parser.next();
  parser.report(span, `expected \`${punctuation}\`, found \`${text}\``);
}

/** Takes the punctuation, or one of those that people type for it. */
export function expectOrMistaken(parser: Parser, punctuation: string, mistakes: readonly string[]): void {
  if (parser.mode === "file" && mistakes.includes(parser.token.text)) replace(parser, punctuation);
  else parser.expect(punctuation);
}

/** Takes the `,` after a field, a variant, a parameter or an arm, unless that is the last. */
export function expectComma(parser: Parser, closer: string, blamed: Blamed): void {
  if (parser.atEnd() || parser.eat(",")) return;
  const { token } = parser;
  const startsNext = parser.startsLine()
    ? startsStatement(parser) || token.text === "_"
    : token.text === "pub" || (isName(token) && parser.peek().text === ":");
  if (parser.mode === "file" && startsNext) parser.supply(",", blamed);
  else if (parser.mode === "file" && token.text === ";") replace(parser, ",");
  else parser.expected(`\`,\` or \`${closer}\``);
}

/** Like `Parser.list`, for elements that are seldom mistaken for something else. */
export function declarationList<Element>(
  parser: Parser,
  opener: "(" | "{",
  blamed: Blamed,
  parse: (parser: Parser) => Element,
): Element[] {
  return parser.inside(opener, () => {
    const elements: Element[] = [];
    while (!parser.atEnd()) {
      elements.push(parse(parser));
      expectComma(parser, opener === "(" ? ")" : "}", blamed);
    }
    return elements;
  });
}

/** Skips to the end of the statement that began at the index `start`. */
export function skipStatement(parser: Parser, start: number): void {
  if (parser.index === start) parser.next();
  while (!parser.atEnd() && parser.peek(-1).text !== ";" && !(parser.at("let") && parser.startsLine())) parser.next();
}

/** Skips to the next item after the one that began at the index `start`. */
export function skipItem(parser: Parser, start: number): void {
  if (parser.index === start) parser.next();
  while (!parser.atEnd()) {
    const { text } = parser.peek(-1);
    if ((text === ";" || text === "{") && (parser.startsLine() || startsItem(parser))) return;
    parser.next();
  }
}
