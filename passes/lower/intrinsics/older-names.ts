/** Intrinsics that do just what another does. Most are the names that gccrs's tests use, from older libraries. */

export const olderNames: ReadonlyMap<string, string> = new Map([
  ["align_of", "min_align_of"],
  ["align_of_val", "min_align_of_val"],
  ["pref_align_of", "min_align_of"],
  ["overflowing_add", "wrapping_add"],
  ["overflowing_sub", "wrapping_sub"],
  ["overflowing_mul", "wrapping_mul"],
  ["move_val_init", "write_via_move"],
  ["nontemporal_store", "write_via_move"],
  ["panic_if_uninhabited", "assert_inhabited"],
  ["assert_uninit_valid", "assert_mem_uninitialized_valid"],
  ["try", "catch_unwind"],
  ["typed_swap", "typed_swap_nonoverlapping"],
]);
