/** The names of rustc's lints, with their default levels and their groups. */

import type { Edition } from "./span.ts";

/** In rising order. */
export const lintLevels = ["allow", "warn", "deny", "forbid"] as const;
export type LintLevel = (typeof lintLevels)[number];

/** What the command line says of lints. */
export interface LintOptions {
  /** Lints and groups, in the order given. */
  readonly levels: readonly (readonly [name: string, level: LintLevel])[];
  /** These warn whatever else is said. */
  readonly forced: readonly string[];
  readonly cap: LintLevel;
}

const ALLOWED = `
  absolute_paths_not_starting_with_crate ambiguous_negative_literals closure_returning_async_block
  deprecated_in_future deprecated_safe_2024 edition_2024_expr_fragment_specifier elided_lifetimes_in_paths
  explicit_outlives_requirements ffi_unwind_calls fuzzy_provenance_casts if_let_rescope impl_trait_overcaptures
  impl_trait_redundant_captures keyword_idents_2018 keyword_idents_2024 let_underscore_drop lossy_provenance_casts
  macro_use_extern_crate meta_variable_misuse missing_abi missing_copy_implementations missing_debug_implementations
  missing_docs missing_unsafe_on_extern multiple_supertrait_upcastable must_not_suspend non_ascii_idents
  non_exhaustive_omitted_patterns redundant_imports redundant_lifetimes rust_2021_incompatible_closure_captures
  rust_2021_incompatible_or_patterns rust_2021_prefixes_incompatible_syntax rust_2021_prelude_collisions
  rust_2024_guarded_string_incompatible_syntax rust_2024_incompatible_pat rust_2024_prelude_collisions
  single_use_lifetimes tail_expr_drop_order trivial_casts trivial_numeric_casts unit_bindings unnameable_types
  unqualified_local_imports unreachable_pub unsafe_attr_outside_unsafe unsafe_code unsafe_op_in_unsafe_fn
  unstable_features unused_crate_dependencies unused_extern_crates unused_import_braces unused_lifetimes
  unused_macro_rules unused_qualifications unused_results variant_size_differences`;

const WARNING = `
  abi_unsupported_vector_types ambiguous_glob_imports ambiguous_glob_reexports ambiguous_wide_pointer_comparisons
  anonymous_parameters array_into_iter asm_sub_register async_fn_in_trait bad_asm_style bare_trait_objects
  boxed_slice_into_iter break_with_label_and_loop clashing_extern_declarations coherence_leak_check confusable_idents
  const_evaluatable_unchecked const_item_mutation dangling_pointers_from_temporaries dead_code
  dependency_on_unit_never_type_fallback deprecated deprecated_where_clause_location deref_into_dyn_supertrait
  deref_nullptr dropping_copy_types dropping_references drop_bounds duplicate_macro_attributes dyn_drop
  elided_named_lifetimes ellipsis_inclusive_range_patterns exported_private_dependencies forbidden_lint_groups
  forgetting_copy_types forgetting_references for_loops_over_fallibles function_item_references hidden_glob_reexports
  improper_ctypes improper_ctypes_definitions incomplete_features inline_no_sanitize internal_features
  invalid_from_utf8 invalid_macro_export_arguments invalid_nan_comparisons invalid_value irrefutable_let_patterns
  large_assignments late_bound_lifetime_arguments legacy_derive_helpers map_unit_fn mixed_script_confusables
  named_arguments_used_positionally never_type_fallback_flowing_into_unsafe non_camel_case_types
  non_contiguous_range_endpoints non_fmt_panics non_local_definitions non_shorthand_field_patterns non_snake_case
  non_upper_case_globals noop_method_call no_mangle_generic_items opaque_hidden_inferred_bound
  out_of_scope_macro_calls overlapping_range_endpoints path_statements private_bounds private_interfaces
  ptr_cast_add_auto_to_object ptr_to_integer_transmute_in_consts redundant_semicolons refining_impl_trait_internal
  refining_impl_trait_reachable renamed_and_removed_lints repr_transparent_external_private_fields
  self_constructor_from_outer_item semicolon_in_expressions_from_macros special_module_name stable_features
  static_mut_refs suspicious_double_ref_op trivial_bounds type_alias_bounds tyvar_behind_raw_pointer
  uncommon_codepoints unconditional_recursion uncovered_param_in_projection undefined_naked_function_abi
  unexpected_cfgs unfulfilled_lint_expectations ungated_async_fn_track_caller uninhabited_static unknown_lints
  unknown_or_malformed_diagnostic_attributes unnameable_test_items unpredictable_function_pointer_comparisons
  unreachable_code unreachable_patterns unstable_name_collisions unstable_syntax_pre_expansion
  unsupported_fn_ptr_calling_conventions unused_allocation unused_assignments unused_associated_type_bounds
  unused_attributes unused_braces unused_comparisons unused_doc_comments unused_features unused_imports unused_labels
  unused_macros unused_must_use unused_mut unused_parens unused_unsafe unused_variables useless_ptr_null_checks
  warnings while_true`;

