/** Pairs delimiters. The six tokens of `f ( a , b )` become two trees: `f`, and a group that holds `a , b`. */

import type { Diagnostics } from "../../ir/diagnostic.ts";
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
        open.pop() ?? diagnostics.fatal(span, null, `unexpected closing delimiter \`${text}\``);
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
  const { file } = tokens[0].span;
  const end = file.text.trimEnd().length;
  return diagnostics.fatal(new Span(file, end, end, null), null, "this file ends with an unclosed delimiter", {
    secondary,
  });
}
