/** Shows a tree of any language. */

import type { AnyNode } from "./grammar.ts";
import { type AnyLanguage, fieldsOf } from "./language.ts";
import { formOf } from "./traverse.ts";

const WIDTH = 100;

/** Uses the printer of the language, or of the nearest one that it extends, or else the generic one. */
export function print(language: AnyLanguage, root: AnyNode): string {
  for (let owner: AnyLanguage | null = language; owner?.root === language.root; owner = owner.base) {
    if (owner.printer) return owner.printer(root as never);
  }
  return printGeneric(language, root);
}

/** Prints `(Kind field: value …)`, on one line where that fits. Empty fields are left out. */
export function printGeneric(language: AnyLanguage, node: AnyNode): string {
  const form = formOf(language, node);
  const parts: string[] = [];
  for (const { name, terminal } of form.terminals) {
    const shown = terminal.show(fieldsOf(node)[name]);
    if (shown !== null) parts.push(`${name}: ${shown}`);
  }
  for (const { name } of form.children) {
    const held = fieldsOf(node)[name] as AnyNode | AnyNode[] | null;
    if (Array.isArray(held)) {
      const elements = held.map((element) => printGeneric(language, element));
      if (elements.length > 0) parts.push(enclose(`${name}: [`, "", elements, "]"));
    } else if (held !== null) {
      parts.push(`${name}: ${printGeneric(language, held)}`);
    }
  }
  return parts.length === 0 ? node.kind : enclose(`(${node.kind}`, " ", parts, ")");
}

function enclose(open: string, gap: string, parts: readonly string[], close: string): string {
  const line = `${open}${gap}${parts.join(" ")}${close}`;
  if (line.length <= WIDTH && !line.includes("\n")) return line;
  return `${open}\n${parts.join("\n").replace(/^/gm, "  ")}${close}`;
}
