/** A language is a grammar with a name and a root sort, declared whole or as its difference from another. */

import type { AnyNode, Constructors, Extend, FormDeclaration, FormNode, Grammar, Kinds, SortNode } from "./grammar.ts";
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

/** A language whose grammar is not known statically. */
export interface AnyLanguage {
  readonly name: string;
  readonly root: string;
  readonly grammar: unknown;
  readonly base: AnyLanguage | null;
  readonly forms: ReadonlyMap<string, FormInfo>;
  readonly printer: ((root: never) => string) | null;
  readonly invariants: readonly ((root: never) => void)[];
  at(origin: object): unknown;
}

/** The nodes of one or more sorts of a language: `Node<typeof Core, "Expr">`. */
export type Node<L extends AnyLanguage, Sort extends keyof L["grammar"]> = SortNode<Sort, L["grammar"]>;
/** The nodes of one or more forms of a language: `Form<typeof Core, "If">`. */
export type Form<L extends AnyLanguage, Kind extends Kinds<L["grammar"]>> = FormNode<Kind, L["grammar"]>;
export type Root<L extends AnyLanguage> = SortNode<L["root"], L["grammar"]>;
export type Make<L extends AnyLanguage> = Constructors<L["grammar"]>;

/** A node as a bag of fields. Generic code reaches fields by the names that the grammar gives it. */
export type Fields = Record<string, unknown> & AnyNode;
export const fieldsOf = (node: object): Fields => node as Fields;

export class Language<Name extends string, RootSort extends string, G> implements AnyLanguage {
  printer: ((root: never) => string) | null = null;
  readonly invariants: ((root: never) => void)[] = [];
  #forms: Map<string, FormInfo> | null = null;
  #constructors: object | null = null;

  constructor(
    readonly name: Name,
    readonly root: RootSort,
    readonly grammar: G,
    readonly base: AnyLanguage | null,
  ) {}

  get forms(): ReadonlyMap<string, FormInfo> {
    this.#forms ??= describeForms(this.name, this.grammar as Grammar);
    return this.#forms;
  }

  /** Constructors that take their inherited fields from `origin`. */
  at(origin: object): Constructors<G> {
    this.#constructors ??= buildConstructors(this.forms);
    const make = Object.create(this.#constructors);
    make.origin = origin;
    return make;
  }

  /** Replaces the generic printer, for this language and for those that extend it. */
  printWith(printer: (root: SortNode<RootSort, G>) => string): void {
    this.printer = printer;
  }

  /** Adds a rule that the grammar cannot state, here and in languages that extend this one. It throws when broken. */
  verifyWith(invariant: (root: SortNode<RootSort, G>) => void): void {
    this.invariants.push(invariant);
  }
}

export function defineLanguage<Name extends string, RootSort extends string, const G extends Grammar>(declaration: {
  readonly name: Name;
  readonly root: RootSort;
  readonly sorts: G;
}): Language<Name, RootSort, G> {
  return new Language(declaration.name, declaration.root, declaration.sorts, null);
}

/** `remove` names forms or whole sorts. Adding a form that exists replaces it. */
export function extendLanguage<
  Base extends AnyLanguage,
  Name extends string,
  const Removed extends Kinds<Base["grammar"]> | keyof Base["grammar"] = never,
  const Added extends Grammar = Record<never, never>,
  RootSort extends string = Base["root"],
>(
  base: Base,
  difference: {
    readonly name: Name;
    readonly root?: RootSort;
    readonly remove?: readonly Removed[];
    readonly add?: Added;
  },
): Language<Name, NoInfer<RootSort>, Extend<Base["grammar"], NoInfer<Removed>, NoInfer<Added>>> {
  const removed = new Set<unknown>(difference.remove);
  const grammar: Record<string, Record<string, FormDeclaration>> = {};
  for (const [sort, forms] of Object.entries(base.grammar as Grammar)) {
    if (!removed.has(sort)) grammar[sort] = Object.fromEntries(Object.entries(forms).filter(([k]) => !removed.has(k)));
  }
  for (const [sort, forms] of Object.entries(difference.add ?? {})) grammar[sort] = { ...grammar[sort], ...forms };
  // The loops above do to the value what `Extend` does to its type.
  return new Language(difference.name, difference.root ?? base.root, grammar, base) as never;
}

function describeForms(language: string, grammar: Grammar): Map<string, FormInfo> {
  const described = new Map<string, FormInfo>();
  for (const [sort, { shared, ...forms }] of Object.entries(grammar)) {
    for (const [kind, own] of Object.entries(forms)) {
      if (described.has(kind)) throw new Error(`the language ${language} has two forms named ${kind}`);
      const children: ChildField[] = [];
      const terminals: TerminalField[] = [];
      for (const [name, field] of Object.entries({ ...shared, ...own })) {
        if (typeof field === "string") children.push(describeChild(name, field));
        else terminals.push({ name, terminal: field });
      }
      const stray = children.find((child) => !(child.sort in grammar));
      if (stray) throw new Error(`${kind}.${stray.name} names the sort ${stray.sort}, which ${language} lacks`);
      described.set(kind, { kind, sort, children, terminals, visits: 0, mapper: null });
    }
  }
  return described;
}

function describeChild(name: string, field: string): ChildField {
  if (field.endsWith("[]")) return { name, sort: field.slice(0, -2), arity: "list" };
  if (field.endsWith("?")) return { name, sort: field.slice(0, -1), arity: "optional" };
  return { name, sort: field, arity: "one" };
}

function buildConstructors(forms: ReadonlyMap<string, FormInfo>): object {
  const constructors: Record<string, unknown> = {};
  for (const { kind, terminals } of forms.values()) {
    const inheritedNames = terminals.filter((field) => field.terminal.inherited).map((field) => field.name);
    constructors[kind] = function (this: { origin: Fields }, given: object): AnyNode {
      const node: Fields = { kind };
      for (const name of inheritedNames) node[name] = this.origin[name];
      Object.assign(node, given);
      // The fields may have been spread from a node of another form.
      (node as { kind: string }).kind = kind;
      return node;
    };
  }
  return constructors;
}
