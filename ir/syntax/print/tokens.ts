import type { TokenTree } from "../tokens.ts";

export const showTrees = (trees: readonly TokenTree[]): string => trees.map(({ text }) => text).join(" ");
