/** How functions and statics meet the linker. */

import type { Def } from "../ir/def.ts";
import type { Instance } from "../ir/instance.ts";
import { attributeOf, declarations, hasAttribute, metas } from "../ir/syntax/tables.ts";
import { Table } from "../ir/table.ts";
import { isRegion } from "../ir/types/fold.ts";
import type { Context } from "./context.ts";
import { identityArgs } from "./items.ts";
import { defineQuery } from "./query.ts";

const PANIC_HANDLER = "rust_begin_unwind";
export const ALLOCATION_ERROR_HANDLER = "__rg_oom";

/** Marks the library's functions and statics that its archive already holds. */
export const prebuilt = new Table<true>("prebuilt");

/** Whether the program leaves a definition to the archive. */
export const isInArchive = (cx: Context, def: Def): boolean => !cx.options.isStandalone && prebuilt.find(def) === true;

export const isPrebuilt = ({ kind, def }: Instance): boolean => kind === "Item" && prebuilt.find(def) === true;

/** Whether a function or a static is declared in an `extern` block. */
export function isForeign(def: Def): boolean {
  const declaration = declarations.find(def);
  return declaration !== undefined && "isForeign" in declaration && declaration.isForeign;
}

export const isGeneric = (cx: Context, def: Def): boolean => !identityArgs(cx, def).every(isRegion);

export function inliningOf(def: Def): "always" | "hint" | "never" | null {
  const attribute = attributeOf(def, "inline");
  const mode = attribute?.items[0]?.name;
  return attribute === undefined ? null : mode === "always" || mode === "never" ? mode : "hint";
}

/** The symbol that a foreign item refers to or an exported one defines. Null for one whose name is to be mangled. */
export function linkNameOf(cx: Context, def: Def): string | null {
  if (def.kind !== "Function" && def.kind !== "Static") return null;
  if (attributeOf(def, "lang")?.value === "panic_impl") return PANIC_HANDLER;
  if (isForeign(def)) return attributeOf(def, "link_name")?.value ?? def.name;
  return exportedName(cx, def);
}

function exportedName(cx: Context, def: Def): string | null {
  if (hasAttribute(def, "panic_handler")) return PANIC_HANDLER;
  if (hasAttribute(def, "alloc_error_handler")) return ALLOCATION_ERROR_HANDLER;
  const isUnmangled = hasAttribute(def, "no_mangle") || hasAttribute(def, "rustc_std_internal_symbol");
  const name = attributeOf(def, "export_name")?.value ?? (isUnmangled ? def.name : null);
  return name !== null && !isGeneric(cx, def) ? name : null;
}

export interface CrateLinkage {
  /** The definitions that have a symbol of their own choosing. */
  readonly exports: ReadonlyMap<string, Def>;
  /** The `#[used]` statics. */
  readonly used: readonly Def[];
  /** The native libraries that `#[link]` names. */
  readonly libraries: readonly string[];
}

/** Takes a crate's root. */
export const linkageOf = defineQuery("linkage", (cx, root): CrateLinkage => {
  const [exports, used, libraries] = [new Map<string, Def>(), [] as Def[], new Set<string>()];
  for (const def of root.crate.defs()) {
    for (const { name, items } of metas.find(def) ?? []) {
      const library = name === "link" ? items.find((item) => item.name === "name")?.value : null;
      if (library) libraries.add(library);
    }
    if ((def.kind !== "Function" && def.kind !== "Static") || metas.find(def) === undefined) continue;
    if (hasAttribute(def, "used")) used.push(def);
    const name = exportedName(cx, def);
    if (name === null || isForeign(def)) continue;
    if (exports.has(name)) cx.diagnostics.error(def.span, null, `the symbol \`${name}\` is already defined`);
    exports.set(name, def);
  }
  return { exports, used, libraries: [...libraries] };
});
