/** Every attribute must be known, and a few may stand only on certain items. */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Item } from "../../../ir/syntax/nodes.ts";
import type { Context } from "../../../sema/context.ts";
import { closestName } from "../../../sema/names/spelling.ts";
import { attributeName } from "../../syntax/meta.ts";
import { TOOLS, validateArguments } from "./arguments.ts";
import { requireFeature } from "./features.ts";
import { validateRepr } from "./repr.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

const STABLE = new Set(
  words(`allow automatically_derived bench cfg cfg_attr cold collapse_debuginfo crate_name crate_type
    debugger_visualizer default deny deprecated derive doc expect export_name feature forbid global_allocator ignore
    inline instruction_set link link_name link_ordinal link_section macro_escape macro_export macro_use must_use
    no_builtins no_core no_implicit_prelude no_link no_main no_mangle no_std non_exhaustive panic_handler path
    proc_macro proc_macro_attribute proc_macro_derive
    recursion_limit repr should_panic target_feature test track_caller type_length_limit used warn windows_subsystem`),
);

/** Each is `attribute` or `attribute:feature`. */
const UNSTABLE = new Map(
  words(`alloc_error_handler allow_internal_unsafe allow_internal_unstable cfg_eval compiler_builtins
    const_trait:const_trait_impl coverage:coverage_attribute default_lib_allocator:allocator_internals ffi_const
    ffi_pure fundamental lang:lang_items linkage marker:marker_trait_attr may_dangle:dropck_eyepatch must_not_suspend
    naked:naked_functions needs_allocator:allocator_internals needs_panic_runtime no_sanitize
    optimize:optimize_attribute panic_runtime pointee:derive_coerce_pointee prelude_import register_tool
    stable:staged_api start thread_local unstable:staged_api`).map((word) => {
    const [attribute, feature = attribute] = word.split(":");
    return [attribute, feature];
  }),
);

const UNSAFE = new Set(["no_mangle", "export_name", "link_section"]);

/** Any other attribute is a macro, a derive's helper or a mistake. */
export const isKnownAttribute = (name: string): boolean =>
  STABLE.has(name) ||
  UNSTABLE.has(name) ||
  (name.includes("::") ? TOOLS.has(name.split("::")[0]) : name.startsWith("rustc_"));

export function validateAttribute(cx: Context, attribute: Attribute): void {
  const { span } = attribute;
  const name = attributeName(attribute);
  validateArguments(cx.diagnostics, attribute);
  if (UNSAFE.has(name) && span.edition >= 2024 && attribute.path[0].name !== "unsafe") {
    cx.diagnostics.error(span, null, `since the 2024 edition this must be written \`#[unsafe(${name}…)]\``);
  }
  if (name.startsWith("proc_macro") && STABLE.has(name) && cx.options.crateType !== "proc-macro" && !cx.options.test)
    cx.diagnostics.error(span, null, `\`#[${name}]\` needs a crate of the type \`proc-macro\``);
  if (STABLE.has(name) || (name.includes("::") && TOOLS.has(name.split("::")[0]))) return;
  const feature = UNSTABLE.get(name);
  if (feature !== undefined) requireFeature(cx, span, `the attribute \`${name}\``, feature);
  else if (name.startsWith("rustc_")) {
    requireFeature(cx, span, `the attribute \`${name}\``, "rustc_attrs", "intrinsics", "staged_api");
  } else {
    const closest = closestName(name, STABLE);
    const help = closest === null ? undefined : `did you mean \`${closest}\`?`;
    cx.diagnostics.error(
      span,
      name.includes("::") ? "E0433" : null,
      `cannot find attribute \`${name}\` in this scope`,
      { help },
    );
  }
}

const DATA: readonly Item["kind"][] = ["Struct", "Enum", "Union"];

const TARGETS: ReadonlyMap<string, { code: string | null; kinds: readonly Item["kind"][]; noun: string }> = new Map([
  ["derive", { code: "E0774", kinds: DATA, noun: "a struct, an enum or a union" }],
  ["repr", { code: "E0517", kinds: [...DATA, "Function"], noun: "a struct, an enum or a union" }],
  ["non_exhaustive", { code: "E0701", kinds: ["Struct", "Enum"], noun: "a struct or an enum" }],
  ["inline", { code: "E0518", kinds: ["Function", "Const", "MacroDefinition"], noun: "a function or a closure" }],
  ["track_caller", { code: "E0739", kinds: ["Function", "MacroDefinition"], noun: "a function" }],
  ["global_allocator", { code: null, kinds: ["Static"], noun: "a static" }],
  ["test", { code: null, kinds: ["Function"], noun: "a function" }],
]);

export function validatePlacement(cx: Context, item: Item): void {
  if (DATA.includes(item.kind)) validateRepr(cx, item);
  for (const attribute of item.attributes) {
    const name = attributeName(attribute);
    const target = TARGETS.get(name);
    if (target === undefined || target.kinds.includes(item.kind) || (item.kind === "MacroItem" && name !== "derive"))
      continue;
    cx.diagnostics.error(attribute.span, target.code, `\`#[${name}]\` may only be applied to ${target.noun}`);
  }
}
