/**
 * Resolves every import, now that all items exist, and enters the results into the namespaces.
 *
 *     mod a { pub struct S; }
 *     use a::S as T;             →    `T` names `a::S`, as a type and as a value
 */

import type { Def } from "../../ir/def.ts";
import { Expanded } from "../../ir/syntax/expanding.ts";
import { type Binding, globs, NAMESPACES, type Namespace, UNRESOLVED } from "../../ir/syntax/namespaces.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import { importablesNamed } from "../../sema/names/importable.ts";
import { canName, describe, reportObstacle, showNames } from "../../sema/names/routes.ts";
import { isAsWide, narrower } from "../../sema/names/scopes.ts";
import { didYouMean } from "../../sema/names/spelling.ts";
import { defineCheck } from "../pass.ts";
import { bind, isCrateRoot, reportDuplicate } from "./loop/declare.ts";
import { ImportLookup } from "./loop/import-lookup.ts";
import { expansionOf, type Import } from "./loop/state.ts";
import { requireStable } from "./validate/features.ts";

interface Found {
  readonly namespace: Namespace;
  readonly binding: Binding;
}

export const resolveImports = defineCheck({
  name: "resolve-imports",
  summary: "finds what each `use` declaration names",
  language: Expanded,
  run: (_crate, cx) => {
    const { imports, emptyImports, preludeImport } = expansionOf(cx);
    const lookup = new ImportLookup(cx);
    for (const entry of emptyImports) if (entry.prefix.length > 0) checkPrefix(lookup, entry, lookup.sourceOf(entry));
    // The tables change only when every import has its answer, since the lookup reads them.
    const sources = imports.map((entry) => (entry.single === null ? resolveGlob(lookup, entry) : null));
    const findings = imports.map((entry) =>
      entry.single === null ? [] : resolveSingle(lookup, entry, entry.single.source),
    );

    const origins = new Map<Binding, Import>();
    imports.forEach((entry, index) => {
      const { scope, restriction, single, span } = entry;
      const source = sources[index];
      if (entry === preludeImport) lookup.preludes.standard = source;
      else if (source !== null) globs.set(scope, [...(globs.find(scope) ?? []), { source, restriction }]);
      else if (single === null) lookup.preludes.damaged.add(scope);
      else {
        for (const { namespace, binding: found } of findings[index]) {
          const binding = { target: found.target, restriction: narrower(restriction, found.restriction) };
          const earlier = bind(scope, single.key, namespace, binding);
          origins.set(binding, entry);
          if (earlier === undefined || earlier.target === UNRESOLVED || found.target === UNRESOLVED) continue;
          const other = origins.get(earlier)?.span;
          const code = other ? "E0252" : isCrateRoot(earlier) ? "E0254" : "E0255";
          const item = code === "E0255" && typeof earlier.target !== "string" ? earlier.target.span : null;
          // The error goes on whichever comes later.
          const name = single.key.replace(/#.*/, "");
          if (item !== null && item.file === span.file && item.start > span.start)
            reportDuplicate(cx, item, code, name, span);
          else reportDuplicate(cx, span, code, name, other ?? item);
        }
      }
    });
  },
});

function resolveGlob(lookup: ImportLookup, entry: Import): Def | null {
  const source = lookup.sourceOf(entry);
  checkPrefix(lookup, entry, source);
  if (source === entry.scope) {
    lookup.cx.diagnostics.error(entry.span, "E0432", "unresolved import: a module cannot glob-import itself");
    return null;
  }
  if (source?.kind !== "Trait") return source;
  lookup.cx.diagnostics.error(entry.span, null, "the members of a trait cannot be imported");
  return null;
}

/** Reports what is wrong with the names before the last `::`. */
function checkPrefix(lookup: ImportLookup, entry: Import, source: Def | null): void {
  const { cx } = lookup;
  const { prefix } = entry;
  const arrival = lookup.arrivals.get(entry);
  if (arrival !== undefined) reportObstacle(cx, arrival);
  if (source !== null) return;
  if (arrival === undefined) {
    cx.diagnostics.error(entry.span, "E0432", "unresolved import: a glob cannot import every crate");
    return;
  }
  const target = arrival.binding?.target;
  const failed = Math.min(arrival.length, prefix.length - 1);
  const { name, span } = prefix[failed];
  const holder = typeof target === "object" ? target : null;
  if (target === UNRESOLVED || lookup.isDamaged(holder ?? entry.scope, name)) return;
  const help = helpForImport(lookup, entry, holder, name, ["type"]);
  const label =
    arrival.length === prefix.length && target !== undefined
      ? `\`${name}\` is a ${describe(target)}, not a module`
      : `cannot find \`${name}\`${failed === 0 ? "" : ` in \`${prefix[failed - 1].name}\``}`;
  if (failed < prefix.length - 1 || name === "super")
    cx.diagnostics.error(span, "E0433", `failed to resolve: ${label}`, { help });
  else cx.diagnostics.error(span, "E0432", `unresolved import \`${showNames(prefix)}\``, { label, help });
}

