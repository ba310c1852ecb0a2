/** Each hint of `#[repr(…)]` must be known, suit its item, and agree with the others. */

import type { Meta } from "../../../ir/syntax/attribute.ts";
import type { Item } from "../../../ir/syntax/nodes.ts";
import type { Context } from "../../../sema/context.ts";
import { attributeName, metaOf } from "../../syntax/meta.ts";
import { requireFeature } from "./features.ts";

const INTEGER = /^[iu](8|16|32|64|128|size)$/;
const LARGEST_ALIGNMENT = 2 ** 29;

export function validateRepr(cx: Context, item: Item): void {
  const { diagnostics } = cx;
  const hints = item.attributes.flatMap((it) => (attributeName(it) === "repr" && metaOf(it, diagnostics)?.items) || []);
  for (const hint of hints) validateHint(cx, item, hint);

  const named = (name: string): Meta[] => hints.filter((hint) => hint.name === name);
  const integers = hints.filter(({ name }) => INTEGER.test(name));
  const isFieldless = item.kind === "Enum" && item.variants.every(({ shape }) => shape === "unit");
  if (named("transparent").length > 0 && hints.length > 1) {
    diagnostics.error(hints[0].span, "E0692", "a transparent type cannot have other representation hints");
  }
  if (
    integers.length > 1 ||
    (named("C").length > 0 && (named("Rust").length > 0 || (isFieldless && integers.length > 0)))
  ) {
    diagnostics.error(hints[0].span, "E0566", "conflicting representation hints");
  }
  if (named("packed").length > 0 && named("align").length > 0) {
    diagnostics.error(item.span, "E0587", "a type cannot be both packed and aligned");
  }
  if (new Set(named("packed").map(({ items }) => items[0]?.value ?? "1")).size > 1) {
    diagnostics.error(item.span, "E0634", "this type is packed in two different ways");
  }
}

function validateHint(cx: Context, item: Item, { name, value, items, span }: Meta): void {
  const error = (code: string, message: string): void => cx.diagnostics.error(span, code, message);
  if (name === "") error("E0565", "a representation hint is a name, not a literal");
  else if (name === "align" || name === "packed") {
    if (name === "packed" && item.kind === "Enum") error("E0517", "only a struct or a union can be packed");
    if (name === "packed" && value === null && items.length === 0) return;
    const bytes = Number(items[0]?.value);
    if (value !== null || items.length > 1) error("E0693", `write \`${name}(N)\`, with one number`);
    else if (!Number.isInteger(Math.log2(bytes)) || bytes > LARGEST_ALIGNMENT) {
      error("E0589", `\`${name}\` takes a power of two, no larger than 2^29`);
    }
  } else if (value !== null || items.length > 0)
    error("E0552", `the representation hint \`${name}\` takes no argument`);
  else if (INTEGER.test(name)) {
    if (item.kind !== "Enum") error("E0517", "only an enum can be represented as an integer");
    else if (name.endsWith("128")) requireFeature(cx, item.span, "a 128-bit discriminant", "repr128");
  } else if (name === "transparent" && item.kind === "Union")
    requireFeature(cx, item.span, "a transparent union", "transparent_unions");
  else if (name === "simd") requireFeature(cx, span, "`repr(simd)`", "repr_simd");
  else if (!["C", "Rust", "transparent"].includes(name)) error("E0552", `unrecognized representation hint \`${name}\``);
}
