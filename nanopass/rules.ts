/** The types of a pass's rules. They make `tsc` demand a rule for each form that the output language lacks. */

import type { Constructors, FieldsOf, FormNode, Kinds, KindsOf, Shape, SortNode, SortOf } from "./grammar.ts";

/** The forms of `From` that cannot be copied to `To`. Those of a sort that `To` lacks are left to their parent. */
type Changed<From, To> = {
  [Sort in keyof From & keyof To]: From[Sort] extends To[Sort]
    ? To[Sort] extends From[Sort]
      ? never
      : ChangedIn<From, To, Sort>
    : ChangedIn<From, To, Sort>;
}[keyof From & keyof To];

type ChangedIn<From, To, Sort extends keyof From & keyof To> = {
  [Kind in KindsOf<From, Sort>]: Kind extends keyof To[Sort]
    ? Same<FieldsOf<From, Sort, Kind>, FieldsOf<To, Sort, Kind>> extends true
      ? never
      : Kind
    : Kind;
}[KindsOf<From, Sort>];

type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;

/** The grammar of a rule's children: `To`, with the sorts that only `From` has. */
type Halfway<From, To> = keyof From extends keyof To
  ? To
  : { readonly [Sort in keyof From | keyof To]: Sort extends keyof To ? To[Sort] : From[Sort & keyof From] };

/** A form of `From` whose children have been translated. */
export type Translated<Kind, From, To> = Kind extends unknown
  ? Shape<Kind, FieldsOf<From, SortOf<From, Kind>, Kind>, Halfway<From, To>>
  : never;

type Output<Sort, From, To> = SortNode<Sort, Halfway<From, To>>;
type Result<Sort, From, To> = Output<Sort, From, To> | readonly Output<Sort, From, To>[];

/** Lets a top-down rule say when, and whether, the nodes below it are translated. */
export interface Walk<From, To> {
  node<Kind extends Kinds<From>>(node: { readonly kind: Kind }): Output<SortOf<From, Kind>, From, To>;
  list<Kind extends Kinds<From>>(
    nodes: readonly { readonly kind: Kind }[],
  ): readonly Output<SortOf<From, Kind>, From, To>[];
  children<Kind extends Kinds<From>>(node: { readonly kind: Kind }): Translated<Kind, From, To>;
}

/** A function runs bottom-up, after the node's children. An object with `enter` runs top-down, in place of them. */
type Rule<Kind, Sort, From, To, Context> =
  | ((node: Translated<Kind, From, To>, make: Constructors<To>, context: Context) => Result<Sort, From, To>)
  | {
      readonly enter: (
        node: FormNode<Kind, From>,
        walk: Walk<From, To>,
        make: Constructors<To>,
        context: Context,
      ) => Result<Sort, From, To>;
    };

/** A rule named after a sort serves those of its forms that have no rule of their own. */
export type Rules<From, To, Context> = {
  readonly [Kind in Changed<From, To> & string]: Rule<Kind, SortOf<From, Kind>, From, To, Context>;
} & {
  readonly [Kind in Exclude<Kinds<From>, Changed<From, To>> & string]?: Rule<
    Kind,
    SortOf<From, Kind>,
    From,
    To,
    Context
  >;
} & {
  readonly [Sort in Exclude<keyof From, Kinds<From>>]?: Rule<
    Exclude<KindsOf<From, Sort>, Changed<From, To>>,
    Sort,
    From,
    To,
    Context
  >;
};

/** What a check does at each form or sort that it cares about. Parents are visited first. */
export type Visitors<G, Context> = {
  readonly [Kind in Kinds<G> & string]?: (node: FormNode<Kind, G>, context: Context) => void;
} & { readonly [Sort in Exclude<keyof G, Kinds<G>>]?: (node: SortNode<Sort, G>, context: Context) => void };
