/** Which trees can start each kind of phrase. */

import { isName, isSegmentName } from "../../../ir/syntax/keywords.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const EXPRESSION = words(
  "( [ { ! - * | || & && .. ... ..= < << :: # $expr $block $literal $path " +
    "async box break const continue do false for gen if let loop match move return static true try unsafe while yield",
);
const TYPE = words("( [ ! * & && ? < << :: $ty $path _ dyn extern fn for impl typeof unsafe");
const BOUND = words("( ? ~ ! :: $path async const for use");

export const startsPath = (tree: TokenTree): boolean =>
  tree.kind === "Identifier"
    ? isSegmentName(tree)
    : tree.text === "::" || tree.text === "$path" || startsQualifiedPath(tree);

export const startsQualifiedPath = ({ text }: TokenTree): boolean => text === "<" || text === "<<";

export const startsExpression = (tree: TokenTree): boolean =>
  tree.kind === "Literal" || tree.kind === "Lifetime" || EXPRESSION.has(tree.text) || isSegmentName(tree);

export const startsType = (tree: TokenTree): boolean =>
  tree.kind === "Lifetime" || TYPE.has(tree.text) || isSegmentName(tree);

export const startsBound = (tree: TokenTree): boolean =>
  tree.kind === "Lifetime" || BOUND.has(tree.text) || isSegmentName(tree);

export const startsBlock = ({ text }: TokenTree): boolean => text === "{" || text === "$block";

/** A literal, perhaps negated, or a fragment that holds just that. */
export function startsLiteral(tree: TokenTree): boolean {
  if (tree.kind !== "Fragment") return tree.kind === "Literal" || ["-", "true", "false"].includes(tree.text);
  if (tree.text !== "$expr") return tree.text === "$literal";
  const [first, second] = tree.trees;
  if (first.text === "-") return tree.trees.length === 2 && startsLiteral(second);
  return tree.trees.length === 1 && startsLiteral(first);
}

/** Whether the tree is this word, in an edition where that is a keyword. */
export const isKeyword = (tree: TokenTree, word: string): boolean => tree.text === word && !isName(tree);
