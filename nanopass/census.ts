/**
 * The nodes of a tree as a flat list. Checks come in rows and leave their tree as it is, so the first of a row lists the
 * nodes and the rest only scan the list, or see at once that it holds nothing for them.
 */

import type { AnyNode } from "./grammar.ts";
import type { AnyLanguage } from "./language.ts";
import { forEachNode } from "./traverse.ts";

export interface Census {
  readonly language: AnyLanguage;
  /** Parents first, so the root comes first of all. */
  readonly nodes: readonly AnyNode[];
  /** That of each node. Reading it from nodes of so many shapes is slow. */
  readonly kinds: readonly string[];
  readonly present: ReadonlySet<string>;
}

let latest: Census | null = null;

/** Null unless one has just been taken. */
export const knownCensus = (language: AnyLanguage, root: AnyNode): Census | null =>
  latest?.nodes[0] === root && latest.language === language ? latest : null;

export function censusOf(language: AnyLanguage, root: AnyNode): Census {
  const known = knownCensus(language, root);
  if (known !== null) return known;
  const nodes: AnyNode[] = [];
  forEachNode(language, root, (node) => nodes.push(node));
  const kinds = nodes.map(({ kind }) => kind);
  latest = { language, nodes, kinds, present: new Set(kinds) };
  return latest;
}

export function hasAnyOf({ present }: Census, byKind: ReadonlyMap<string, unknown>): boolean {
  for (const kind of byKind.keys()) if (present.has(kind)) return true;
  return false;
}
