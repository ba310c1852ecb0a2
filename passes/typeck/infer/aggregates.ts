/** Tuples, arrays and struct literals. */

import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { variantOf } from "../../../sema/items/adt.ts";
import { lowerAnonymousConst } from "../../../sema/items/anonymous-constants.ts";
import { typeOf, variantIndexOf } from "../../../sema/items.ts";
import { isUnknown } from "../../../sema/traits/unifier.ts";
import { isOpenEnded } from "../exhaustiveness/inhabited.ts";
import { resolveStructPath } from "./constructors.ts";
import { type Expectation, expect, firmType, hint, hintedType } from "./expectation.ts";
import { check, checkAs } from "./expression.ts";
import { FieldNamer } from "./field-names.ts";
import { failed, type Inference } from "./inference.ts";
import { Merge } from "./merge.ts";
import type { Expr, Source } from "./nodes.ts";

export function checkTuple(inference: Inference, source: Source<"Tuple">, expected: Expectation): Expr {
  const wanted = firmType(inference, expected);
  const elements = source.elements.map((element, index) => {
    const type = wanted?.kind === "Tuple" ? wanted.args[index] : undefined;
    return type ? checkAs(inference, element, type) : check(inference, element);
  });
  return { kind: "Tuple", span: source.span, type: types.tuple(elements.map(({ type }) => type)), elements };
}

function expectedElement(inference: Inference, expected: Expectation): Type {
  const hinted = hintedType(inference, expected);
  return hinted?.kind === "Array" || hinted?.kind === "Slice" ? hinted.element : inference.fresh();
}

export function checkArray(inference: Inference, source: Source<"Array">, expected: Expectation): Expr {
  const hinted = expectedElement(inference, expected);
  // Elements may widen past the first one's type, which a variable from outside could not follow.
  const merge = new Merge(inference, isUnknown(hinted) ? inference.fresh() : hinted);
  const elements = source.elements.map((element) => merge.add(check(inference, element, expect(merge.expected))));
  const type = types.array(elements.length === 0 ? hinted : merge.type, types.value(BigInt(elements.length)));
  return { kind: "Array", span: source.span, type, elements };
}

export function checkRepeat(inference: Inference, source: Source<"Repeat">, expected: Expectation): Expr {
  const { span } = source;
  const length = inference.bring(lowerAnonymousConst(inference.cx, source.length.def, types.usize, true), null, span);
  const elementType = expectedElement(inference, expected);
  const element = checkAs(inference, source.element, elementType);
  const isCopied = !(length.kind === "Value" && length.value <= 1n) && !isConstant(element) && !inference.isBare;
  const copy = isCopied ? inference.langGoal("copy", elementType) : null;
  if (copy) inference.require(copy, element.span);
  return { kind: "Repeat", span, type: types.array(elementType, length), element };
}

const isConstant = (value: Expr): boolean =>
  value.kind === "Adjusted" ? isConstant(value.operand) : value.kind === "NamedConstant" || value.kind === "ConstBlock";

export function checkStructLiteral(inference: Inference, source: Source<"StructLiteral">, expected: Expectation): Expr {
  const { cx } = inference;
  const { span } = source;
  const target = resolveStructPath(inference, source.path);
  if (target === null) {
    for (const { value } of source.fields) check(inference, value, hint(types.error));
    return failed(span);
  }
  const { type, variant } = target;
  if (isOpenEnded(variant, inference.owner))
    inference.refuse(span, "E0639", `\`${variant.name}\` is \`#[non_exhaustive]\`, so only its own crate can build it`);
  const wanted = firmType(inference, expected);
  if (wanted?.kind === "Adt") inference.unify(wanted, type);

  const declared = variantOf(cx, variant).fields;
  const namer = new FieldNamer(inference, variant, "literal");
  const fields = source.fields.map(({ name, value }) => {
    const index = namer.indexOf(name);
    const fieldType = index < 0 ? types.error : inference.bring(typeOf(cx, declared[index]), type.args, value.span);
    return { kind: "FieldValue", index, value: checkAs(inference, value, fieldType) } as const;
  });
  const base = source.base && checkAs(inference, source.base, type);
  if (variant.kind === "Union") {
    if (fields.length !== 1)
      return inference.refuse(source.path.span, "E0784", "a union is built from exactly one field");
  } else if (base === null) {
    namer.requireAll(source.path.span);
  } else if (variant.kind !== "Struct") {
    return inference.refuse(base.span, "E0436", "only a struct can take its other fields from a base");
  }
  return { kind: "Construct", span, type, variant: variantIndexOf(cx, variant), fields, base, written: source.path };
}
