/** Some attributes may stand only on certain items. */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Item } from "../../../ir/syntax/nodes.ts";
import type { Context } from "../../../sema/context.ts";
import { attributeName } from "../../syntax/meta.ts";
import { findAttribute } from "../loop/attributes.ts";
import { validateRepr } from "./repr.ts";

const DATA: readonly Item["kind"][] = ["Struct", "Enum", "Union"];

const TARGETS: ReadonlyMap<string, { code: string | null; kinds: readonly Item["kind"][]; noun: string }> = new Map([
  ["derive", { code: "E0774", kinds: DATA, noun: "a struct, an enum or a union" }],
  ["repr", { code: "E0517", kinds: [...DATA, "Function"], noun: "a struct, an enum or a union" }],
  ["non_exhaustive", { code: "E0701", kinds: ["Struct", "Enum"], noun: "a struct or an enum" }],
  ["inline", { code: "E0518", kinds: ["Function", "Const", "MacroDefinition"], noun: "a function or a closure" }],
  ["track_caller", { code: "E0739", kinds: ["Function", "MacroDefinition"], noun: "a function" }],
  ["global_allocator", { code: null, kinds: ["Static"], noun: "a static" }],
  ["used", { code: null, kinds: ["Static"], noun: "a static" }],
  ["test", { code: null, kinds: ["Function"], noun: "a function" }],
]);

export function validatePlacement(cx: Context, item: Item): void {
  if (DATA.includes(item.kind)) validateRepr(cx, item);
  const macroUse = item.kind === "ExternCrate" ? undefined : findAttribute(item.attributes, "macro_use");
  if (macroUse && macroUse.tokens.length > 0)
    cx.diagnostics.error(macroUse.span, null, "`macro_use` takes names only on an `extern crate`");
  for (const attribute of item.attributes) {
    const name = attributeName(attribute);
    const target = TARGETS.get(name);
    if (target === undefined || target.kinds.includes(item.kind) || (item.kind === "MacroItem" && name !== "derive"))
      continue;
    cx.diagnostics.error(attribute.span, target.code, `\`#[${name}]\` may only be applied to ${target.noun}`);
  }
}

/** Each with its code, and the other forms that may have it. */
const FOR_ITEMS: ReadonlyMap<string, { readonly code: string | null; readonly except: readonly string[] }> = new Map([
  ["derive", { code: "E0774", except: [] }],
  ["repr", { code: "E0517", except: [] }],
  ["inline", { code: "E0518", except: ["File", "FieldDeclaration", "Arm", "Attributed", "MacroStatement"] }],
  ["test", { code: null, except: [] }],
  ["global_allocator", { code: null, except: [] }],
]);

/** `owner` is the form that has the attributes, which is no item. */
export function validateMinorPlacement(cx: Context, owner: string, attributes: readonly Attribute[]): void {
  for (const attribute of attributes) {
    const name = attributeName(attribute);
    const rule = FOR_ITEMS.get(name);
    if (rule === undefined || rule.except.includes(owner)) continue;
    const help = attribute.isInner ? "remove the `!` to apply it to the next item" : undefined;
    const isMacro = name === "derive" && owner !== "LetStatement" && owner !== "Attributed";
    cx.diagnostics.error(attribute.span, isMacro ? null : rule.code, `\`#[${name}]\` cannot be applied here`, { help });
  }
}
