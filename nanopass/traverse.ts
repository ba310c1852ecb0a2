/** Traversals that work on any language. They never mutate, and they share every subtree that does not change. */

import type { FormInfo } from "./forms.ts";
import type { AnyNode, SortNode } from "./grammar.ts";
import { type AnyLanguage, type Fields, fieldsOf } from "./language.ts";
import { specializedMapper } from "./specialize.ts";
import type { Terminal } from "./terminal.ts";

/** What a node may be rewritten to. A list is spliced into a list field; an empty one clears an optional field. */
export type Replacement = AnyNode | readonly AnyNode[];

export const isSplice = (replacement: Replacement): replacement is readonly AnyNode[] => Array.isArray(replacement);

export function formOf(language: AnyLanguage, node: AnyNode): FormInfo {
  const form = language.forms.get(node.kind);
  if (form === undefined) throw new Error(`${node.kind} is not a form of ${language.name}`);
  return form;
}

export function mapList(nodes: readonly AnyNode[], rewrite: (node: AnyNode) => Replacement): readonly AnyNode[] {
  let result: AnyNode[] | null = null;
  for (let index = 0; index < nodes.length; index++) {
    const replacement = rewrite(nodes[index]);
    if (result === null) {
      if (replacement === nodes[index]) continue;
      result = nodes.slice(0, index);
    }
    if (isSplice(replacement)) for (const node of replacement) result.push(node);
    else result.push(replacement);
  }
  return result ?? nodes;
}

/** What a field that holds one node makes of its replacement. */
function unwrap(replacement: Replacement, kind: string, field: string, arity: string): AnyNode | null {
  if (!isSplice(replacement)) return replacement;
  if (replacement.length > 1 || (replacement.length === 0 && arity === "one")) {
    throw new Error(`${kind}.${field} holds one node, but was rewritten to ${replacement.length}`);
  }
  return replacement[0] ?? null;
}

const VISITS_BEFORE_SPECIALIZING = 3000;

export function mapChildren(form: FormInfo, node: AnyNode, rewrite: (child: AnyNode) => Replacement): AnyNode {
  const { children, mapper } = form;
  if (mapper !== null) return mapper(node, rewrite);
  if (children.length === 0) return node;
  if (++form.visits === VISITS_BEFORE_SPECIALIZING) form.mapper = specializedMapper(form, mapList, unwrap);
  const fields = fieldsOf(node);
  let copy: Fields | null = null;
  for (let index = 0; index < children.length; index++) {
    const { name, arity } = children[index];
    const before = fields[name] as Replacement | null;
    if (before === null) continue;
    const after = isSplice(before) ? mapList(before, rewrite) : unwrap(rewrite(before), node.kind, name, arity);
    if (after === before) continue;
    copy ??= { ...fields };
    copy[name] = after;
  }
  return copy ?? node;
}

type NodeIn<L extends AnyLanguage> = unknown extends L["grammar"]
  ? AnyNode
  : SortNode<keyof L["grammar"], L["grammar"]>;

export function forEachChild<L extends AnyLanguage>(language: L, node: AnyNode, act: (child: NodeIn<L>) => void): void {
  for (const { name } of formOf(language, node).children) {
    const value = fieldsOf(node)[name] as NodeIn<L> | NodeIn<L>[] | null;
    if (Array.isArray(value)) for (const child of value) act(child);
    else if (value !== null) act(value);
  }
}

/** Calls `act` on `node` and all below it, parents first. */
export function forEachNode<L extends AnyLanguage>(language: L, node: AnyNode, act: (node: NodeIn<L>) => void): void {
  const visit = (current: AnyNode): AnyNode => {
    act(current as NodeIn<L>);
    return mapChildren(formOf(language, current), current, visit);
  };
  visit(node);
}

export function countNodes(language: AnyLanguage, root: AnyNode): number {
  let count = 0;
  forEachNode(language, root, () => count++);
  return count;
}

/** Rewrites every value of one terminal, such as every type, also inside `optional` and `list` fields. */
export function mapTerminal<N extends AnyNode, Value>(
  language: AnyLanguage,
  root: N,
  wanted: Terminal<Value>,
  rewrite: (value: Value, owner: AnyNode) => Value,
): N {
  const rewriteAll = (values: readonly Value[], owner: AnyNode): readonly Value[] => {
    const rewritten = values.map((value) => rewrite(value, owner));
    return rewritten.every((value, index) => value === values[index]) ? values : rewritten;
  };
  const visit = (node: AnyNode): AnyNode => {
    const form = formOf(language, node);
    let result = fieldsOf(mapChildren(form, node, visit));
    for (let index = 0; index < form.terminals.length; index++) {
      const { name, terminal } = form.terminals[index];
      if (terminal !== wanted && terminal.inner !== wanted) continue;
      const before = result[name] as Value | null;
      if (before === null) continue;
      const after = terminal !== wanted && Array.isArray(before) ? rewriteAll(before, node) : rewrite(before, node);
      if (after === before) continue;
      if (result === node) result = { ...result };
      result[name] = after;
    }
    return result;
  };
  return visit(root) as N;
}
