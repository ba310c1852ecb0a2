/** Checks that a tree belongs to a language. */

import type { AnyNode } from "./grammar.ts";
import { type AnyLanguage, fieldsOf } from "./language.ts";

/** Throws an error that gives the path to the first node that does not belong. */
export function verify(language: AnyLanguage, root: AnyNode): void {
  const path: string[] = [];
  const fail = (problem: string): never => {
    throw new Error(`not a tree of ${language.name}: at ${path.slice(-6).join(" > ") || "the root"}, ${problem}`);
  };

  const check = (value: unknown, sort: string): void => {
    const node = typeof value === "object" && value !== null ? fieldsOf(value) : fail(`${value} is not a node`);
    const found = language.forms.get(node.kind);
    const form = found?.sort === sort ? found : fail(`${node.kind} is not a form of ${sort}`);
    for (const { name, terminal } of form.terminals) {
      if (!terminal.accepts(node[name])) fail(`${node.kind}.${name} is not a valid ${terminal.name}`);
    }
    for (const child of form.children) {
      const held = node[child.name];
      path.push(`${node.kind}.${child.name}`);
      if (child.arity === "list") {
        for (const element of Array.isArray(held) ? held : fail("a list is missing")) check(element, child.sort);
      } else if (child.arity === "one" || held !== null) {
        check(held, child.sort);
      }
      path.pop();
    }
  };

  check(root, language.root);
  for (let owner: AnyLanguage | null = language; owner?.root === language.root; owner = owner.base) {
    for (const invariant of owner.invariants) invariant(root as never);
  }
}
