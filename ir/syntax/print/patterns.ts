/** Patterns as Rust. */

import type { Pattern } from "../nodes.ts";
import type { Surface } from "../surface.ts";
import { showName } from "./literals.ts";
import { parenthesized } from "./parentheses.ts";
import { type Forms, type Print, when } from "./printer.ts";
import { printTuple } from "./types.ts";

const printSingle = (pattern: Pattern, print: Print): string =>
  parenthesized(print(pattern), pattern.kind === "OrPattern");

export const patternForms: Forms<typeof Surface, "Pattern" | "FieldPattern" | "Parameter" | "Variadic"> = {
  WildcardPattern: () => "_",
  RestPattern: () => "..",
  NamePattern: ({ name, byReference, mutable, subpattern }, print) =>
    `${when(byReference, "ref ")}${when(mutable, "mut ")}${showName(name)}${subpattern ? ` @ ${printSingle(subpattern, print)}` : ""}`,
  LiteralPattern: ({ value }, print) => print(value),
  RangePattern: ({ low, high, inclusive }, print) => {
    const start = print.after("", low);
    return `${start}${when(start.endsWith("."), " ")}${inclusive ? "..=" : ".."}${print.after("", high)}`;
  },
  PathPattern: ({ path }, print) => print(path, true),
  TupleStructPattern: ({ path, elements }, print) => `${print(path, true)}(${print.list(elements)})`,
  StructPattern: ({ path, fields, hasRest }, print) => {
    const parts = [...fields.map((field) => print(field)), ...(hasRest ? [".."] : [])];
    return `${print(path, true)} ${parts.length === 0 ? "{}" : `{ ${parts.join(", ")} }`}`;
  },
  FieldPattern: ({ attributes, name, isShorthand, pattern }, print) =>
    `${print.outer(attributes)}${when(!isShorthand, `${showName(name)}: `)}${print(pattern)}`,
  TuplePattern: ({ elements }, print) => printTuple(elements, print),
  SlicePattern: ({ elements }, print) => `[${print.list(elements)}]`,
  ReferencePattern: ({ mutable, pattern }, print) => {
    const text = printSingle(pattern, print);
    return `&${when(mutable, "mut ")}${parenthesized(text, pattern.kind === "RangePattern" || (!mutable && text.startsWith("mut ")))}`;
  },
  BoxPattern: ({ pattern }, print) => `box ${printSingle(pattern, print)}`,
  OrPattern: ({ alternatives }, print) =>
    alternatives.map((alternative) => printSingle(alternative, print)).join(" | "),
  ParenthesizedPattern: ({ inner }, print) => `(${print(inner)})`,
  MacroPattern: ({ call }, print) => print(call),
  Parameter: ({ attributes, pattern, type }, print) =>
    print.outer(attributes) + printSingle(pattern, print) + print.after(": ", type),
  Variadic: ({ pattern }, print) => (pattern === null ? "..." : `${printSingle(pattern, print)}: ...`),
};
