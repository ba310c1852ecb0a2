/** Splits the values of a type into cases that no pattern of a column tells apart any further. */

import type { Def } from "../../../ir/def.ts";
import type { AdtType, IntegerType, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { adtOf, isBox } from "../../../sema/items.ts";
import { langNameOf } from "../../../sema/lang-items.ts";
import { fieldTypes } from "../../../sema/traits.ts";
import { isEmpty, isEmptyVariant, isOpenEnded } from "./inhabited.ts";
import { anything, type Interval, type Shape, valuesOf } from "./shapes.ts";

export interface Column {
  readonly type: Type;
  /** Behind a pointer or in a union the bytes may be no value at all, so even an empty type must be matched. */
  readonly isValid: boolean;
}

export interface Case {
  readonly fields: readonly Column[];
  /** The variant's index or the least value. Those cases of a column that have one are in its order. */
  readonly rank?: bigint;
  /** What a shape demands of the fields, or null if it rejects this case. It is never given `Any` or `Or`. */
  open(shape: Shape): readonly Shape[] | null;
  /** This case as a pattern, given those of its fields. */
  show(fields: readonly string[]): string;
}

/** The values that only a wildcard matches. */
const unlisted: Case = { fields: [], open: () => null, show: () => "_" };

/** `heads` are the shapes of the column, but for wildcards. */
export function casesOf(cx: Context, viewer: Def, { type, isValid }: Column, heads: readonly Shape[]): Case[] {
  const columns = (fields: readonly Type[], valid = isValid) =>
    fields.map((field) => ({ type: field, isValid: valid }));
  if (isValid && isEmpty(cx, type, viewer)) return [];
  if (type.kind === "Reference") {
    if (heads.length === 0) return [{ ...unlisted, show: () => (type.mutable ? "&mut _" : "&_") }];
    return [variantCase(0, columns([type.pointee], false), ([pointee]) => `&${type.mutable ? "mut " : ""}${pointee}`)];
  }
  if (type.kind === "Tuple") {
    return [variantCase(0, columns(type.args), (fields) => `(${fields.join(", ")}${fields.length === 1 ? "," : ""})`)];
  }
  if (isBox(type)) return [variantCase(0, columns([type.args[0]]), ([contents]) => `box ${contents}`)];
  if (type.kind === "Adt") {
    const cases = adtOf(cx, type.def).variants.flatMap((_, variant) => {
      if (isValid && type.def.kind === "Enum" && isEmptyVariant(cx, type, variant, viewer)) return [];
      const fields = columns(fieldTypes(cx, type, variant, viewer), isValid && type.def.kind !== "Union");
      return [variantCase(variant, fields, (shown) => showVariant(cx, type, variant, shown))];
    });
    const hasOthers = type.def.kind === "Enum" && (cases.length === 0 || isOpenEnded(type.def, viewer));
    return hasOthers ? [...cases, unlisted] : cases;
  }
  if (type.kind === "Array" || type.kind === "Slice") {
    const length = type.kind === "Array" && type.length.kind === "Value" ? Number(type.length.value) : null;
    const isEmptyElement = isValid && isEmpty(cx, type.element, viewer);
    const cases = sliceCases({ type: type.element, isValid }, length, heads);
    return isEmptyElement ? cases.filter(({ fields }) => fields.length === 0) : cases;
  }
  const values = valuesOf(cx, type);
  return values === null ? [unlisted] : values.flatMap((interval) => rangeCases(cx, type, interval, heads));
}

/** The positions of the cases that a shape admits. Ranked cases are found by bisection, as there may be thousands. */
export function casesAdmitting(cases: readonly Case[], shape: Shape): number[] {
  if (shape.kind !== "Variant" && shape.kind !== "Range")
    return [...cases.keys()].filter((at) => shape.kind === "Any" || cases[at].open(shape) !== null);
  const [least, greatest] =
    shape.kind === "Range" ? [shape.low, shape.high] : [BigInt(shape.variant), BigInt(shape.variant)];
  let [start, end] = [0, cases.length];
  while (start < end) {
    const middle = (start + end) >> 1;
    if ((cases[middle].rank ?? least) < least) start = middle + 1;
    else end = middle;
  }
  const found: number[] = [];
  for (let at = start; at < cases.length && (cases[at].rank ?? greatest + 1n) <= greatest; at++) found.push(at);
  return found;
}

function variantCase(variant: number, fields: readonly Column[], show: Case["show"]): Case {
  const open = (shape: Shape): Shape[] | null =>
    shape.kind === "Variant" && shape.variant === variant ? fields.map((_, at) => shape.fields[at] ?? anything) : null;
  return { fields, rank: BigInt(variant), open, show };
}

function showVariant(cx: Context, type: AdtType, variant: number, shown: readonly string[]): string {
  const { def, shape, fields } = adtOf(cx, type.def).variants[variant];
  const isInPrelude = ["Some", "None", "Ok", "Err"].includes(langNameOf(def) ?? "");
  const name = def === type.def || isInPrelude ? def.name : `${type.def.name}::${def.name}`;
  if (shape !== "named") return shape === "unit" ? name : `${name}(${shown.join(", ")})`;
  const parts = fields.flatMap((field, index) => (shown[index] === "_" ? [] : [`${field.name}: ${shown[index]}`]));
  return `${name} { ${[...parts, ...(parts.length < fields.length ? [".."] : [])].join(", ")} }`;
}

/** One case for each length that a pattern names, and one for all longer slices, in which only the ends matter. */
function sliceCases(element: Column, arrayLength: number | null, heads: readonly Shape[]): Case[] {
  let [front, back, pastLongest] = [0, 0, 0];
  for (const head of heads) {
    if (head.kind !== "Slice") continue;
    if (head.hasRest) [front, back] = [Math.max(front, head.prefix.length), Math.max(back, head.suffix.length)];
    else pastLongest = Math.max(pastLongest, head.prefix.length + head.suffix.length + 1);
  }
  front = Math.max(front, pastLongest - back);

  const sliceCase = (length: number, isOpen: boolean): Case => ({
    fields: Array.from({ length }, () => element),
    open: (shape) => {
      if (shape.kind !== "Slice") return null;
      const gap = length - shape.prefix.length - shape.suffix.length;
      if (shape.hasRest ? gap < 0 : gap !== 0 || isOpen) return null;
      return [...shape.prefix, ...Array.from({ length: gap }, () => anything), ...shape.suffix];
    },
    show: (fields) => `[${(isOpen ? fields.toSpliced(front, 0, "..") : fields).join(", ")}]`,
  });
  const longer = sliceCase(front + back, true);
  if (arrayLength !== null) return [arrayLength <= front + back ? sliceCase(arrayLength, false) : longer];
  return [...Array.from({ length: front + back }, (_, length) => sliceCase(length, false)), longer];
}

/** Cuts an interval wherever a range of the column starts or ends. */
function rangeCases(cx: Context, type: Type, whole: Interval, heads: readonly Shape[]): Case[] {
  const edges = heads.flatMap((head) => (head.kind === "Range" ? [head.low, head.high + 1n] : []));
  const inside = edges.filter((edge) => edge > whole.low && edge <= whole.high);
  const cuts = [...new Set([whole.low, ...inside, whole.high + 1n])].sort((a, b) => (a < b ? -1 : 1));
  return cuts.slice(1).map((next, index) => {
    const [low, high] = [cuts[index], next - 1n];
    return {
      fields: [],
      rank: low,
      open: (shape) => (shape.kind === "Range" && shape.low <= low && high <= shape.high ? [] : null),
      show: () => {
        if (type.kind === "Integer") return showIntegers(cx, type, { low, high }, whole);
        const show = (value: bigint): string => (type.kind === "Bool" ? String(value === 1n) : showCharacter(value));
        return low === high ? show(low) : `${show(low)}..=${show(high)}`;
      },
    };
  });
}

function showCharacter(code: bigint): string {
  const text = String.fromCodePoint(Number(code));
  return /[ -&(-[\]-~]/.test(text) ? `'${text}'` : `'\\u{${code.toString(16)}}'`;
}

function showIntegers(cx: Context, type: IntegerType, { low, high }: Interval, whole: Interval): string {
  const greatest = (1n << BigInt((type.bits ?? cx.target.pointerBits) - Number(type.signed))) - 1n;
  const show = (value: bigint): string => {
    if (value >= greatest) return `${type.name}::MAX`;
    return type.signed && value < -greatest ? `${type.name}::MIN` : `${value}_${type.name}`;
  };
  if (type.bits === null && high === whole.high) return `${show(low)}..`;
  if (type.bits === null && type.signed && low === whole.low) return `..${show(high + 1n)}`;
  return low === high ? show(low) : `${show(low)}..=${show(high)}`;
}
