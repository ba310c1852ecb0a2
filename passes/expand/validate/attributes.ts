/** Every attribute must be known, and be written in its own way. */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Context } from "../../../sema/context.ts";
import { didYouMean } from "../../../sema/names/spelling.ts";
import { attributeName, metaOf } from "../../syntax/meta.ts";
import { TOOLS, validateArguments } from "./arguments.ts";
import { featureTable, hasFeature, requireFeature } from "./features.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

const STABLE = new Set(
  words(`allow automatically_derived bench cfg cfg_attr cold collapse_debuginfo crate_name crate_type
    debugger_visualizer default deny deprecated derive doc expect export_name feature forbid global_allocator ignore
    inline instruction_set link link_name link_ordinal link_section macro_escape macro_export macro_use must_use
    no_builtins no_core no_implicit_prelude no_link no_main no_mangle no_std non_exhaustive panic_handler path
    proc_macro proc_macro_attribute proc_macro_derive
    recursion_limit repr should_panic target_feature test track_caller type_length_limit used warn windows_subsystem`),
);

const UNSTABLE = featureTable(`alloc_error_handler allow_internal_unsafe allow_internal_unstable cfg_accessible cfg_eval
  cfi_encoding compiler_builtins const_trait:const_trait_impl coverage:coverage_attribute
  default_lib_allocator:allocator_internals deprecated_safe derive_const ffi_const ffi_pure fundamental lang:lang_items
  linkage marker:marker_trait_attr may_dangle:dropck_eyepatch move_size_limit:large_assignments must_not_suspend
  naked:naked_functions needs_allocator:allocator_internals needs_panic_runtime no_sanitize
  omit_gdb_pretty_printer_section optimize:optimize_attribute panic_runtime patchable_function_entry
  pointee:derive_coerce_pointee prelude_import profiler_runtime register_tool stable:staged_api start
  test_case:custom_test_frameworks thread_local unstable:staged_api`);

const HAS_UNSTABLE_ARGUMENTS = /^(doc|link|used)$/;

const UNSTABLE_ARGUMENTS = featureTable(`doc.cfg:doc_cfg doc.cfg_hide:doc_cfg_hide doc.fake_variadic:rustdoc_internals
  doc.keyword:rustdoc_internals doc.masked:doc_masked doc.notable_trait:doc_notable_trait doc.rust_logo:rustdoc_internals
  doc.search_unbox:rustdoc_internals link.cfg:link_cfg used.compiler:used_with_arg used.linker:used_with_arg`);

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
  if (!UNSAFE.has(name) && attribute.path[0].name === "unsafe")
    cx.diagnostics.error(span, null, `\`${name}\` is not an unsafe attribute`);
  if (name.startsWith("proc_macro") && STABLE.has(name) && cx.options.crateType !== "proc-macro" && !cx.options.test)
    cx.diagnostics.error(span, null, `\`#[${name}]\` needs a crate of the type \`proc-macro\``);
  if (HAS_UNSTABLE_ARGUMENTS.test(name) && attribute.tokens[0]?.text === "(") gateArguments(cx, name, attribute);
  if (STABLE.has(name) || (name.includes("::") && TOOLS.has(name.split("::")[0]))) return;
  const feature = UNSTABLE.get(name);
  if (feature === "staged_api" && !hasFeature(cx, span, feature))
    cx.diagnostics.error(span, "E0734", "only the standard library may say what is stable");
  else if (feature !== undefined) requireFeature(cx, span, `the attribute \`${name}\``, feature);
  else if (name.startsWith("rustc_")) {
    requireFeature(cx, span, `the attribute \`${name}\``, "rustc_attrs", "intrinsics", "staged_api");
  } else {
    const help = didYouMean(name, STABLE);
    cx.diagnostics.error(
      span,
      name.includes("::") ? "E0433" : null,
      `cannot find attribute \`${name}\` in this scope`,
      { help },
    );
  }
}

function gateArguments(cx: Context, name: string, attribute: Attribute): void {
  for (const argument of metaOf(attribute, cx.diagnostics)?.items ?? []) {
    const feature = UNSTABLE_ARGUMENTS.get(`${name}.${argument.name}`);
    if (feature !== undefined) requireFeature(cx, attribute.span, `\`#[${name}(${argument.name})]\``, feature);
  }
}
