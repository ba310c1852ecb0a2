/** A row is what one arm still demands of the scrutinee: its pattern, flattened into tests of parts. */

import { bug } from "../../../ir/assert.ts";
import type { Decided } from "../../../ir/flow/trees.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Form, Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { adtOf } from "../../../sema/items.ts";
import { rangeOf } from "../literals.ts";
import type { Pattern } from "./constants.ts";

export type Part = Node<typeof Decided, "Part">;
export type Binding = Node<typeof Decided, "Binding">;
export type Comparison = Pick<Form<typeof Decided, "Compare">, "operator" | "value">;

/** A pattern with the part that it must match. */
export interface Goal {
  readonly subject: Part;
  readonly pattern: Pattern;
}

/** The variant's index, or the integer, lies from `low` to `high`. Only then do the `inner` goals make sense. */
export interface Interval {
  readonly kind: "Variant" | "Integer";
  readonly subject: Part;
  readonly low: bigint;
  readonly high: bigint;
  readonly inner: readonly Goal[];
}

export type Test =
  | Interval
  /** For floats and raw pointers. */
  | { readonly kind: "Comparisons"; readonly subject: Part; readonly comparisons: readonly Comparison[] }
  | { readonly kind: "String"; readonly subject: Part; readonly bytes: Uint8Array };

export interface Choice {
  readonly subject: Part;
  readonly alternatives: readonly Pattern[];
}

export interface Row {
  readonly tests: readonly Test[];
  /** The or-patterns, which wait until the tests have passed. */
  readonly choices: readonly Choice[];
  /** In `a @ Some(b)`, `b` comes first: it is copied before `a` moves the whole. */
  readonly bindings: readonly Binding[];
  /** The arm to take, or for an alternative that is tried alone, the label to exit to. */
  readonly outcome: { readonly arm: number; readonly isGuarded: boolean } | { readonly label: number };
}

/** Makes the rows of one match. Equal parts are one object, so `===` compares them. */
export class RowMaker {
  readonly #parts = new Map<Part, Map<string, Part>>();

  constructor(readonly cx: Context) {}

  /** The row with more goals. If all that is left of it is one or-pattern, it becomes a row for each alternative. */
  extend(row: Row, goals: readonly Goal[]): Row[] {
    const found: Found = { tests: [], choices: [], bindings: [] };
    for (const { subject, pattern } of goals) this.#flatten(subject, pattern, found);
    const extended: Row = {
      tests: [...found.tests, ...row.tests],
      choices: [...found.choices, ...row.choices],
      bindings: [...found.bindings, ...row.bindings],
      outcome: row.outcome,
    };
    return extended.tests.length === 0 && extended.choices.length === 1 ? this.split(extended) : [extended];
  }

  /** A row for each alternative of the first or-pattern. */
  split(row: Row): Row[] {
    const [{ subject, alternatives }, ...choices] = row.choices;
    return alternatives.flatMap((pattern) => this.extend({ ...row, choices }, [{ subject, pattern }]));
  }

