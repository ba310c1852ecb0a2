/** Prints a tree as Rust from a table with an entry for each form. A language that changes a form replaces its entry. */

import type { AnyLanguage, AnyNode, Node } from "../../../nanopass/index.ts";
import type { Span } from "../../span.ts";
import type { Attribute } from "../attribute.ts";
import { showName } from "./literals.ts";
import { showTrees } from "./tokens.ts";

export interface Style {
  /** All on one line. */
  readonly isInline: boolean;
  /** How the literals at these places were written. */
  readonly spellings: ReadonlyMap<Span, string>;
}

export interface Print extends Style {
  /** In an expression, a path needs `::` before its generic arguments. */
  (node: AnyNode, isInExpression?: boolean): string;
  list(nodes: readonly AnyNode[], separator?: string): string;
  /** Nothing for null. */
  after(prefix: string, node: AnyNode | null): string;
  braces(lines: readonly string[]): string;
  /** Those that go before a node, each followed by `separator`. */
  outer(attributes: readonly Attribute[], separator?: string): string;
  inner(attributes: readonly Attribute[]): string[];
}

export type Entry<Printed> = (node: Printed, print: Print, isInExpression: boolean) => string;

/** An entry for each form of the sorts. */
export type Forms<L extends AnyLanguage, Sorts extends keyof L["grammar"]> = {
  readonly [Printed in Node<L, Sorts> & AnyNode as Printed["kind"]]: Entry<Printed>;
};

export type FormTable = Readonly<Record<string, Entry<never>>>;

export const when = (condition: boolean, text: string): string => (condition ? text : "");

export function printer(forms: FormTable, style: Partial<Style> = {}): Print {
  const { isInline = false, spellings = new Map() } = style;
  // The table is indexed by the node's kind, so the entry takes that form.
  const show = (node: AnyNode, isInExpression = false): string =>
    forms[node.kind](node as never, print, isInExpression);
  const attribute = ({ isInner, path, tokens: trees }: Attribute): string =>
    `#${when(isInner, "!")}[${path.map(({ name }, index) => (name === "unsafe" ? name : showName(path[index]))).join("::")}${when(trees[0]?.text === "=", " ")}${showTrees(trees)}]`;
  const print: Print = Object.assign(show, {
    isInline,
    spellings,
    list: (nodes: readonly AnyNode[], separator = ", ") => nodes.map((node) => show(node)).join(separator),
    after: (prefix: string, node: AnyNode | null) => (node === null ? "" : prefix + show(node)),
    braces: (lines: readonly string[]) => {
      if (lines.length === 0) return "{}";
      return isInline ? `{ ${lines.join(" ")} }` : `{${INDENT}${lines.join(NEWLINE)}${OUTDENT}}`;
    },
    outer: (attributes: readonly Attribute[], separator = " ") =>
      attributes.map((each) => when(!each.isInner, attribute(each) + (isInline ? " " : separator))).join(""),
    inner: (attributes: readonly Attribute[]) => attributes.filter(({ isInner }) => isInner).map(attribute),
  });
  return print;
}

/** Line breaks that also set the indentation. They are spelled with a carriage return, which no token holds. */
export const [NEWLINE, INDENT, OUTDENT] = ["\r=", "\r>", "\r<"];

/** Turns those marks into white space. Line breaks within literals and comments stay as they are. */
export function layOut(text: string): string {
  let depth = 0;
  return text.replace(/\r[=><]/g, (mark) => {
    depth += mark === INDENT ? 1 : mark === OUTDENT ? -1 : 0;
    return `\n${"    ".repeat(depth)}`;
  });
}