const DENIED = `
  ambiguous_associated_items arithmetic_overflow binary_asm_labels bindings_with_variant_name cenum_impl_drop_cast
  conflicting_repr_hints default_overrides_default_fields elided_lifetimes_in_associated_constant
  enum_intrinsics_non_enums explicit_builtin_cfgs_in_flags ill_formed_attribute_input incomplete_include
  ineffective_unstable_trait_impl invalid_atomic_ordering invalid_doc_attributes invalid_from_utf8_unchecked
  invalid_reference_casting invalid_type_param_default let_underscore_lock long_running_const_eval
  macro_expanded_macro_exports_accessed_by_absolute_paths missing_fragment_specifier mutable_transmutes
  named_asm_labels no_mangle_const_items order_dependent_trait_objects overflowing_literals
  patterns_in_fns_without_body proc_macro_derive_resolution_fallback pub_use_of_private_extern_crate soft_unstable
  text_direction_codepoint_in_comment text_direction_codepoint_in_literal unconditional_panic undropped_manually_drops
  unknown_crate_types useless_deprecated wasm_c_abi`;

const GROUPS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    deprecated_safe: "deprecated_safe_2024",
    future_incompatible: `
      deref_into_dyn_supertrait abi_unsupported_vector_types ambiguous_associated_items ambiguous_glob_imports
      cenum_impl_drop_cast coherence_leak_check conflicting_repr_hints const_evaluatable_unchecked
      elided_lifetimes_in_associated_constant forbidden_lint_groups ill_formed_attribute_input
      invalid_type_param_default late_bound_lifetime_arguments legacy_derive_helpers
      macro_expanded_macro_exports_accessed_by_absolute_paths missing_fragment_specifier order_dependent_trait_objects
      out_of_scope_macro_calls patterns_in_fns_without_body proc_macro_derive_resolution_fallback
      ptr_cast_add_auto_to_object pub_use_of_private_extern_crate repr_transparent_external_private_fields
      self_constructor_from_outer_item semicolon_in_expressions_from_macros soft_unstable
      uncovered_param_in_projection uninhabited_static unstable_name_collisions unstable_syntax_pre_expansion
      unsupported_fn_ptr_calling_conventions wasm_c_abi`,
    keyword_idents: "keyword_idents_2018 keyword_idents_2024",
    let_underscore: "let_underscore_drop let_underscore_lock",
    nonstandard_style: "non_camel_case_types non_snake_case non_upper_case_globals",
    refining_impl_trait: "refining_impl_trait_reachable refining_impl_trait_internal",
    rust_2018_compatibility: `
      keyword_idents_2018 anonymous_parameters absolute_paths_not_starting_with_crate tyvar_behind_raw_pointer`,
    rust_2018_idioms: `
      bare_trait_objects unused_extern_crates ellipsis_inclusive_range_patterns elided_lifetimes_in_paths
      explicit_outlives_requirements`,
    rust_2021_compatibility: `
      ellipsis_inclusive_range_patterns array_into_iter non_fmt_panics bare_trait_objects
      rust_2021_incompatible_closure_captures rust_2021_incompatible_or_patterns
      rust_2021_prefixes_incompatible_syntax rust_2021_prelude_collisions`,
    rust_2024_compatibility: `
      keyword_idents_2024 edition_2024_expr_fragment_specifier boxed_slice_into_iter impl_trait_overcaptures
      if_let_rescope static_mut_refs dependency_on_unit_never_type_fallback deprecated_safe_2024
      missing_unsafe_on_extern never_type_fallback_flowing_into_unsafe rust_2024_guarded_string_incompatible_syntax
      rust_2024_incompatible_pat rust_2024_prelude_collisions tail_expr_drop_order unsafe_attr_outside_unsafe
      unsafe_op_in_unsafe_fn`,
    unused: `
      unused_imports unused_variables unused_assignments dead_code unused_mut unreachable_code unreachable_patterns
      unused_must_use unused_unsafe path_statements unused_attributes unused_macros unused_macro_rules
      unused_allocation unused_doc_comments unused_extern_crates unused_features unused_labels unused_parens
      unused_braces redundant_semicolons map_unit_fn`,
    bad_style: "non_camel_case_types non_snake_case non_upper_case_globals",
  }),
);

const STRICTER_IN_2024: ReadonlyMap<string, LintLevel> = new Map([
  ["never_type_fallback_flowing_into_unsafe", "deny"],
  ["static_mut_refs", "deny"],
  ["unsafe_op_in_unsafe_fn", "warn"],
]);

const words = (text: string): string[] => text.trim().split(/\s+/);

let defaults: ReadonlyMap<string, LintLevel> | undefined;

/** Undefined for a name that is not one of rustc's lints. */
export function defaultLevel(lint: string, edition: Edition): LintLevel | undefined {
  defaults ??= new Map([
    ...words(ALLOWED).map((name) => [name, "allow"] as const),
    ...words(WARNING).map((name) => [name, "warn"] as const),
    ...words(DENIED).map((name) => [name, "deny"] as const),
  ]);
  return (edition >= 2024 ? STRICTER_IN_2024.get(lint) : undefined) ?? defaults.get(lint);
}

/** The members of a group, or else the name itself. `warnings` is a lint, whose level replaces `warn`. */
export const lintsNamed = (name: string): readonly string[] => words(GROUPS.get(name) ?? name);
