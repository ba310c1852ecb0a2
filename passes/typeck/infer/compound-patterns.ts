/** The patterns that take a value apart. */

import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { counted } from "../../../sema/describe.ts";
import { adtAround, variantOf } from "../../../sema/items/adt.ts";
import { typeOf, variantIndexOf } from "../../../sema/items.ts";
import { isWellKnown } from "../../../sema/traits/advice.ts";
import { hasErrors, isUnknown } from "../../../sema/traits/unifier.ts";
import { isOpenEnded } from "../exhaustiveness/inhabited.ts";
import { labelOn } from "../explain/surroundings.ts";
import { resolveStructPath } from "./constructors.ts";
import { FieldNamer } from "./field-names.ts";
import type { Inference } from "./inference.ts";
import type { Pattern, Source, SourcePattern } from "./nodes.ts";
import { checkPath } from "./paths.ts";
import { checkPattern, type Mode } from "./patterns.ts";

/** After an error, the bindings inside still need types. */
function abandon(inference: Inference, { span }: SourcePattern, parts: readonly SourcePattern[]): Pattern {
  for (const part of parts) if (part.kind !== "RestPattern") checkPattern(inference, part, types.error);
  return { kind: "WildcardPattern", span, type: types.error };
}

const restIn = (elements: readonly SourcePattern[]): number => elements.findIndex(({ kind }) => kind === "RestPattern");

/** Null if the number of elements is wrong. */
function checkPositional(
  inference: Inference,
  elements: readonly SourcePattern[],
  fields: readonly Type[],
  mode: Mode,
) {
  const rest = restIn(elements);
  if (rest < 0 ? elements.length !== fields.length : elements.length - 1 > fields.length) return null;
  return elements.flatMap((element, position) => {
    if (position === rest) return [];
    const index = rest >= 0 && position > rest ? position + fields.length - elements.length : position;
    return [{ kind: "FieldPattern", index, pattern: checkPattern(inference, element, fields[index], mode) } as const];
  });
}

export function checkTuplePattern(
  inference: Inference,
  source: Source<"TuplePattern">,
  type: Type,
  mode: Mode,
): Pattern {
  const { span, elements } = source;
  const known = restIn(elements) >= 0 ? inference.known(type, span) : type;
  if (known.kind === "Error") return abandon(inference, source, elements);
  const fresh = (): Type => types.tuple(elements.map(() => inference.fresh()));
  const tuple = known.kind === "Tuple" ? known : fresh();
  const fields = inference.unify(known, tuple) ? checkPositional(inference, elements, tuple.args, mode) : null;
  if (fields !== null) return { kind: "VariantPattern", span, type, variant: 0, fields, written: null };
  inference.mismatch(known, fresh(), span);
  return abandon(inference, source, elements);
}

export function checkTupleStructPattern(
  inference: Inference,
  source: Source<"TupleStructPattern">,
  type: Type,
  mode: Mode,
): Pattern {
  const { cx } = inference;
  const { span, elements } = source;
  const callee = checkPath(inference, source.path).type;
  if (callee.kind !== "FunctionItem" || callee.def.kind === "Function") {
    if (!hasErrors(callee))
      inference.refuse(source.path.span, "E0164", "this is not a tuple struct or a tuple variant");
    return abandon(inference, source, elements);
  }
  const { def, args } = callee;
  if (hasErrors(type)) return abandon(inference, source, elements);
  const own = types.adt(adtAround(def), args);
  if (!inference.unify(type, own)) {
    inference.mismatch(type, own, span);
    return abandon(inference, source, elements);
  }
  const declared = variantOf(cx, def).fields.map((field) => inference.bring(typeOf(cx, field), args, span));
  const fields = checkPositional(inference, elements, declared, mode);
  if (fields !== null)
    return { kind: "VariantPattern", span, type, variant: variantIndexOf(cx, def), fields, written: source.path };
  inference.refuse(
    elements[0]?.span.to(elements[elements.length - 1].span) ?? span,
    "E0023",
    `this pattern has ${counted(elements.length, "field")}, but \`${def.name}\` has ${declared.length}`,
    {
      secondary: labelOn(def),
      help: elements.length < declared.length ? "ignore a field with `_`, or the rest with `..`" : undefined,
    },
  );
  return abandon(inference, source, elements);
}

