/** Finds the definitions that a crate needs, by following uses from what the outside world can reach. */

import type { Def } from "../../../ir/def.ts";
import { declarations, entryPoints, hasAttribute, restrictions } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { takesSelf } from "../../../sema/items/declarations.ts";
import { adtOf, findMember, implementedTrait, membersOf, typeOf } from "../../../sema/items.ts";
import { lintLevelsOf } from "../../../sema/lints/levels.ts";
import { exportsOf } from "./exports.ts";
import { usageOf } from "./usage.ts";

const KEPT_BY = [
  "no_mangle",
  "export_name",
  "used",
  "lang",
  "panic_handler",
  "global_allocator",
  "alloc_error_handler",
  "test",
  "bench",
  "proc_macro",
  "proc_macro_derive",
  "proc_macro_attribute",
  "rustc_std_internal_symbol",
  "start",
];

const isPublic = (def: Def): boolean => restrictions.find(def) === undefined;

function isRoot(cx: Context, def: Def): boolean {
  if (def.parent?.kind === "Trait" && hasAttribute(def.parent, "lang")) return true;
  if (def.name === "_" || (def.name === "main" && def.parent === cx.crate.root)) return true;
  const isItem = def.kind === "Variant" || declarations.find(def) !== undefined;
  if (!isItem || def.kind === "Opaque") return false;
  return (
    KEPT_BY.some((name) => hasAttribute(def, name)) || lintLevelsOf(cx).at("dead_code", def.span).level === "allow"
  );
}

/** The type of this crate that an impl is for. */
function subjectOf(cx: Context, impl: Def): Def | null {
  const type = typeOf(cx, impl);
  const def =
    type.kind === "Dynamic" ? type.principal?.def : type.kind === "Adt" || type.kind === "Foreign" ? type.def : null;
  return def?.crate === cx.crate ? def : null;
}

/** A derived `Clone`, `Debug` or `Default` touches every field, which shows nothing about whether the program needs it. */
function isIgnored(cx: Context, def: Def): boolean {
  const impl = def.parent;
  if (impl?.kind !== "Impl" || !hasAttribute(impl, "automatically_derived")) return false;
  const subject = subjectOf(cx, impl);
  // Another crate may call `default`, and it does build a variant.
  if (def.kind === "Function" && !takesSelf(def) && subject !== null && (subject.kind === "Enum" || isPublic(subject)))
    return false;
  const trait = implementedTrait(cx, impl)?.def;
  return trait !== undefined && hasAttribute(trait, "rustc_trivial_field_reads");
}

export function liveDefinitions(cx: Context): ReadonlySet<Def> {
  const { crate } = cx;
  const live = new Set(exportsOf(cx));
  const waiting = new Map<Def, { def: Def; needs: readonly Def[] }[]>();
  const offer = (def: Def, needs: readonly Def[]): void => {
    const missing = needs.find((other) => other.crate === crate && !live.has(other));
    if (missing === undefined) live.add(def);
    else if (waiting.get(missing)?.push({ def, needs }) === undefined) waiting.set(missing, [{ def, needs }]);
  };

  live.add(entryPoints.find(crate.root) ?? crate.root);
  for (const def of crate.defs()) {
    if (isRoot(cx, def)) live.add(def);
    const trait = def.kind === "Impl" ? implementedTrait(cx, def)?.def : undefined;
    if (trait === undefined) continue;
    // A method of a trait's impl is needed once its type and the trait's method are, or if it is public and may make one.
    const subject = subjectOf(cx, def);
    const own = subject === null || subject.kind === "Trait" ? [] : [subject];
    offer(def, isPublic(trait) && own.every(isPublic) ? [] : [...own, trait]);
    for (const member of membersOf(def)) {
      const isOpen = isPublic(trait) && (own.every(isPublic) || !takesSelf(member));
      offer(
        member,
        member.kind !== "Function" || isOpen ? [] : [...own, findMember(trait, member.name, "Function") ?? trait],
      );
    }
  }

  for (const def of live) {
    for (const { def: other, needs } of waiting.get(def) ?? []) offer(other, needs);
    if (isIgnored(cx, def)) continue;
    for (const used of usageOf(cx).uses.get(def) ?? []) if (used.crate === crate) live.add(used);
    const { parent } = def;
    if (parent?.kind === "Trait" || parent?.kind === "Enum") live.add(parent);
    else if (parent?.kind === "Impl" && def.kind === "Function") live.add(subjectOf(cx, parent) ?? def);
    if (def.kind !== "Struct" && def.kind !== "Union" && def.kind !== "Enum") continue;
    // Foreign code may read what has a fixed layout.
    const { variants, representation } = adtOf(cx, def);
    if (representation.c || representation.simd || representation.transparent)
      for (const { fields } of variants) for (const field of fields) live.add(field);
  }
  return live;
}
