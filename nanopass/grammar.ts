/**
 * The TypeScript types that a grammar stands for.
 *
 * A grammar maps each *sort* (`Expr`) to its *forms* (`While`), and each form to its fields. A field is a terminal, or
 * names a sort: `"Expr"`, `"Expr?"` or `"Expr[]"`. The entry `shared` of a sort holds fields that all its forms have.
 * No two forms of a grammar have the same name, so a node's `kind` tells its sort.
 */

import type { Terminal } from "./terminal.ts";

export type FieldDeclaration = string | Terminal<unknown>;
export type FormDeclaration = Readonly<Record<string, FieldDeclaration>>;
export type Grammar = Readonly<Record<string, Readonly<Record<string, FormDeclaration>>>>;

/** A node of any language, as the framework sees it. */
export interface AnyNode {
  readonly kind: string;
}

export type KindsOf<G, Sort extends keyof G> = Exclude<keyof G[Sort], "shared">;
export type Kinds<G> = { [Sort in keyof G]: KindsOf<G, Sort> }[keyof G];
export type SortOf<G, Kind> = { [Sort in keyof G]: Kind extends keyof G[Sort] ? Sort : never }[keyof G];

export type FieldsOf<G, Sort extends keyof G, Kind> = G[Sort][Kind & keyof G[Sort]] &
  (G[Sort] extends { readonly shared: infer Shared } ? Shared : unknown);

type Value<Field, G> = Field extends string
  ? Field extends `${infer Sort}[]`
    ? readonly SortNode<Sort, G>[]
    : Field extends `${infer Sort}?`
      ? SortNode<Sort, G> | null
      : SortNode<Field, G>
  : Field extends Terminal<infer Leaf>
    ? Leaf
    : never;

/** The node with the given fields, whose children belong to the grammar `G`. */
export type Shape<Kind, Fields, G> = {
  readonly [Name in keyof Fields | "kind"]: Name extends keyof Fields ? Value<Fields[Name], G> : Kind;
};

export type SortNode<Sort, G> = Sort extends keyof G
  ? { [Kind in KindsOf<G, Sort>]: Shape<Kind, FieldsOf<G, Sort, Kind>, G> }[KindsOf<G, Sort>]
  : never;

export type FormNode<Kind, G> = Kind extends unknown ? Shape<Kind, FieldsOf<G, SortOf<G, Kind>, Kind>, G> : never;

type Inherited<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends { readonly inherited: true } ? Name : never;
}[keyof Fields];

type Arguments<Fields, G> = { readonly [Name in Exclude<keyof Fields, Inherited<Fields>>]: Value<Fields[Name], G> } & {
  readonly [Name in Inherited<Fields>]?: Value<Fields[Name], G>;
};

/** One constructor for each form. */
export type Constructors<G> = {
  readonly [Kind in Kinds<G> & string]: (fields: Arguments<FieldsOf<G, SortOf<G, Kind>, Kind>, G>) => FormNode<Kind, G>;
};

type Entry<Table, Key> = Key extends keyof Table ? Table[Key] : unknown;

type ExtendSort<Base, Removed, Added> = {
  readonly [Kind in Exclude<keyof Base, Removed> | keyof Added]: Kind extends keyof Added
    ? Added[Kind]
    : Entry<Base, Kind>;
};

/** `Base` without the forms and sorts named in `Removed`, and with those of `Added`. */
export type Extend<Base, Removed, Added> = {
  readonly [Sort in Exclude<keyof Base, Removed> | keyof Added]: Sort extends keyof Added
    ? ExtendSort<Sort extends Removed ? unknown : Entry<Base, Sort>, Removed, Added[Sort]>
    : [Removed & keyof Entry<Base, Sort>] extends [never]
      ? Entry<Base, Sort>
      : ExtendSort<Entry<Base, Sort>, Removed, unknown>;
};