export function checkStructPattern(
  inference: Inference,
  source: Source<"StructPattern">,
  type: Type,
  mode: Mode,
): Pattern {
  const { cx } = inference;
  const { span } = source;
  const target = hasErrors(type) ? null : resolveStructPath(inference, source.path);
  if (target === null)
    return abandon(
      inference,
      source,
      source.fields.map(({ pattern }) => pattern),
    );
  inference.demand(type, target.type, span);
  const declared = variantOf(cx, target.variant).fields;
  const namer = new FieldNamer(inference, target.variant, "pattern");
  const fields = source.fields.map(({ name, pattern }) => {
    const index = namer.indexOf(name);
    const fieldType = index < 0 ? types.error : inference.bring(typeOf(cx, declared[index]), target.type.args, span);
    return { kind: "FieldPattern", index, pattern: checkPattern(inference, pattern, fieldType, mode) } as const;
  });
  if (target.variant.kind === "Union") {
    if (fields.length !== 1 || source.hasRest)
      inference.refuse(span, null, "a pattern of a union names exactly one field, and has no `..`");
  } else if (!source.hasRest && isOpenEnded(target.variant, inference.owner)) {
    inference.refuse(
      span,
      "E0638",
      `\`${target.variant.name}\` is \`#[non_exhaustive]\`, so its pattern must end with \`..\``,
    );
  } else if (!source.hasRest) namer.requireAll(span);
  return {
    kind: "VariantPattern",
    span,
    type,
    variant: variantIndexOf(cx, target.variant),
    fields,
    written: source.path,
  };
}

const isRest = (pattern: SourcePattern): boolean =>
  pattern.kind === "RestPattern" || (pattern.kind === "BindingPattern" && pattern.subpattern?.kind === "RestPattern");

export function checkSlicePattern(
  inference: Inference,
  source: Source<"SlicePattern">,
  given: Type,
  mode: Mode,
): Pattern {
  const { span, elements } = source;
  const at = elements.findIndex(isRest);
  const fixed = BigInt(at < 0 ? elements.length : elements.length - 1);
  if (at < 0 && isUnknown(given)) inference.unify(given, types.array(inference.fresh(), types.value(fixed)));
  const type = inference.known(given, span);
  const withoutRest = elements.map((element): SourcePattern => {
    if (!isRest(element)) return element;
    return element.kind === "BindingPattern"
      ? { ...element, subpattern: null }
      : { kind: "WildcardPattern", span: element.span };
  });
  if (type.kind !== "Array" && type.kind !== "Slice") {
    if (!hasErrors(type))
      inference.refuse(span, "E0529", `${inference.show(type)} is not an array or a slice`, {
        help: isWellKnown(type, "Vec") ? "match on `.as_slice()` of the value" : undefined,
      });
    return abandon(inference, source, withoutRest);
  }
  const restType =
    type.kind === "Slice"
      ? type
      : types.array(type.element, remainingLength(inference, source, type.length, fixed, at >= 0));
  const checked = withoutRest.map((element, index) =>
    checkPattern(inference, element, index === at ? restType : type.element, mode),
  );
  if (at < 0) return { kind: "SlicePattern", span, type, prefix: checked, rest: null, suffix: [] };
  return {
    kind: "SlicePattern",
    span,
    type,
    prefix: checked.slice(0, at),
    rest: checked[at],
    suffix: checked.slice(at + 1),
  };
}

function remainingLength(
  inference: Inference,
  { span }: SourcePattern,
  length: Type,
  fixed: bigint,
  hasRest: boolean,
): Type {
  if (!hasRest && inference.unify(length, types.value(fixed))) return types.value(0n);
  if (hasErrors(length)) return length;
  if (length.kind !== "Value")
    return inference.refuse(span, "E0730", "this pattern needs an array of a known length").type;
  if (hasRest && length.value >= fixed) return types.value(length.value - fixed);
  return inference.refuse(
    span,
    hasRest ? "E0528" : "E0527",
    `this pattern has ${counted(fixed, "element")}, but the array has ${length.value}`,
  ).type;
}
