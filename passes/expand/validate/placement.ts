/** The attributes that belong on items may not stand on the crate, or on the smaller parts of a program. */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Context } from "../../../sema/context.ts";
import { attributeName } from "../../syntax/meta.ts";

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
