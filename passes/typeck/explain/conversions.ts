/** The small edits that turn a value of one type into another: a `&`, a `*`, an `.await`, a `Some(…)`. */

import { present } from "../../../ir/assert.ts";
import type { Details, Suggestion } from "../../../ir/diagnostic.ts";
import { noSpan, textOf } from "../../../ir/span.ts";
import { sameHead } from "../../../ir/types/intern.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { findMember, isBox } from "../../../sema/items/declarations.ts";
import { boundsOfDynamic } from "../../../sema/items/lower-bounds.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { isFuture, isWellKnown } from "../../../sema/traits/advice.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { evaluate, evaluateAll } from "../../../sema/traits/evaluate.ts";
import { normalizeWith } from "../../../sema/traits/normalize.ts";
import { isFloating, isIntegral } from "../../../sema/traits/unifier.ts";
import { Autoderef } from "../infer/autoderef.ts";
import type { Inference } from "../infer/inference.ts";
import type { Source, SourceExpr } from "../infer/nodes.ts";
import { narrowed } from "./surroundings.ts";

const postfixKinds = new Set([
  "Literal",
  "PathExpression",
  "Call",
  "MethodCall",
  "Field",
  "Index",
  "Tuple",
  "Array",
  "StructLiteral",
  "Match",
]);

/** Empty if the user did not write the expression. */
export function insertAround(
  value: SourceExpr,
  before: string,
  after: string,
  message: string,
  bindsTightly = true,
): Suggestion[] {
  const span = value.span.callSite;
  if (value.span.context !== null && !value.span.context.expansion.macro.crate.isLibrary) return [];
  const isLoose =
    bindsTightly &&
    span === value.span &&
    !postfixKinds.has(value.kind) &&
    (after !== "" || value.kind === "Binary" || value.kind === "Cast");
  const text = isLoose ? `(${textOf(span)})` : textOf(span);
  return [{ span, replacement: before + text + after, message }];
}

type Edit = readonly [before: string, after: string, message: string];

export function suggestConversion(inference: Inference, value: SourceExpr, expected: Type, found: Type): Details {
  if (value.kind === "Borrow" && found.kind === "Reference" && value.span.context === null) {
    const span = narrowed(value.span, value.span.start, value.operand.span.callSite.start);
    if (inference.canUnify(found.pointee, expected))
      return { suggestions: [{ span, replacement: "", message: "remove the borrow" }] };
    if (expected.kind === "Reference" && expected.mutable && leadsTo(inference, found.pointee, expected.pointee)) {
      return { suggestions: [{ span, replacement: "&mut ", message: "borrow it mutably" }] };
    }
  }
  const literal = value.kind === "Literal" ? respell(value, expected) : null;
  if (literal !== null)
    return { suggestions: [{ span: value.span, replacement: literal, message: `write \`${literal}\`` }] };
  const edit = value.kind === "Block" ? null : findEdit(inference, expected, found);
  if (edit === null) return {};
  const [before, after, message] = edit;
  const suggestions = insertAround(value, before, after, message, !before.endsWith("("));
  return suggestions.length > 0 ? { suggestions } : { help: message };
}

