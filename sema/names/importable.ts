/** Finds the paths by which a name that is not in scope could be imported. Only errors ask. */

import type { Def } from "../../ir/def.ts";
import type { Details } from "../../ir/diagnostic.ts";
import { Span } from "../../ir/span.ts";
import { bindings, globs, type Namespace } from "../../ir/syntax/namespaces.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Context } from "../context.ts";
import { Lookup } from "./lookup.ts";
import { isVisible, moduleOf } from "./scopes.ts";
import { isWorthAdvising } from "./spelling.ts";

export interface Importable {
  readonly def: Def;
  readonly path: string;
}

/** Modules of the library that only repeat what is elsewhere, or that suit few programs. */
const SIDE_ROADS = new Set(["arch", "prelude", "os", "intrinsics"]);
const MOST_SHOWN = 4;

const isRecommended = (def: Def): boolean =>
  !def.crate.isLibrary || !(hasAttribute(def, "unstable") || hasAttribute(def, "deprecated"));

/** The modules and enums that `scope` can name, nearest to a crate's root first. */
function reachableFrom(lookup: Lookup, scope: Def): Map<Def, string> {
  const { crates } = lookup.preludes;
  const paths = new Map([[scope.crate.root, "crate"]]);
  for (const name of crates.keys()) {
    const root = name === "core" && crates.has("std") ? undefined : lookup.externCrate(name)?.target;
    if (typeof root === "object" && !paths.has(root)) paths.set(root, name);
  }
  for (const [module, path] of paths) {
    for (const source of [module, ...(globs.find(module) ?? []).map((glob) => glob.source)]) {
      for (const key of bindings.type.find(source)?.keys() ?? []) {
        const def = visibleMember(lookup, scope, module, key, "type");
        if (def === null || paths.has(def) || (def.crate.isLibrary && SIDE_ROADS.has(key))) continue;
        if (def.kind === "Module" || (def.kind === "Enum" && !def.crate.isLibrary)) paths.set(def, `${path}::${key}`);
      }
    }
  }
  return paths;
}

function visibleMember(lookup: Lookup, scope: Def, module: Def, key: string, namespace: Namespace): Def | null {
  const binding = key.includes("#") ? null : lookup.inModule(module, key, namespace);
  if (typeof binding?.target !== "object" || !isVisible(binding.restriction, scope)) return null;
  // What the crate merely imports from another is better named at its source.
  const isBorrowed = module.crate === scope.crate && binding.target.crate !== scope.crate;
  return !isBorrowed && isRecommended(binding.target) ? binding.target : null;
}

/** Each definition of that name that `scope` may import, by its shortest path. */
export function importablesNamed(cx: Context, scope: Def, name: string, namespace: Namespace): Importable[] {
  if (!isWorthAdvising(cx)) return [];
  const lookup = new Lookup(cx);
  const found = new Map<Def, Importable>();
  for (const [module, path] of reachableFrom(lookup, scope)) {
    const def = visibleMember(lookup, scope, module, name, namespace);
    if (def !== null && !found.has(def)) found.set(def, { def, path: `${path}::${name}` });
  }
  return [...found.values()];
}

/** The help for an error at `place`, which one of the candidates would mend. */
export function importAdvice(candidates: readonly Importable[], scope: Def, place: Span): Details {
  const lines = candidates.slice(0, MOST_SHOWN).map(({ path }) => `use ${path};`);
  const help = `import it with ${lines.map((line) => `\`${line}\``).join(" or ")}`;
  const span = lines.length === 1 ? placeForImports(moduleOf(scope), place.callSite) : null;
  return span === null ? { help } : { suggestions: [{ span, replacement: `${lines[0]}\n`, message: help }] };
}

/** The first line of code in the file, if the module is a whole file. */
function placeForImports(module: Def, { file }: Span): Span | null {
  if (module.parent !== null && module.span.file === file) return null;
  const start = /^(?:\s*\n|\/\/(?!\/).*\n|#!(?:\[.*\]\s*|[^[].*)\n)*/.exec(file.text)?.[0].length ?? 0;
  return /^(#!|\/\*)/.test(file.text.slice(start, start + 2)) ? null : new Span(file, start, start, null);
}
