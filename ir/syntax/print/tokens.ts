/** Token trees as text, spaced the way that `stringify!` spaces them. */

import { isName } from "../keywords.ts";
import { closerOf, type Delimiter, type TokenTree } from "../tokens.ts";

export function showTrees(trees: readonly TokenTree[]): string {
  let text = "";
  trees.forEach((tree, index) => {
    if (index > 0 && needsSpace(trees[index - 1], tree, trees[index + 1])) text += " ";
    if (tree.kind === "Fragment") text += showTrees(tree.trees);
    else if (tree.kind === "Delimited") text += delimit(tree.text, showTrees(tree.trees));
    else text += isLineComment(tree) ? `${tree.text}\n` : tree.text;
  });
  return text;
}

export const delimit = (opener: Delimiter, contents: string): string =>
  opener === "{" && contents !== "" ? `{ ${contents} }` : `${opener}${contents}${closerOf[opener]}`;

const isLineComment = ({ kind, text }: TokenTree): boolean => kind === "DocComment" && text[1] === "/";

function needsSpace(left: TokenTree, right: TokenTree, next: TokenTree | undefined): boolean {
  if (left.joint || isLineComment(left)) return false;
  // Unless a name follows, the dot would make the number a float.
  if (right.text === "." && /^\d[\d_]*$/.test(left.text) && next?.kind !== "Identifier") return true;
  // After `2.`, a dot would make a range.
  if (right.text === "." && /^\d[\d_]*\.$/.test(left.text)) return true;
  if (left.text === ".") return right.kind === "Punctuation";
  if (left.text === "$") return right.kind !== "Identifier";
  if (left.text === "#") return right.text !== "[";
  if (right.text === "," || right.text === ";" || right.text === ".") return left.kind === "Punctuation";
  return right.text !== "(" || !(isName(left) || ["fn", "Self", "pub"].includes(left.text));
}
