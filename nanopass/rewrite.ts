/** Applies rules to a tree: one pass's, or several passes' in one traversal. */

import { hasAnyOf, knownCensus } from "./census.ts";
import type { AnyNode, Grammar } from "./grammar.ts";
import type { AnyLanguage } from "./language.ts";
import { formOf, isSplice, mapChildren, mapList, type Replacement } from "./traverse.ts";

type BottomUp = (node: AnyNode, make: unknown, context: unknown) => Replacement;
interface TopDown {
  readonly enter: (node: AnyNode, walk: unknown, make: unknown, context: unknown) => Replacement;
}

/** Rules with their types forgotten. */
export type RuleTable = Readonly<Record<string, BottomUp | TopDown | undefined>>;

/** The rule for each form that has one, its own or its sort's. */
export type Dispatch = ReadonlyMap<string, BottomUp | TopDown>;

export function dispatchOf<Rule>(
  language: AnyLanguage,
  rules: Readonly<Record<string, Rule | undefined>>,
): Map<string, Rule> {
  const dispatch = new Map<string, Rule>();
  for (const name in rules) {
    const rule = rules[name];
    if (rule === undefined) continue;
    if (language.forms.has(name)) dispatch.set(name, rule);
    else for (const kind of kindsOfSort(language, name)) dispatch.set(kind, rules[kind] ?? rule);
  }
  return dispatch;
}

function kindsOfSort({ name, grammar }: AnyLanguage, sort: string): string[] {
  const forms = (grammar as Grammar)[sort];
  if (forms === undefined) throw new Error(`a rule is named ${sort}, which is neither a form nor a sort of ${name}`);
  return Object.keys(forms).filter((kind) => kind !== "shared");
}

export interface Rewriter {
  readonly from: AnyLanguage;
  readonly to: AnyLanguage;
  readonly rules: Dispatch;
}

function single(replacement: Replacement): AnyNode {
  if (!isSplice(replacement)) return replacement;
  if (replacement.length !== 1) throw new Error(`one node was rewritten to ${replacement.length}`);
  return replacement[0];
}

export function rewrite({ from, to, rules }: Rewriter, root: AnyNode, context: unknown): AnyNode {
  const census = knownCensus(from, root);
  if (census !== null && !hasAnyOf(census, rules)) return root;
  const visit = (node: AnyNode): Replacement => {
    const form = formOf(from, node);
    const rule = rules.get(form.kind);
    if (rule === undefined) return mapChildren(form, node, visit);
    if (typeof rule === "function") return rule(mapChildren(form, node, visit), to.at(node), context);
    return rule.enter(node, walk, to.at(node), context);
  };
  const walk = {
    node: (node: AnyNode) => single(visit(node)),
    list: (nodes: readonly AnyNode[]) => mapList(nodes, visit),
    children: (node: AnyNode) => mapChildren(formOf(from, node), node, visit),
  };
  return single(visit(root));
}

/**
 * Takes each node through every pass before moving to its parent. The nodes that a rule creates go through the passes
 * after it. A rule's children have been through *all* the passes, so the result equals that of running the passes in
 * turn as long as no rule looks for a child that a later pass of the group changes.
 */
export function rewriteFused(passes: readonly Rewriter[], root: AnyNode, context: unknown): AnyNode {
  const finished = new Set<AnyNode>();
  // Most nodes are never met again, so they enter the set only when a rule has built something.
  const justFinished: AnyNode[] = [];

  const visitors = passes.map(({ from }, first) => {
    const visit = (node: AnyNode): Replacement => {
      if (first > 0 && finished.has(node)) return node;
      return applyFrom(first, mapChildren(formOf(from, node), node, visit));
    };
    return visit;
  });

  const applyFrom = (first: number, node: AnyNode): Replacement => {
    const { kind } = node;
    for (let index = first; index < passes.length; index++) {
      const { rules, to } = passes[index];
      const rule = rules.get(kind);
      if (rule === undefined) continue;
      if (typeof rule !== "function") throw new Error(`the rule for ${kind} is top-down, so its pass cannot be fused`);
      const result = rule(node, to.at(node), context);
      if (result === node) continue;
      for (const done of justFinished) finished.add(done);
      justFinished.length = 0;
      const rest = visitors[index + 1] ?? finish;
      return isSplice(result) ? mapList(result, rest) : rest(result);
    }
    return finish(node);
  };

  const finish = (node: AnyNode): AnyNode => {
    justFinished.push(node);
    return node;
  };

  return single(visitors[0](root));
}
