/** Turns a grammar into the tables that generic code works from. */

import type { FormDeclaration, Grammar } from "./grammar.ts";
import type { ChildMapper } from "./specialize.ts";
import type { Terminal } from "./terminal.ts";

export interface ChildField {
  readonly name: string;
  readonly sort: string;
  readonly arity: "one" | "optional" | "list";
}

export interface TerminalField {
  readonly name: string;
  readonly terminal: Terminal<unknown>;
}

/** What generic code knows of a form. */
export interface FormInfo {
  readonly kind: string;
  readonly sort: string;
  readonly children: readonly ChildField[];
  readonly terminals: readonly TerminalField[];
  /** How often the generic traversal has met the form, and the faster one that then replaces it. */
  visits: number;
  mapper: ChildMapper | null;
}

interface SortInfo {
  readonly forms: readonly FormInfo[];
  /** One form and field for each sort that is named. */
  readonly uses: ReadonlyMap<string, string>;
}

// A language shares most sorts, and nearly all forms, with the one that it extends. Each is described once.
const describedSorts = new WeakMap<Grammar[string], { readonly sort: string } & SortInfo>();
const describedForms = new WeakMap<FormDeclaration, { readonly shared?: FormDeclaration; readonly form: FormInfo }>();

export function describeForms(language: string, grammar: Grammar): Map<string, FormInfo> {
  const described = new Map<string, FormInfo>();
  for (const sort in grammar) {
    const { forms, uses } = describeSort(sort, grammar[sort]);
    for (const form of forms) {
      if (described.has(form.kind)) throw new Error(`the language ${language} has two forms named ${form.kind}`);
      described.set(form.kind, form);
    }
    uses.forEach((user, used) => {
      if (!(used in grammar)) throw new Error(`${user} names the sort ${used}, which ${language} lacks`);
    });
  }
  return described;
}

function describeSort(sort: string, declarations: Grammar[string]): SortInfo {
  const known = describedSorts.get(declarations);
  if (known?.sort === sort) return known;
  const kinds = Object.keys(declarations).filter((kind) => kind !== "shared");
  const forms = kinds.map((kind) => describeForm(kind, sort, declarations[kind], declarations.shared));
  const uses = new Map<string, string>();
  for (const { kind, children } of forms) {
    for (const child of children) if (!uses.has(child.sort)) uses.set(child.sort, `${kind}.${child.name}`);
  }
  describedSorts.set(declarations, { sort, forms, uses });
  return { forms, uses };
}

function describeForm(kind: string, sort: string, own: FormDeclaration, shared?: FormDeclaration): FormInfo {
  const known = describedForms.get(own);
  if (known !== undefined && known.shared === shared && known.form.kind === kind && known.form.sort === sort)
    return known.form;
  const children: ChildField[] = [];
  const terminals: TerminalField[] = [];
  const fields = { ...shared, ...own };
  for (const name in fields) {
    const field = fields[name];
    if (typeof field === "string") children.push(describeChild(name, field));
    else terminals.push({ name, terminal: field });
  }
  const form = { kind, sort, children, terminals, visits: 0, mapper: null };
  describedForms.set(own, { shared, form });
  return form;
}

function describeChild(name: string, field: string): ChildField {
  if (field.endsWith("[]")) return { name, sort: field.slice(0, -2), arity: "list" };
  if (field.endsWith("?")) return { name, sort: field.slice(0, -1), arity: "optional" };
  return { name, sort: field, arity: "one" };
}
