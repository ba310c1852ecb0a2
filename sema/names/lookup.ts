/** Finds what one name means in a module, or in a scope with all that surrounds it. */

import type { Def } from "../../ir/def.ts";
import { type Binding, bindings, type Glob, globs, type Namespace, UNRESOLVED } from "../../ir/syntax/namespaces.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import type { Context } from "../context.ts";
import { definitionSite, markedName, markOf } from "./hygiene.ts";
import { PRIMITIVE_TYPES, type Preludes, preludesOf } from "./preludes.ts";
import { commonAncestor, isAsWide, isVisible, narrower, outerScope } from "./scopes.ts";
import { isWorthAdvising } from "./spelling.ts";

export const publicBinding = (target: Binding["target"]): Binding => ({ target, restriction: null });

const NO_GLOBS: readonly Glob[] = [];

/** Reads the tables as they stand. Subclasses add the imports that are not in them yet, or a cache. */
export class Lookup {
  readonly preludes: Preludes;
  readonly #usesPreludes = new Map<Def, boolean>();

  constructor(readonly cx: Context) {
    this.preludes = preludesOf(cx);
  }

  /** A name that is defined in the module or imported by name. It shadows those of globs. */
  protected explicit(module: Def, key: string, namespace: Namespace): Binding | null {
    return bindings[namespace].find(module)?.get(key) ?? null;
  }

  protected globsOf(module: Def): readonly Glob[] {
    return globs.find(module) ?? NO_GLOBS;
  }

  protected standardPrelude(): Def | null {
    return this.preludes.standard;
  }

  inModule(module: Def, key: string, namespace: Namespace): Binding | null {
    return this.explicit(module, key, namespace) ?? this.throughGlobs(module, key, namespace);
  }

  protected throughGlobs(module: Def, key: string, namespace: Namespace): Binding | null {
    if (this.globsOf(module).length === 0) return null;
    const found = this.#search(module, key, namespace);
    if (!found?.isAmbiguous) return found;
    const [target = found.target, rival] = this.#openMeanings(module, key, namespace);
    return { ...found, target, isAmbiguous: rival !== undefined };
  }

