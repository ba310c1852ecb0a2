/** What other crates can get at: by a path, or through the interface of something else that they can get at. */

import type { Def } from "../../../ir/def.ts";
import { bindings, globs, NAMESPACES } from "../../../ir/syntax/namespaces.ts";
import { Resolved } from "../../../ir/syntax/resolved.ts";
import { declarations, restrictions } from "../../../ir/syntax/tables.ts";
import { type AnyNode, forEachNode } from "../../../nanopass/index.ts";
import { perContext } from "../../../sema/query.ts";

const isPublic = (def: Def): boolean => restrictions.find(def) === undefined;

/** The definitions of a crate that a piece of a declaration names. */
export function namedIn(node: AnyNode, { crate }: Def): Def[] {
  const named: Def[] = [];
  forEachNode(Resolved, node, (part) => {
    if (part.kind === "OpaqueType") named.push(part.def);
    else if (part.kind === "ResolvedPath" && part.target.kind === "Def") named.push(part.target.def);
  });
  return named.filter((def) => def.crate === crate && !def.kind.endsWith("Parameter"));
}

function exposedBy(def: Def): Def[] {
  if (def.kind === "Module") {
    const named = NAMESPACES.flatMap((namespace) => [...(bindings[namespace].find(def)?.values() ?? [])]);
    const sources = (globs.find(def) ?? []).map(({ source, restriction }) => ({ target: source, restriction }));
    return [...named, ...sources].flatMap(({ target, restriction }) =>
      restriction === null && typeof target === "object" ? [target] : [],
    );
  }
  if (def.kind === "Variant" && def.parent !== null) return [def.parent];
  const declaration = declarations.find(def);
  if (declaration === undefined) return [];
  if (declaration.kind !== "DataDeclaration")
    return [...namedIn(declaration, def), ...("members" in declaration ? declaration.members.filter(isPublic) : [])];
  const fields = declaration.variants.flatMap((variant) => variant.fields).filter((field) => isPublic(field.def));
  return [
    ...[...declaration.variants, ...fields].map((part) => part.def),
    ...[declaration.generics, ...fields].flatMap((part) => namedIn(part, def)),
  ];
}

/** A module is here also if a public glob exports what it holds. */
export const exportsOf = perContext(({ crate }): ReadonlySet<Def> => {
  // An impl is exposed once its type and its trait are. Each waits under one of those that is not.
  const waiting = new Map<Def, { impl: Def; needs: readonly Def[] }[]>();
  const exported = new Set([crate.root]);
  const offer = (impl: Def, needs: readonly Def[]): void => {
    const missing = needs.find((def) => !exported.has(def));
    if (missing === undefined) exported.add(impl);
    else if (waiting.get(missing)?.push({ impl, needs }) === undefined) waiting.set(missing, [{ impl, needs }]);
  };
  for (const def of crate.defs()) {
    const declaration = def.kind === "Impl" ? declarations.find(def) : undefined;
    if (declaration?.kind !== "ImplDeclaration") continue;
    const [self] = namedIn(declaration.self, def).filter((it) => it.kind !== "TypeAlias");
    const { trait } = declaration;
    const local =
      trait?.kind === "ResolvedPath" && trait.target.kind === "Def" && trait.target.def.crate === crate
        ? [trait.target.def]
        : [];
    offer(def, self === undefined ? local : [self, ...local]);
  }
  for (const def of exported) {
    for (const other of exposedBy(def)) if (other.crate === crate) exported.add(other);
    for (const { impl, needs } of waiting.get(def) ?? []) offer(impl, needs);
  }
  return exported;
});
