/** The tokens of an item, as the macros among its attributes are given them. */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import { makeToken, type TokenTree } from "../../../ir/syntax/tokens.ts";
import type { Context } from "../../../sema/context.ts";
import { attributeName } from "../../syntax/meta.ts";
import { parseAttributeBody, parseOuterAttributes } from "../../syntax/parse/attributes.ts";
import { parseVisibility } from "../../syntax/parse/data.ts";
import { parseExpression } from "../../syntax/parse/expressions.ts";
import { Parser } from "../../syntax/parse/parser.ts";
import { parseType } from "../../syntax/parse/types.ts";
import { configure } from "../loop/cfg.ts";
import { identifierToken } from "../macros/quote.ts";

/** The item that `attributes` stand on, without them, and with its other `cfg_attr`s applied. */
export function subjectOf(cx: Context, attributes: readonly Attribute[]): TokenTree[] {
  const unwrap = (tree: TokenTree): readonly TokenTree[] =>
    tree.kind === "Fragment" && tree.text === "$item" ? tree.trees.flatMap(unwrap) : [tree];
  return configured(cx, (attributes[0].subject ?? []).flatMap(unwrap), attributes.map(attributeName)) ?? [];
}

/** Applies the leading attributes, and leaves out one for each name in `omitted`. Null if `cfg` removes their owner. */
function configured(cx: Context, trees: readonly TokenTree[], omitted: string[] = []): TokenTree[] | null {
  const output: TokenTree[] = [];
  let index = 0;
  for (; trees[index]?.kind === "DocComment" || trees[index]?.text === "#"; index++) {
    const [mark, brackets] = [trees[index], trees[index + 1]];
    if (mark.kind === "DocComment" || brackets.kind !== "Delimited") {
      output.push(mark);
      continue;
    }
    index++;
    const parser = new Parser(brackets.trees, brackets.span, cx.diagnostics);
    const written = parseAttributeBody(parser, false, brackets.span, () => parser.rest());
    const applied = configure(cx, [written]);
    if (applied === null) return null;
    for (const attribute of attributeName(written) === "cfg" ? [written] : applied) {
      const position = omitted.indexOf(attributeName(attribute));
      if (position >= 0) omitted.splice(position, 1);
      else output.push(mark, attribute === written ? brackets : { ...brackets, trees: contentsOf(attribute) });
    }
  }
  return output.concat(trees.slice(index));
}

const contentsOf = ({ path, tokens }: Attribute): TokenTree[] => [
  ...path.flatMap((name) => [makeToken("Punctuation", "::", name.span), identifierToken(name)]).slice(1),
  ...tokens,
];

const mentionsCfg = (tree: TokenTree): boolean =>
  "trees" in tree ? tree.trees.some(mentionsCfg) : tree.text === "cfg" || tree.text === "cfg_attr";

/** A derive sees only the variants and fields that `cfg` keeps. `trees` are those of a struct, an enum or a union. */
export function withMembersConfigured(cx: Context, trees: readonly TokenTree[], isEnum: boolean): TokenTree[] {
  const last = trees.length - 1;
  // A tuple struct's fields come just before its `where` clause or its semicolon.
  const end = trees[last].text === "{" ? last : trees.findIndex(({ text }) => text === "where" || text === ";") - 1;
  return trees.map((tree, index) => (index === end && mentionsCfg(tree) ? configuredList(cx, tree, isEnum) : tree));
}

function configuredList(cx: Context, list: TokenTree, holdsVariants: boolean): TokenTree {
  if (list.kind !== "Delimited") return list;
  const parser = new Parser(list.trees, list.span, cx.diagnostics);
  const trees: TokenTree[] = [];
  while (!parser.atEnd()) {
    const { token, index } = parser;
    parseOuterAttributes(parser);
    parseVisibility(parser);
    if (holdsVariants || list.text === "{") parser.next();
    const fields = holdsVariants && parser.token.kind === "Delimited" ? parser.next() : null;
    if (parser.eat("=")) parseExpression(parser);
    else if (parser.eat(":") || !holdsVariants) parseType(parser);
    parser.eat(",");
    for (const tree of configured(cx, parser.takenSince(token, index)) ?? [])
      trees.push(tree === fields ? configuredList(cx, tree, false) : tree);
  }
  return { ...list, trees };
}
