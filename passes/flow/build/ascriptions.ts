/** The lifetimes that the source writes, as statements for the borrow checker. */

import type { Def } from "../../../ir/def.ts";
import type { Place, Rvalue } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import type { Span } from "../../../ir/span.ts";
import type { WrittenName, WrittenType } from "../../../ir/typed/written.ts";
import { substitute } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { lowerType } from "../../../sema/items/lower-type.ts";
import { typeOf } from "../../../sema/items.ts";
import { lowerConstructorPath, lowerItemName, scopeOfBody, tellsOfLifetimes } from "../../../sema/regions/written.ts";
import type { BodyBuilder, Expr } from "./builder.ts";

export interface Annotation {
  readonly written: Type;
  readonly span: Span;
}

const annotation = (written: Type | null, span: Span): Annotation | null =>
  written !== null && tellsOfLifetimes(written) ? { written, span } : null;

export function annotationOfType(b: BodyBuilder, syntax: WrittenType | null): Annotation | null {
  return syntax === null || !b.isChecked
    ? null
    : annotation(lowerType(scopeOfBody(b.cx, b.owner), syntax), syntax.span);
}

export function annotationOfConstructor(b: BodyBuilder, name: WrittenName | null, type: Type): Annotation | null {
  if (name === null || name.kind === "Segment" || type.kind !== "Adt" || type.args.length === 0 || !b.isChecked)
    return null;
  return annotation(lowerConstructorPath(scopeOfBody(b.cx, b.owner), name, type.def), name.span);
}

/** Null unless the way in which an expression is written says something of the lifetimes in its type. */
export function annotationOf(b: BodyBuilder, expr: Expr): Annotation | null {
  if (!b.isChecked || b.isPromoted) return null;
  const ofItem = (name: WrittenName | null, def: Def, make: (args: readonly Type[]) => Type): Annotation | null => {
    const args = name && lowerItemName(scopeOfBody(b.cx, b.owner), name, def);
    return annotation(args && make(args), expr.span);
  };
  const { type } = expr;
  switch (expr.kind) {
    case "Cast":
      return annotationOfType(b, expr.written);
    case "Construct":
      return annotationOfConstructor(b, expr.written, type);
    case "NamedConstant":
      return expr.args.length === 0
        ? null
        : ofItem(expr.written, expr.def, (args) => substitute(typeOf(b.cx, expr.def), args));
    case "FunctionItem":
      return type.kind !== "FunctionItem" || type.args.length === 0
        ? null
        : ofItem(expr.written, type.def, (args) => types.functionItem(type.def, args));
    default:
      return null;
  }
}

/** Stands for a value of the written type, of which an `Ascription` may take a part. */
export const wholeOf = (type: Type): Place => flow.local(-1, type);

export function ascribe(
  b: BodyBuilder,
  place: Place,
  { written, span }: Annotation,
  isExact: boolean,
  part = wholeOf(place.type),
): void {
  b.push({ kind: "Ascription", span, place, written, part, isExact });
}

/** Passes a value through a temporary of just the written type. */
export function withAnnotation(b: BodyBuilder, value: Rvalue, given: Annotation): Rvalue {
  const temporary = b.newLocal(value.type);
  ascribe(b, temporary, given, true);
  b.assign(temporary, value);
  return flow.use(flow.move(temporary));
}
