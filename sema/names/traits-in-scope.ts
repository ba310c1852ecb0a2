/** Finds the traits that a method call or a path such as `T::name` may refer to. */

import type { Def } from "../../ir/def.ts";
import { bindings, globs } from "../../ir/syntax/namespaces.ts";
import type { Lookup } from "./lookup.ts";
import { isVisible, outerScope } from "./scopes.ts";

const NONE: readonly Def[] = [];

export const hasMember = (trait: Def, name: string): boolean =>
  bindings.value.find(trait)?.has(name) === true || bindings.type.find(trait)?.has(name) === true;

export function union(first: readonly Def[], second: readonly Def[]): readonly Def[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  return [...new Set([...first, ...second])];
}

interface ScopeTraits {
  readonly own: readonly Def[];
  readonly byMember: Map<string, readonly Def[]>;
}

export class TraitsInScope {
  readonly #scopes = new Map<Def, ScopeTraits>();
  readonly #keys = new Map<Def, readonly string[]>();

  constructor(readonly lookup: Lookup) {}

  /** The traits that have a member of that name, innermost first. */
  withMember(scope: Def, name: string): readonly Def[] {
    const { own, byMember } = this.#traitsOf(scope);
    let traits = byMember.get(name);
    if (traits === undefined) {
      traits = union(
        own.filter((trait) => hasMember(trait, name)),
        this.#around(scope, name),
      );
      byMember.set(name, traits);
    }
    return traits;
  }

  #around(scope: Def, name: string): readonly Def[] {
    const outer = outerScope(scope);
    if (outer !== null) return this.withMember(outer, name);
    const { standard } = this.lookup.preludes;
    if (standard === null || standard === scope || !this.lookup.usesPreludes(scope)) return NONE;
    return this.withMember(standard, name);
  }

  #traitsOf(scope: Def): ScopeTraits {
    let traits = this.#scopes.get(scope);
    if (traits === undefined) {
      traits = { own: this.#collect(scope), byMember: new Map() };
      this.#scopes.set(scope, traits);
    }
    return traits;
  }

  /** Takes the name of every trait that globs can reach, then asks what that name means here. */
  #collect(scope: Def): readonly Def[] {
    const modules = new Set([scope]);
    const traits = new Set<Def>();
    for (const module of modules) {
      for (const { source, restriction } of globs.find(module) ?? []) {
        if (isVisible(restriction, scope)) modules.add(source);
      }
      for (const key of this.#traitKeys(module)) {
        const target = this.lookup.inModule(scope, key, "type")?.target;
        if (typeof target === "object" && target.kind === "Trait") traits.add(target);
      }
    }
    return [...traits];
  }

  #traitKeys(module: Def): readonly string[] {
    let keys = this.#keys.get(module);
    if (keys === undefined) {
      keys = [...(bindings.type.find(module) ?? [])]
        .filter(([, { target }]) => typeof target !== "string" && target.kind === "Trait")
        .map(([key]) => key);
      this.#keys.set(module, keys);
    }
    return keys;
  }
}
