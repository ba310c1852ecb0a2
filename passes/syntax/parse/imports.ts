/** `use` and `extern crate`. */

import type { Item, UseTree } from "../../../ir/syntax/nodes.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import type { ItemHead } from "./items.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseSimplePath } from "./paths.ts";
import { expectSemicolon } from "./recovery.ts";

export const parseNameOrUnderscore = (parser: Parser): Identifier => (parser.at("_") ? parser.word() : parser.name());

const parseRename = (parser: Parser): Identifier | null => (parser.eat("as") ? parseNameOrUnderscore(parser) : null);

export function parseUse(parser: Parser, head: ItemHead): Item {
  parser.next();
  const tree = parseUseTree(parser);
  expectSemicolon(parser);
  return { kind: "Use", ...head, span: parser.spanFrom(head.span), tree };
}

function parseUseTree(parser: Parser): UseTree {
  const start = parser.token.span;
  const { text } = parser.peek(parser.at("::") ? 1 : 0);
  const path = text === "*" || text === "{" ? null : parseSimplePath(parser);
  const prefix = path?.segments.map(({ name }) => name) ?? NONE;
  const hasSeparator = parser.eat("::");
  const isGlobal = path?.isGlobal ?? hasSeparator;
  if (path !== null && !hasSeparator) {
    const rename = parseRename(parser);
    return { kind: "UseName", span: parser.spanFrom(start), isGlobal, prefix, rename };
  }
  if (parser.eat("*")) return { kind: "UseGlob", span: parser.spanFrom(start), isGlobal, prefix };
  const trees = parser.list("{", parseUseTree);
  return { kind: "UseList", span: parser.spanFrom(start), isGlobal, prefix, trees };
}

export function parseExternCrate(parser: Parser, head: ItemHead): Item {
  parser.next();
  parser.next();
  const name = parser.at("self") ? parser.word() : parser.name();
  const rename = parseRename(parser);
  expectSemicolon(parser);
  return { kind: "ExternCrate", ...head, span: parser.spanFrom(head.span), name, rename };
}