function respell({ value }: Source<"Literal">, expected: Type): string | null {
  if (value.kind === "Integer" && isFloating(expected)) return `${value.value}.0`;
  if (value.kind === "String" && expected === types.char && /^[^'\\\n]$/u.test(value.value)) return `'${value.value}'`;
  if (value.kind !== "Character" || !/[ !#-&(-[\]-~]/.test(String.fromCodePoint(value.value))) return null;
  const text = String.fromCodePoint(value.value);
  return expected === types.u8
    ? `b'${text}'`
    : expected.kind === "Reference" && expected.pointee === types.str
      ? `"${text}"`
      : null;
}

/** Whether a reference to `from` coerces to one to `to`. */
function leadsTo(inference: Inference, from: Type, to: Type): boolean {
  if (from.kind === "Array" && to.kind === "Slice") return inference.canUnify(from.element, to.element);
  if (to.kind === "Dynamic" && from.kind !== "Reference") return implementsObject(inference, from, to);
  return inference.probe(() =>
    [...new Autoderef(inference, from, noSpan)].some(([type]) => inference.canUnify(type, to)),
  );
}

function implementsObject(inference: Inference, type: Type, object: Type): boolean {
  return inference.probe(() => evaluateAll(inference, boundsOfDynamic(object, type)) !== "no");
}

/** What `.await` would give, if the type is a future. */
export function awaited(inference: Inference, type: Type): Type | null {
  if (!isFuture(inference, type)) return null;
  const output = present(findMember(langItem(inference.cx, "future_trait"), "Output"));
  return inference.resolve(normalizeWith(inference, types.projection(output, [type]), []));
}

function findEdit(inference: Inference, expected: Type, found: Type): Edit | null {
  const fits = (from: Type | null | undefined, to: Type): boolean => from != null && inference.canUnify(from, to);
  const has = (role: string, type: Type): boolean => {
    const goal = inference.langGoal(role, type);
    return goal !== null && evaluate(inference, goal) === "yes";
  };
  const isNumber = (type: Type): boolean => isIntegral(type) || isFloating(type);
  if (
    expected.kind === "Reference" &&
    leadsTo(inference, found, expected.pointee) &&
    !(found.kind === "Reference" && expected.mutable)
  ) {
    return expected.mutable ? ["&mut ", "", "borrow it mutably"] : ["&", "", "borrow it"];
  }
  if (found.kind === "Reference" || isBox(found)) {
    const [pointee] = found.args;
    if (fits(pointee, expected) && (isBox(found) || isNumber(pointee) || has("copy", pointee)))
      return ["*", "", "dereference it"];
    if (fits(pointee, expected) && has("clone", pointee)) return ["", ".clone()", "clone it"];
    if (pointee.kind === "Reference" && fits(pointee.pointee, expected)) return ["**", "", "dereference it twice"];
    if (pointee === types.str && isWellKnown(expected, "String")) return ["", ".to_string()", "make a `String` of it"];
    if (pointee.kind === "Slice" && isWellKnown(expected, "Vec")) return ["", ".to_vec()", "make a `Vec` of it"];
  }
  if (found.kind === "Array" && isWellKnown(expected, "Vec")) return ["", ".to_vec()", "make a `Vec` of it"];
  if (isNumber(found) && (expected.kind === "Integer" || expected.kind === "Float"))
    return ["", ` as ${expected.name}`, "numbers are never converted silently: cast it"];
  if (fits(awaited(inference, found), expected)) return ["", ".await", "this is a future: `.await` it"];
  if (fits(callableSignature(inference.cx, found)?.output, expected))
    return ["", callableSignature(inference.cx, found)?.inputs.length ? "(…)" : "()", "call it"];
  if (isWellKnown(expected, "Option", "Result") && found !== types.unit) {
    const variant = isWellKnown(expected, "Option") ? "Some" : "Ok";
    if (fits(found, expected.args[0])) return [`${variant}(`, ")", `wrap it in \`${variant}\``];
    if (variant === "Ok" && fits(found, expected.args[1])) return ["Err(", ")", "wrap it in `Err`"];
  }
  if (isWellKnown(found, "Option", "Result") && fits(found.args[0], expected)) {
    return sameHead(inference.resolve(inference.frame.result), found)
      ? ["", "?", "take the value out with `?`"]
      : ["", ".unwrap()", "take the value out with `match`, or with a method such as `unwrap`"];
  }
  if (isWellKnown(found, "Option") && isWellKnown(expected, "Option")) {
    if (found.args[0].kind === "Reference" && fits(found.args[0].pointee, expected.args[0]))
      return ["", ".cloned()", "clone the contents"];
    if (expected.args[0].kind === "Reference" && fits(found.args[0], expected.args[0].pointee))
      return ["", ".as_ref()", "borrow the contents"];
  }
  if (
    isBox(expected) &&
    (fits(found, expected.args[0]) ||
      (expected.args[0].kind === "Dynamic" && implementsObject(inference, found, expected.args[0])))
  ) {
    return ["Box::new(", ")", "put it in a box"];
  }
  return null;
}
