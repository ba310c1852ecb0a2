/** Lang items are how the compiler knows the library: by role, never by path. */

import type { Def } from "../ir/def.ts";
import type { Span } from "../ir/span.ts";
import { attributeOf, langItems } from "../ir/syntax/tables.ts";
import type { Context } from "./context.ts";

/** A `#![no_core]` crate declares only the lang items that it needs. */
export function findLangItem(cx: Context, name: string): Def | undefined {
  for (const crate of cx.crates) {
    const def = langItems.find(crate.root)?.get(name);
    if (def !== undefined) return def;
  }
  return undefined;
}

export function langItem(cx: Context, name: string, span: Span | null = null): Def {
  return (
    findLangItem(cx, name) ??
    cx.diagnostics.fatal(span, null, `this needs the lang item \`${name}\`, which no crate defines`)
  );
}

export const langNameOf = (def: Def): string | null => attributeOf(def, "lang")?.value ?? null;
