/** Derives a fast-check generator of trees from a language's declaration. */

import type * as FastCheck from "fast-check";
import type { ChildField, FormInfo } from "./forms.ts";
import type { AnyNode, Kinds, SortNode } from "./grammar.ts";
import type { AnyLanguage } from "./language.ts";

type Arbitrary<Value> = FastCheck.Arbitrary<Value>;
type NodeOf<L extends AnyLanguage> = SortNode<keyof L["grammar"], L["grammar"]>;

/** What a grammar cannot say about its trees. */
export interface TreeOptions<L extends AnyLanguage> {
  /** The most nodes on a path from the root to a leaf. */
  readonly depth?: number;
  readonly without?: readonly Kinds<L["grammar"]>[];
  /** Lists that need an element, each named `Form.field`. */
  readonly nonEmpty?: readonly string[];
  /** Applied to every node, children first. It must keep the node's sort. */
  readonly repair?: (node: NodeOf<L>) => NodeOf<L>;
}

/** A form is left out if one of its terminals has no generator. Trees shrink towards the shallowest forms. */
export function arbitraryTree<L extends AnyLanguage, Sort extends keyof L["grammar"] & string>(
  fc: typeof FastCheck,
  language: L,
  sort: Sort,
  { depth = 6, without = [], nonEmpty = [], repair = (node) => node }: TreeOptions<L> = {},
): Arbitrary<SortNode<Sort, L["grammar"]>> {
  const excluded = new Set<unknown>(without);
  const forms = [...language.forms.values()].filter(
    ({ kind, terminals }) => !excluded.has(kind) && terminals.every(({ terminal }) => terminal.arbitrary),
  );
  const isRequired = (form: FormInfo, child: ChildField): boolean =>
    child.arity === "one" || nonEmpty.includes(`${form.kind}.${child.name}`);

  // Each level is built from the one below. It has the forms whose required children exist there, the oldest first.
  let below = new Map<string, Arbitrary<AnyNode>>();
  const available = new Set<FormInfo>();
  const childOf = (form: FormInfo, child: ChildField): Arbitrary<unknown> => {
    const node = below.get(child.sort);
    if (node === undefined) return fc.constant(child.arity === "list" ? [] : null);
    if (child.arity === "list") return fc.array(node, { minLength: isRequired(form, child) ? 1 : 0, maxLength: 2 });
    return isRequired(form, child) ? node : fc.option(node, { freq: 2 });
  };
  const nodeOf = (form: FormInfo): Arbitrary<AnyNode> => {
    const fields: Record<string, Arbitrary<unknown>> = { kind: fc.constant(form.kind) };
    for (const { name, terminal } of form.terminals) if (terminal.arbitrary) fields[name] = terminal.arbitrary(fc);
    for (const child of form.children) fields[child.name] = childOf(form, child);
    // The record has the fields that the grammar gives this form.
    return fc.record(fields, { noNullPrototype: true }).map((node) => repair(node as NodeOf<L>) as AnyNode);
  };

  for (let level = 0; level < depth; level++) {
    for (const form of forms) {
      if (form.children.every((child) => !isRequired(form, child) || below.has(child.sort))) available.add(form);
    }
    const choices = new Map<string, Arbitrary<AnyNode>[]>();
    for (const form of available) choices.set(form.sort, [...(choices.get(form.sort) ?? []), nodeOf(form)]);
    below = new Map([...choices].map(([name, nodes]) => [name, fc.oneof({ withCrossShrink: true }, ...nodes)]));
  }
  const root = below.get(sort);
  if (root === undefined) throw new Error(`no ${sort} of ${language.name} can be generated within a depth of ${depth}`);
  return root as Arbitrary<SortNode<Sort, L["grammar"]>>;
}