const FAILED: readonly Found[] = NAMESPACES.map((namespace) => ({
  namespace,
  binding: { target: UNRESOLVED, restriction: null },
}));

/** An import takes its name from each namespace in which it can see it. */
function resolveSingle(lookup: ImportLookup, entry: Import, name: Identifier): readonly Found[] {
  const { cx } = lookup;
  const { prefix, span, scope } = entry;
  const source = prefix.length === 0 ? scope : lookup.sourceOf(entry);
  if (prefix.length > 0) checkPrefix(lookup, entry, source);
  if (source === null) return FAILED;

  const found = NAMESPACES.flatMap((namespace) => {
    const binding = lookup.imported(entry, namespace);
    return binding === null ? [] : [{ namespace, binding }];
  });
  if (found.length === 0) {
    const label = `cannot find \`${name.name}\`${prefix.length === 0 ? "" : ` in \`${showNames(prefix)}\``}`;
    const message = `unresolved import \`${showNames([...prefix, name])}\``;
    if (lookup.isDamaged(source, name.name)) return FAILED;
    const help = helpForImport(lookup, entry, prefix.length === 0 ? null : source, name.name, NAMESPACES);
    cx.diagnostics.error(span, "E0432", message, { label, help });
    return FAILED;
  }
  const visible = found.filter(({ binding }) => canName(scope, name, binding));
  const obstacle = visible.length === 0 ? found[0] : visible.find(({ binding }) => binding.isAmbiguous);
  if (obstacle !== undefined) {
    reportObstacle(cx, { length: 0, binding: null, obstacle: { name, binding: obstacle.binding } });
    return found;
  }
  // A name that is stable in one namespace may be imported for that one alone.
  const defs = visible.flatMap(({ binding: { target } }) => (typeof target === "object" ? target : []));
  if (defs.length > 0 && defs.every((def) => hasAttribute(def, "unstable"))) requireStable(cx, span, defs[0]);
  if (source.kind === "Trait") {
    cx.diagnostics.error(span, "E0253", `\`${name.name}\` is a member of a trait, so it cannot be imported`);
  } else if (!cx.crate.isLibrary && !visible.some(({ binding }) => isAsWide(binding.restriction, entry.restriction))) {
    const code = visible.at(-1)?.namespace === "type" ? "E0365" : "E0364";
    cx.diagnostics.error(span, code, `\`${name.name}\` is too private to be re-exported like this`);
  }
  return visible;
}

/** `name` is missing from `holder`, or is the first of its path. */
function helpForImport(
  lookup: ImportLookup,
  { scope }: Import,
  holder: Def | null,
  name: string,
  namespaces: readonly Namespace[],
): string | undefined {
  const names = namespaces.flatMap((namespace) => lookup.namesIn(holder ?? scope, namespace, holder === null));
  const [elsewhere] = namespaces.flatMap((namespace) => importablesNamed(lookup.cx, scope, name, namespace));
  const near = didYouMean(name, names);
  if (elsewhere !== undefined && (near === undefined || holder === null)) return `did you mean \`${elsewhere.path}\`?`;
  return near ?? (holder === null ? `if it is a crate, name its file with \`--extern ${name}=FILE\`` : undefined);
}
