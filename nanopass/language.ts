/** A language is a grammar with a name and a root sort, declared whole or as its difference from another. */

import { describeForms, type FormInfo } from "./forms.ts";
import type { AnyNode, Constructors, Extend, FormDeclaration, FormNode, Grammar, Kinds, SortNode } from "./grammar.ts";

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
    if (removed.has(sort)) continue;
    const losesForms = difference.remove?.some((kind) => kind in forms);
    grammar[sort] = losesForms ? Object.fromEntries(Object.entries(forms).filter(([k]) => !removed.has(k))) : forms;
  }
  for (const [sort, forms] of Object.entries(difference.add ?? {})) grammar[sort] = { ...grammar[sort], ...forms };
  // The loops above do to the value what `Extend` does to its type.
  return new Language(difference.name, difference.root ?? base.root, grammar, base) as never;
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