  #part(key: string, part: Exclude<Part, { kind: "Whole" }>): Part {
    const siblings = this.#parts.get(part.base) ?? new Map<string, Part>();
    this.#parts.set(part.base, siblings);
    if (!siblings.has(key)) siblings.set(key, part);
    return siblings.get(key) ?? part;
  }

  #flatten(subject: Part, pattern: Pattern, found: Found): void {
    const { type } = pattern;
    switch (pattern.kind) {
      case "WildcardPattern":
        return;
      case "BindingPattern": {
        const { span, variable, mode, subpattern } = pattern;
        if (subpattern !== null) this.#flatten(subject, subpattern, found);
        found.bindings.push({ kind: "Binding", span, variable, mode, subject });
        return;
      }
      case "DereferencePattern": {
        const pointee = this.#part("*", { kind: "PointeePart", type: pattern.pattern.type, base: subject });
        this.#flatten(pointee, pattern.pattern, found);
        return;
      }
      case "OrPattern":
        found.choices.push({ subject, alternatives: pattern.alternatives });
        return;
      case "StringPattern":
        found.tests.push({ kind: "String", subject, bytes: pattern.bytes });
        return;
      case "ScalarPattern":
        if (isDiscrete(type)) this.#interval(subject, pattern.value, pattern.value, [], found);
        else
          found.tests.push({ kind: "Comparisons", subject, comparisons: [{ operator: "==", value: pattern.value }] });
        return;
      case "RangePattern":
        this.#range(subject, pattern, found);
        return;
      case "VariantPattern":
        this.#variant(subject, pattern, found);
        return;
      case "SlicePattern":
        this.#slice(subject, pattern, found);
        return;
      default:
        bug(`${pattern satisfies never} is not a pattern`);
    }
  }

  #interval(subject: Part, low: bigint, high: bigint, inner: readonly Goal[], found: Found): void {
    const [least, greatest] = rangeOf(this.cx, subject.type);
    if (low > least || high < greatest) found.tests.push({ kind: "Integer", subject, low, high, inner });
    else for (const goal of inner) this.#flatten(goal.subject, goal.pattern, found);
  }

  #range(subject: Part, { type, low, high, inclusive }: PatternOf<"RangePattern">, found: Found): void {
    if (isDiscrete(type)) {
      const [least, greatest] = rangeOf(this.cx, type);
      this.#interval(subject, low ?? least, high === null ? greatest : inclusive ? high : high - 1n, [], found);
      return;
    }
    const comparisons: Comparison[] = [];
    if (low !== null) comparisons.push({ operator: ">=", value: low });
    if (high !== null) comparisons.push({ operator: inclusive ? "<=" : "<", value: high });
    found.tests.push({ kind: "Comparisons", subject, comparisons });
  }

  #variant(base: Part, { type, variant, fields }: PatternOf<"VariantPattern">, found: Found): void {
    const inner = fields.map(({ index, pattern }) => ({
      subject: this.#part(`${variant}.${index}`, { kind: "FieldPart", type: pattern.type, base, variant, index }),
      pattern,
    }));
    const index = BigInt(variant);
    if (variantCountOf(this.cx, type) > 1)
      found.tests.push({ kind: "Variant", subject: base, low: index, high: index, inner });
    else for (const goal of inner) this.#flatten(goal.subject, goal.pattern, found);
  }

  #slice(base: Part, { type, prefix, rest, suffix }: PatternOf<"SlicePattern">, found: Found): void {
    const least = prefix.length + suffix.length;
    const declared = type.kind === "Array" && type.length.kind === "Value" ? Number(type.length.value) : null;
    const length = declared ?? (rest === null ? least : null);
    const element = (pattern: Pattern, offset: number, fromEnd: boolean): Goal => ({
      subject: this.#part(`${offset} ${fromEnd} ${length ?? least}`, {
        kind: "ElementPart",
        type: pattern.type,
        base,
        offset,
        fromEnd,
        least: length ?? least,
      }),
      pattern,
    });
    const inner = prefix.map((pattern, index) => element(pattern, index, false));
    if (rest !== null) {
      const ends = { prefix: prefix.length, suffix: suffix.length };
      const subject = this.#part(`${ends.prefix}..${ends.suffix}`, {
        kind: "SubslicePart",
        type: rest.type,
        base,
        ...ends,
      });
      inner.push({ subject, pattern: rest });
    }
    suffix.forEach((pattern, index) => {
      const back = suffix.length - index;
      inner.push(length === null ? element(pattern, back, true) : element(pattern, length - back, false));
    });
    if (type.kind === "Array") {
      for (const goal of inner) this.#flatten(goal.subject, goal.pattern, found);
      return;
    }
    const count = this.#part("length", { kind: "LengthPart", type: types.usize, base });
    this.#interval(
      count,
      BigInt(least),
      rest === null ? BigInt(least) : rangeOf(this.cx, types.usize)[1],
      inner,
      found,
    );
  }
}

interface Found {
  readonly tests: Test[];
  readonly choices: Choice[];
  readonly bindings: Binding[];
}

type PatternOf<Kind> = Extract<Pattern, { kind: Kind }>;

const isDiscrete = ({ kind }: Type): boolean => kind === "Integer" || kind === "Char" || kind === "Bool";

export const variantCountOf = (cx: Context, type: Type): number =>
  type.kind === "Adt" && type.def.kind === "Enum" ? adtOf(cx, type.def).variants.length : 1;
