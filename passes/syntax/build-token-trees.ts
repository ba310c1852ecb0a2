/** Pairs delimiters. The six tokens of `f ( a , b )` become two trees: `f`, and a group that holds `a , b`. */

import type { Diagnostics, Label } from "../../ir/diagnostic.ts";
import { NESTING_LIMIT } from "../../ir/limits.ts";
import { Span } from "../../ir/span.ts";
import { Tokens, TokenTrees } from "../../ir/syntax/source.ts";
import { closerOf, type Delimiter, type Token, type TokenTree } from "../../ir/syntax/tokens.ts";
import { definePass } from "../pass.ts";
import { TOO_DEEP } from "./parse/parser.ts";

export const buildTokenTrees = definePass({
  name: "build-token-trees",
  summary: "Pair delimiters into token trees",
  from: Tokens,
  to: TokenTrees,
  run: ({ file, tokens }, cx) => ({ kind: "TokenForest", file, trees: groupTokens(tokens, cx.diagnostics) }),
});

interface OpenGroup {
  readonly opener: Token;
  readonly delimiter: Delimiter;
  readonly outer: TokenTree[];
}

export function groupTokens(tokens: readonly Token[], diagnostics: Diagnostics): TokenTree[] {
  const open: OpenGroup[] = [];
  let trees: TokenTree[] = [];
  for (const token of tokens) {
    const { text, span } = token;
    if (token.kind !== "Punctuation") {
      trees.push(token);
    } else if (text === "(" || text === "[" || text === "{") {
      if (open.length === NESTING_LIMIT) diagnostics.fatal(span, null, TOO_DEEP);
      open.push({ opener: token, delimiter: text, outer: trees });
      trees = [];
    } else if (text === ")" || text === "]" || text === "}") {
      const { opener, delimiter, outer } =
        open.pop() ??
        diagnostics.fatal(span, null, `unexpected closing delimiter \`${text}\``, { secondary: misalignedPair(trees) });
      if (closerOf[delimiter] !== text) {
        diagnostics.fatal(opener.span, null, `mismatched closing delimiter \`${text}\``, {
          label: "this is never closed",
          secondary: [{ span, message: `expected \`${closerOf[delimiter]}\`` }],
        });
      }
      outer.push({ kind: "Delimited", text: delimiter, span: opener.span.to(span), joint: token.joint, trees });
      trees = outer;
    } else {
      trees.push(token);
    }
  }
  if (open.length === 0) return trees;
  const secondary = open.slice(-3).map(({ opener }) => ({ span: opener.span, message: "this is never closed" }));
  const suspects = misalignedPair(
    [...open.flatMap(({ outer }) => outer), ...trees].filter(({ span }) => span.start > open[0].opener.span.start),
  );
  const { file } = tokens[0].span;
  const end = file.text.trimEnd().length;
  return diagnostics.fatal(new Span(file, end, end, null), null, "this file ends with an unclosed delimiter", {
    secondary: [...secondary, ...suspects],
  });
}

/** Where a brace is missing or spare, the first pair whose lines are indented differently is the likely place. */
function misalignedPair(trees: readonly TokenTree[]): Label[] {
  for (const tree of trees) {
    if (tree.kind !== "Delimited" || !tree.span.file.text.slice(tree.span.start, tree.span.end).includes("\n"))
      continue;
    const inner = misalignedPair(tree.trees);
    if (inner.length > 0) return inner;
    const { file, start, end } = tree.span;
    const [opening, closing] = [start, end - 1].map((at) => file.text.slice(file.text.lastIndexOf("\n", at) + 1, at));
    const indentation = (line: string): number => line.length - line.trimStart().length;
    if (tree.text !== "{" || closing.trim() !== "" || indentation(opening) === closing.length) continue;
    return [
      { span: new Span(file, start, start + 1, null), message: "this brace…" },
      { span: new Span(file, end - 1, end, null), message: "…is closed by this one, which is indented differently" },
    ];
  }
  return [];
}
