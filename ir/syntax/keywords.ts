/** Which words are reserved. That goes by the edition of the text that a word was written in. */

import type { Edition } from "../span.ts";
import type { TokenTree } from "./tokens.ts";

const ALWAYS =
  `_ $crate abstract as become box break const continue crate do else enum extern false final fn for if impl
  in let loop macro match mod move mut override priv pub ref return self Self static struct super trait true type typeof
  unsafe unsized use virtual where while yield`.split(/\s+/);

const reservedSince = new Map<string, Edition>([
  ...ALWAYS.map((word) => [word, 2015] as const),
  ...["async", "await", "dyn", "try"].map((word) => [word, 2018] as const),
  ["gen", 2024],
]);

export function isReserved(word: string, edition: Edition): boolean {
  const since = reservedSince.get(word);
  return since !== undefined && since <= edition;
}

export const isPathKeyword = (word: string): boolean =>
  word === "self" || word === "Self" || word === "super" || word === "crate" || word === "$crate";

/** An identifier that is no keyword. */
export const isName = (tree: TokenTree): boolean =>
  tree.kind === "Identifier" && !isReserved(tree.text, tree.span.edition);

export const isSegmentName = (tree: TokenTree): boolean => isName(tree) || isPathKeyword(tree.text);