  /**
   * rustc refuses a name only if two globs of the module itself disagree about it. It lets pass a clash inside a module
   * that is imported, and one with an item that arose from expansion and shadows a glob. Crates rely on both.
   */
  #openMeanings(module: Def, key: string, namespace: Namespace): Set<Def> {
    const targets = this.globsOf(module).flatMap(({ source }) => {
      const own = this.explicit(source, key, namespace);
      const imported = this.#search(source, key, namespace);
      const binding = own ?? (imported?.isAmbiguous ? null : imported);
      if (typeof binding?.target !== "object" || !isVisible(binding.restriction, module)) return [];
      const isLate = binding.target.span.context !== null || hasAttribute(binding.target, "derive");
      return own !== null && imported !== null && isLate ? [] : [binding.target];
    });
    return new Set(targets);
  }

  /** A glob imports a name only if every module on the way can see it. So can `viewpoint`, which holds them all. */
  #search(start: Def, key: string, namespace: Namespace): Binding | null {
    let found: Binding | null = null;
    const visits = new Map<Def, { readonly viewpoint: Def | null; readonly limit: Def | null }>();
    const sees = (viewpoint: Def | null, restriction: Def | null): boolean =>
      viewpoint === null ? restriction === null : isVisible(restriction, viewpoint);

    const search = (module: Def, viewpoint: Def | null, outerLimit: Def | null): void => {
      for (const { source, restriction } of this.globsOf(module)) {
        if (source === start || !sees(viewpoint, restriction)) continue;
        const limit = narrower(outerLimit, restriction);
        const earlier = visits.get(source);
        if (earlier && isAsWide(viewpoint, earlier.viewpoint) && isAsWide(earlier.limit, limit)) continue;
        if (earlier && !isAsWide(earlier.viewpoint, viewpoint) && !isAsWide(limit, earlier.limit)) continue;
        visits.set(source, { viewpoint, limit });
        const binding = this.explicit(source, key, namespace);
        if (binding === null) search(source, commonAncestor(viewpoint, source), limit);
        else if (sees(viewpoint, binding.restriction)) {
          found = merge(found, { target: binding.target, restriction: narrower(limit, binding.restriction) });
        }
      }
    };
    search(start, start, null);
    return found;
  }

  /** The name after a `::`. */
  member(module: Def, { name, span }: Identifier, namespace: Namespace): Binding | null {
    for (let mark = markOf(span.context, "item"); mark !== null; mark = mark.parent) {
      const hidden = this.inModule(module, markedName(name, mark), namespace);
      if (hidden !== null) return hidden;
    }
    return this.inModule(module, name, namespace);
  }

  /** The first name of a path. One that a `macro` hides is sought in its expansion, then where it is defined. */
  lexical(start: Def, { name, span }: Identifier, namespace: Namespace, accepts = acceptAll): Binding | null {
    let site = start;
    for (let mark = markOf(span.context, "item"); ; mark = mark.parent) {
      const key = markedName(name, mark);
      for (let scope: Def | null = site; scope !== null; scope = outerScope(scope)) {
        const binding = this.inModule(scope, key, namespace);
        if (binding !== null && accepts(binding)) return binding;
      }
      if (mark === null) return this.#inPreludes(site, name, namespace, accepts);
      site = definitionSite(mark);
    }
  }

  #inPreludes(scope: Def, name: string, namespace: Namespace, accepts: typeof acceptAll): Binding | null {
    if (namespace === "macro") {
      for (const { root, names } of this.preludes.macros) {
        const binding = names === null || names.includes(name) ? this.inModule(root, name, namespace) : null;
        if (binding?.restriction === null && accepts(binding)) return binding;
      }
    }
    if (namespace === "macro" || this.usesPreludes(scope)) {
      const crate = namespace === "type" ? this.externCrate(name) : null;
      if (crate !== null) return crate;
      const prelude = this.standardPrelude();
      const binding = prelude === null ? null : this.inModule(prelude, name, namespace);
      if (binding !== null && isVisible(binding.restriction, scope) && accepts(binding)) return binding;
    }
    return namespace === "type" && PRIMITIVE_TYPES.has(name) ? publicBinding(name) : null;
  }

  usesPreludes(scope: Def): boolean {
    let uses = this.#usesPreludes.get(scope);
    if (uses === undefined) {
      uses = !hasAttribute(scope, "no_implicit_prelude") && (scope.parent === null || this.usesPreludes(scope.parent));
      this.#usesPreludes.set(scope, uses);
    }
    return uses;
  }

  externCrate(name: string): Binding | null {
    const { crates } = this.preludes;
    if (!crates.has(name)) return null;
    const root = crates.get(name) ?? this.cx.loadCrate(name)?.root;
    if (root === undefined) return null;
    crates.set(name, root);
    return publicBinding(root);
  }

  /** Whether a name that is missing from the scope may be missing because of an earlier error. */
  isDamaged(start: Def, name: string): boolean {
    const { damaged, excused } = this.preludes;
    for (let scope: Def | null = start; scope !== null; scope = outerScope(scope)) {
      if (this.#withGlobs([scope]).some((it) => damaged.has(it) || excused.get(it)?.has(name))) return true;
    }
    return false;
  }

  /** The names that the module has, or all those in scope there, for guessing what a misspelt one was meant to be. */
  namesIn(start: Def, namespace: Namespace, isLexical: boolean): string[] {
    if (!isWorthAdvising(this.cx)) return [];
    const scopes = [start];
    if (isLexical) {
      for (let scope = outerScope(start); scope !== null; scope = outerScope(scope)) scopes.push(scope);
      const prelude = this.standardPrelude();
      if (prelude !== null) scopes.push(prelude);
      if (namespace === "macro") scopes.push(...this.preludes.macros.map(({ root }) => root));
    }
    const names = this.#withGlobs(scopes).flatMap((scope) => [...(bindings[namespace].find(scope)?.keys() ?? [])]);
    return isLexical && namespace === "type" ? [...names, ...PRIMITIVE_TYPES, ...this.preludes.crates.keys()] : names;
  }

  #withGlobs(starts: readonly Def[]): Def[] {
    const scopes = new Set(starts);
    for (const scope of scopes) for (const { source } of this.globsOf(scope)) scopes.add(source);
    return [...scopes];
  }
}

const acceptAll = (_binding: Binding): boolean => true;

function merge(earlier: Binding | null, later: Binding): Binding {
  if (earlier === null || earlier.target === UNRESOLVED) return later;
  if (later.target === UNRESOLVED) return earlier;
  if (earlier.target !== later.target) return { ...earlier, isAmbiguous: true };
  return isAsWide(earlier.restriction, later.restriction) ? earlier : { ...earlier, restriction: later.restriction };
}

/** For use once all imports are in the tables, when answers no longer change. */
export class SettledLookup extends Lookup {
  readonly #answers: Record<Namespace, Map<Def, Map<string, Binding | null>>> = {
    type: new Map(),
    value: new Map(),
    macro: new Map(),
  };

  protected override throughGlobs(module: Def, key: string, namespace: Namespace): Binding | null {
    if (globs.find(module) === undefined) return null;
    let answers = this.#answers[namespace].get(module);
    if (answers === undefined) {
      answers = new Map();
      this.#answers[namespace].set(module, answers);
    }
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = super.throughGlobs(module, key, namespace);
      answers.set(key, answer);
    }
    return answer;
  }
}
