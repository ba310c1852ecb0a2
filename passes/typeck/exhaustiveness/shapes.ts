/** Patterns reduced to the sets of values that they match, without bindings. */

import { bug } from "../../../ir/assert.ts";
import type { Explicit } from "../../../ir/typed/explicit.ts";
import type { Type } from "../../../ir/types/type.ts";
import type { Form, Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { patternOfConstant, type Pattern as ValuePattern } from "../../flow/matches/constants.ts";

type Expr = Node<typeof Explicit, "Expr">;

/** Inclusive. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export type Shape =
  | { readonly kind: "Any" }
  | { readonly kind: "Or"; readonly alternatives: readonly Shape[] }
  /** A variant, struct or tuple, or a pointer with its pointee as the one field. A hole matches anything. */
  | { readonly kind: "Variant"; readonly variant: number; readonly fields: readonly (Shape | undefined)[] }
  /** Of integers, `char` or `bool`. */
  | ({ readonly kind: "Range" } & Interval)
  | {
      readonly kind: "Slice";
      readonly prefix: readonly Shape[];
      readonly hasRest: boolean;
      readonly suffix: readonly Shape[];
    }
  /** One value among too many to list, such as a string or a float. It never helps to cover a type. */
  | { readonly kind: "Opaque" };

export const anything: Shape = { kind: "Any" };
const opaque: Shape = { kind: "Opaque" };
const exactly = (value: bigint): Shape => ({ kind: "Range", low: value, high: value });
const pointerTo = (pointee: Shape): Shape => ({ kind: "Variant", variant: 0, fields: [pointee] });
const sequence = (prefix: readonly Shape[]): Shape => ({ kind: "Slice", prefix, hasRest: false, suffix: [] });

/**
 * The values of a type that ranges can cover, or null for any other type. The width of `usize` and `isize` depends on
 * the target, so they get one more value beyond each such limit, which only an open range reaches.
 */
export function valuesOf(cx: Context, type: Type): readonly Interval[] | null {
  if (type.kind === "Bool") return [0n, 1n].map((value) => ({ low: value, high: value }));
  if (type.kind === "Char") {
    return [
      { low: 0n, high: 0xd7ffn },
      { low: 0xe000n, high: 0x10ffffn },
    ];
  }
  if (type.kind !== "Integer") return null;
  const limit = 1n << BigInt((type.bits ?? cx.target.pointerBits) - Number(type.signed));
  const beyond = type.bits === null ? 1n : 0n;
  return [{ low: type.signed ? -limit - beyond : 0n, high: limit - 1n + beyond }];
}

export function shapeOf(cx: Context, pattern: Node<typeof Explicit, "Pattern">): Shape {
  const inner = (part: Node<typeof Explicit, "Pattern">): Shape => shapeOf(cx, part);
  switch (pattern.kind) {
    case "WildcardPattern":
      return anything;
    case "BindingPattern":
      return pattern.subpattern === null ? anything : inner(pattern.subpattern);
    case "OrPattern":
      return { kind: "Or", alternatives: pattern.alternatives.map(inner) };
    case "DereferencePattern":
      return pointerTo(inner(pattern.pattern));
    case "VariantPattern": {
      const fields: Shape[] = [];
      for (const field of pattern.fields) fields[field.index] = inner(field.pattern);
      return { kind: "Variant", variant: pattern.variant, fields };
    }
    case "SlicePattern": {
      const { prefix, rest, suffix } = pattern;
      return { kind: "Slice", prefix: prefix.map(inner), hasRest: rest !== null, suffix: suffix.map(inner) };
    }
    case "ConstantPattern":
      return shapeOfConstant(cx, pattern.value);
    case "RangePattern":
      return shapeOfRange(cx, pattern);
  }
}

function shapeOfRange(cx: Context, { span, type, low, high, inclusive }: Form<typeof Explicit, "RangePattern">): Shape {
  const values = valuesOf(cx, type);
  if (values === null) return opaque;
  const numberOf = (end: Expr): bigint => {
    const shape = shapeOfConstant(cx, end);
    return shape.kind === "Range" ? shape.low : bug("the end of a range is not a number");
  };
  const first = low === null ? values[0].low : numberOf(low);
  const last = high === null ? values[values.length - 1].high : numberOf(high) - (inclusive ? 0n : 1n);
  if (first > last) cx.diagnostics.fatal(span, inclusive ? "E0030" : "E0579", "this range matches no value");
  return { kind: "Range", low: first, high: last };
}

function shapeOfConstant(cx: Context, constant: Expr): Shape {
  switch (constant.kind) {
    case "Literal": {
      const { value: literal } = constant;
      if (literal.kind === "ByteString") return pointerTo(sequence(Array.from(literal.bytes, BigInt).map(exactly)));
      if (literal.kind === "String" || !("value" in literal)) return opaque;
      return exactly(BigInt(literal.value));
    }
    case "Unary": {
      const magnitude = shapeOfConstant(cx, constant.operand);
      return magnitude.kind === "Range" ? exactly(-magnitude.low) : opaque;
    }
    case "NamedConstant":
      return shapeOfValue(cx, patternOfConstant(cx, constant));
    case "ConstParameter":
      return cx.diagnostics.fatal(constant.span, "E0158", "a const parameter cannot be used as a pattern");
    default:
      return opaque;
  }
}

function shapeOfValue(cx: Context, value: ValuePattern): Shape {
  switch (value.kind) {
    case "ScalarPattern":
      return valuesOf(cx, value.type) === null ? opaque : exactly(value.value);
    case "DereferencePattern":
      return pointerTo(shapeOfValue(cx, value.pattern));
    case "SlicePattern":
      return sequence(value.prefix.map((element) => shapeOfValue(cx, element)));
    case "VariantPattern": {
      const fields = value.fields.map(({ pattern }) => shapeOfValue(cx, pattern));
      return { kind: "Variant", variant: value.variant, fields };
    }
    default:
      return opaque;
  }
}
