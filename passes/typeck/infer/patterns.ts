/** Patterns are checked against the type of the value that they match. */

import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { isBox } from "../../../sema/items.ts";
import { hasErrors, isFloating, isIntegral, isUnknown } from "../../../sema/traits/unifier.ts";
import {
  checkSlicePattern,
  checkStructPattern,
  checkTuplePattern,
  checkTupleStructPattern,
} from "./compound-patterns.ts";
import { expect } from "./expectation.ts";
import { check } from "./expression.ts";
import type { Inference } from "./inference.ts";
import type { Expr, Pattern, Source, SourcePattern } from "./nodes.ts";
import { checkPath } from "./paths.ts";

/** How a binding without `ref` or `mut` binds. Skipping a reference changes it. */
export type Mode = "value" | "ref" | "ref mut";

export function checkPattern(inference: Inference, source: SourcePattern, type: Type, mode: Mode = "value"): Pattern {
  const { span } = source;
  switch (source.kind) {
    case "WildcardPattern":
      return { kind: "WildcardPattern", span, type };
    case "RestPattern":
      inference.refuse(span, null, "`..` belongs in a tuple or slice pattern, once");
      return { kind: "WildcardPattern", span, type };
    case "BindingPattern":
      return checkBinding(inference, source, type, mode);
    case "OrPattern":
      return {
        kind: "OrPattern",
        span,
        type,
        alternatives: source.alternatives.map((it) => checkPattern(inference, it, type, mode)),
      };
    case "ReferencePattern": {
      refuseUnderDefaultMode(inference, span, mode, "a reference pattern");
      const current = inference.current(type);
      const pointee = current.kind === "Reference" ? current.pointee : hasErrors(current) ? current : inference.fresh();
      inference.demand(type, types.reference(pointee, source.mutable), span);
      if (pointee.kind === "Dynamic" && source.pattern.kind === "BindingPattern" && !source.pattern.byReference) {
        return checkPattern(
          inference,
          source.pattern,
          inference.refuse(span, "E0033", "a trait object cannot be bound by value").type,
        );
      }
      return { kind: "DereferencePattern", span, type, pattern: checkPattern(inference, source.pattern, pointee) };
    }
    case "LiteralPattern":
    case "PathPattern":
      return checkValuePattern(inference, source, type);
    default:
      return peel(inference, source, type, mode, (inner, innerMode) =>
        checkStructure(inference, source, inner, innerMode),
      );
  }
}

/** A pattern that is not a reference looks through those that it meets, and its bindings then borrow. */
function peel(
  inference: Inference,
  { span }: SourcePattern,
  type: Type,
  mode: Mode,
  then: (type: Type, mode: Mode) => Pattern,
): Pattern {
  let [inner, innerMode] = [inference.current(type), mode];
  if (inner.kind !== "Reference") return then(inner, mode);
  for (; inner.kind === "Reference"; inner = inner.pointee)
    innerMode = inner.mutable && innerMode !== "ref" ? "ref mut" : "ref";
  return { kind: "PeeledPattern", span, type, pattern: then(inner, innerMode) };
}

type Structural = Source<
  "RangePattern" | "TuplePattern" | "TupleStructPattern" | "StructPattern" | "SlicePattern" | "BoxPattern"
>;

function checkStructure(inference: Inference, source: Structural, type: Type, mode: Mode): Pattern {
  switch (source.kind) {
    case "RangePattern":
      return checkRange(inference, source, type);
    case "TuplePattern":
      return checkTuplePattern(inference, source, type, mode);
    case "TupleStructPattern":
      return checkTupleStructPattern(inference, source, type, mode);
    case "StructPattern":
      return checkStructPattern(inference, source, type, mode);
    case "SlicePattern":
      return checkSlicePattern(inference, source, type, mode);
    case "BoxPattern": {
      const { span } = source;
      const content = isBox(inference.known(type, span))
        ? type.args[0]
        : inference.refuse(span, "E0308", "this is not a box").type;
      return {
        kind: "DereferencePattern",
        span,
        type,
        pattern: checkPattern(inference, source.pattern, content, mode),
      };
    }
  }
}

