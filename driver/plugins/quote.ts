/** Lets a plugin write code as text. */

import { SourceFile, type Span } from "../../ir/span.ts";
import type { Statement } from "../../ir/syntax/nodes.ts";
import type { TokenTree } from "../../ir/syntax/tokens.ts";
import { Runner } from "../../nanopass/index.ts";
import { groupTokens } from "../../passes/syntax/build-token-trees.ts";
import { tokenize } from "../../passes/syntax/lex.ts";
import { parse } from "../../passes/syntax/parse.ts";
import type { Context } from "../../sema/context.ts";

/** The tokens of `text`, as if each had been written at `span`. */
export function quoteTokens(cx: Context, text: string, span: Span): TokenTree[] {
  const moved = (tree: TokenTree): TokenTree =>
    tree.kind === "Delimited" ? { ...tree, span, trees: tree.trees.map(moved) } : { ...tree, span };
  return groupTokens(tokenize(new SourceFile("<plugin>", text, span.edition), cx.diagnostics), cx.diagnostics).map(
    moved,
  );
}

/** The statements of `text`, in the language `Surface`, as if they had been written at `span`. */
export function quoteStatements(cx: Context, text: string, span: Span): readonly Statement[] {
  const trees = quoteTokens(cx, `fn quoted() {${text}\n}`, span);
  const [item] = new Runner().run(parse, { kind: "TokenForest", file: span.file, trees }, cx).items;
  return item.kind === "Function" && item.body?.kind === "Block" ? item.body.statements : [];
}
