/** How a lint is declared. It is a check that runs only if it could be heard, and only on a crate free of errors. */

import type { Def } from "../../ir/def.ts";
import { Span, textOf } from "../../ir/span.ts";
import { Items } from "../../ir/syntax/resolving.ts";
import { attributeOf, hasAttribute } from "../../ir/syntax/tables.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import {
  type AnyLanguage,
  type AnyNode,
  type Form,
  forEachNode,
  type Node,
  type Pass,
  type Root,
} from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { mayReport } from "../../sema/lints/levels.ts";
import { defineCheck } from "../pass.ts";

export type Typed<Kind extends Part["kind"]> = Extract<Part, { readonly kind: Kind }>;
export type Part = Node<typeof Explicit, keyof typeof Explicit.grammar>;
export type Expr = Node<typeof Explicit, "Expr">;
export type Pattern = Node<typeof Explicit, "Pattern">;
export type Body = Form<typeof Explicit, "Body">;

type NodeOf<L extends AnyLanguage> = Extract<Node<L, keyof L["grammar"]>, AnyNode>;

/** What to do at each form. `owner` is the item whose declaration or body holds the node. */
type Visitors<L extends AnyLanguage> = {
  readonly [Kind in NodeOf<L>["kind"]]?: (
    node: Extract<NodeOf<L>, { readonly kind: Kind }>,
    cx: Context,
    owner: Def,
  ) => void;
};

interface Lint<L extends AnyLanguage> {
  readonly name: string;
  readonly summary: string;
  /** The lints that the pass reports, or gathers facts for. */
  readonly lints: readonly string[];
  readonly visit?: Visitors<L>;
  readonly run?: (root: Root<L>, cx: Context) => void;
  /** Code that a derive wrote is skipped unless this is set. */
  readonly seesDerives?: boolean;
}

type Unit = AnyNode & { readonly def: Def };
type Index = ReadonlyMap<string, readonly AnyNode[]>;
const indexes = new WeakMap<AnyNode, Index>();

/** The nodes of a tree by form, parents first. One traversal thus serves every lint. */
function indexOf(language: AnyLanguage, root: AnyNode): Index {
  const known = indexes.get(root);
  if (known !== undefined) return known;
  const index = new Map<string, AnyNode[]>();
  forEachNode(language, root, (node) => {
    if (index.get(node.kind)?.push(node) === undefined) index.set(node.kind, [node]);
  });
  indexes.set(root, index);
  return index;
}

/** The nodes of one form in a typed body. */
export function nodesOf<Kind extends Part["kind"]>(body: Body, kind: Kind): readonly Typed<Kind>[] {
  // The index files each node under its own kind.
  return (indexOf(Explicit, body).get(kind) ?? []) as readonly never[];
}

export const isDerived = (def: Def): boolean =>
  def.closest((outer) => outer.kind === "Impl" && hasAttribute(outer, "automatically_derived")) !== null;

function defineLint<L extends AnyLanguage>(
  language: L,
  unitsOf: (root: Root<L>) => readonly Unit[],
  lint: Lint<L>,
): Pass<L, L, Context> {
  const { name, summary, lints, run, seesDerives = false } = lint;
  // Each visitor is given only the nodes of the kind that it is listed under.
  const visitors = Object.entries(lint.visit ?? {}) as [string, (node: AnyNode, cx: Context, owner: Def) => void][];
  const check = (root: Root<L>, cx: Context): void => {
    if (cx.diagnostics.errorCount > 0 || !lints.some((each) => mayReport(cx, each))) return;
    const all = unitsOf(root);
    const units = all.filter(({ def }) => def.crate === cx.crate && (seesDerives || !isDerived(def)));
    if (units.length === 0 && all.length > 0) return;
    for (const unit of visitors.length > 0 ? units : []) {
      const index = indexOf(language, unit);
      for (const [kind, visit] of visitors) for (const node of index.get(kind) ?? []) visit(node, cx, unit.def);
    }
    run?.(root, cx);
  };
  return defineCheck({ name, summary, language, run: check });
}

/** A lint of one typed body. */
export const defineBodyLint = (lint: Lint<typeof Explicit>) => defineLint(Explicit, (body) => [body], lint);

/** A lint of all declarations and untyped bodies. It runs once every body has been checked. */
export const defineCrateLint = (lint: Lint<typeof Items>) =>
  defineLint(Items, ({ declarations, bodies }) => [...declarations, ...bodies], lint);

/** A part of a span, by offsets from its start. */
export const partOf = ({ file, start, context }: Span, from: number, to: number): Span =>
  new Span(file, start + from, start + to, context);

/** Where a name first stands in a span, or else the whole span. */
export function nameWithin(span: Span, name: string): Span {
  for (const { 0: word, index } of textOf(span).matchAll(/'?\p{XID_Continue}+/gu)) {
    if (word === name) return partOf(span, index, index + word.length);
  }
  return span;
}

/** The library marks the items that lints need to recognise. */
export const diagnosticNameOf = (def: Def): string | null => attributeOf(def, "rustc_diagnostic_item")?.value ?? null;

export const calleeOf = (value: Expr): Def | null =>
  value.kind === "Call" && value.callee.type.kind === "FunctionItem" ? value.callee.type.def : null;

/** Names in backquotes, joined as in a sentence. */
export function listed(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length === 1 ? quoted[0] : `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}