function checkBinding(inference: Inference, source: Source<"BindingPattern">, type: Type, inherited: Mode): Pattern {
  const { span, variable, byReference } = source;
  if (byReference || source.mutable)
    refuseUnderDefaultMode(inference, span, inherited, byReference ? "`ref`" : "`mut`");
  const mode = byReference ? (source.mutable ? "ref mut" : "ref") : source.mutable ? "value" : inherited;
  const bound = mode === "value" ? type : types.reference(type, mode === "ref mut");
  const earlier = inference.variables.get(variable.id);
  if (earlier === undefined) inference.variables.set(variable.id, bound);
  else inference.demand(earlier, bound, span);
  const sized = mode === "value" && !inference.owner.crate.isLibrary ? inference.langGoal("sized", type) : null;
  if (sized) inference.require(sized, span);
  const subpattern = source.subpattern && checkPattern(inference, source.subpattern, type, inherited);
  return { kind: "BindingPattern", span, type, variable, mode, mutable: source.mutable && !byReference, subpattern };
}

/** From edition 2024, nothing may override the borrowing that a skipped reference implies. */
function refuseUnderDefaultMode(inference: Inference, span: Span, mode: Mode, what: string): void {
  if (mode === "value" || span.edition < 2024) return;
  inference.refuse(span, null, `${what} cannot be written inside a pattern that borrows implicitly`, {
    help: "match the outer reference with `&` as well",
  });
}

/** A literal, a constant, or a variant without fields. */
function checkValuePattern(
  inference: Inference,
  source: Source<"LiteralPattern" | "PathPattern">,
  outer: Type,
): Pattern {
  const { span } = source;
  const value = source.kind === "PathPattern" ? checkPath(inference, source.path) : check(inference, source.value);
  const against = (type: Type): Pattern => {
    const typed = asSliceIfWanted(inference, value, type);
    if (value.kind === "Construct" || isConstant(value)) inference.demand(type, typed.type, span);
    else if (!hasErrors(value.type))
      inference.refuse(
        span,
        value.kind === "ConstParameter" ? "E0158" : "E0533",
        "only a constant, or a struct or variant without fields, can stand alone in a pattern",
      );
    if (value.kind === "Construct")
      return { kind: "VariantPattern", span, type, variant: value.variant, fields: [], written: value.written };
    return { kind: "ConstantPattern", span, type, value: typed };
  };
  return value.kind === "NamedConstant" || inference.shallow(value.type).kind === "Reference"
    ? against(outer)
    : peel(inference, source, outer, "value", against);
}

const isConstant = (value: Expr): boolean =>
  value.kind === "Literal" ||
  value.kind === "NamedConstant" ||
  value.kind === "ConstBlock" ||
  (value.kind === "Unary" && value.operand.kind === "Literal");

/** A byte string matches a slice as well as an array. */
function asSliceIfWanted(inference: Inference, value: Expr, type: Type): Expr {
  if (value.kind !== "Literal" || value.value.kind !== "ByteString") return value;
  const wanted = inference.current(type);
  const isSlice = wanted.kind === "Reference" && wanted.pointee.kind === "Slice";
  return isSlice ? { ...value, type: types.reference(types.slice(types.u8), false) } : value;
}

function checkRange(inference: Inference, source: Source<"RangePattern">, type: Type): Pattern {
  const { span, inclusive } = source;
  const [low, high] = [source.low, source.high].map((end) => {
    const value = end && check(inference, end, expect(type));
    if (value === null || hasErrors(value.type)) return value;
    const known = inference.current(value.type);
    if (value.kind === "ConstBlock")
      inference.cx.diagnostics.unsupported(value.span, "an inline constant as the end of a range");
    if (!isConstant(value)) inference.refuse(value.span, "E0080", "the end of a range pattern must be a constant");
    else if (!isUnknown(known) && !isIntegral(known) && !isFloating(known) && known !== types.char)
      inference.refuse(value.span, "E0029", "a range pattern needs numbers or characters");
    else inference.demand(type, known, value.span);
    return value;
  });
  return { kind: "RangePattern", span, type, low, high, inclusive };
}
