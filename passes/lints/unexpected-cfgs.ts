/** Under `--check-cfg`, a `cfg` predicate that nothing could make true is a slip, such as a misspelt feature. */

import type { Meta } from "../../ir/syntax/attribute.ts";
import type { Context } from "../../sema/context.ts";
import { closestName } from "../../sema/names/spelling.ts";

/** Those that the compiler or its tools may set. Their values are not checked. */
const WELL_KNOWN = new Set(
  `clippy debug_assertions doc doctest fmt_debug miri overflow_checks panic proc_macro relocation_model rustfmt sanitize
  target_abi target_arch target_endian target_env target_family target_feature target_has_atomic
  target_has_atomic_equal_alignment target_has_atomic_load_store target_os target_pointer_width target_thread_local
  target_vendor test ub_checks unix windows`.split(/\s+/),
);

export function lintUnexpectedCfg(
  { options: { expectedCfg }, diagnostics }: Context,
  { name, value, span }: Meta,
): void {
  if (expectedCfg.size === 0 || WELL_KNOWN.has(name)) return;
  const values = expectedCfg.get(name);
  if (values === undefined ? expectedCfg.has(ANY) : values.has(value) || values.has(ANY)) return;
  const closest =
    values === undefined
      ? closestName(name, [...expectedCfg.keys(), ...WELL_KNOWN])
      : closestName(
          value ?? "",
          [...values].flatMap((it) => it ?? []),
        );
  const written = value === null ? name : `${name} = ${JSON.stringify(value)}`;
  diagnostics.lint("unexpected_cfgs", span, `\`cfg(${written})\` is not among the expected conditions`, {
    help: closest
      ? `did you mean \`${closest}\`?`
      : "declare it as a feature, or with `cargo::rustc-check-cfg` in a build script",
  });
}

/** Stands for every name, or for every value. No string that a program spells is likely to equal it. */
export const ANY = "\0any";
