/**
 * Looks names up while imports are still unresolved, resolving each import when a lookup first runs into it.
 *
 * Imports may depend on each other in circles. One that is being resolved counts as absent, and a failure that rests
 * on that assumption is remembered only until some import succeeds.
 */

import type { Def } from "../../../ir/def.ts";
import { type Binding, type Glob, NAMESPACES, type Namespace } from "../../../ir/syntax/namespaces.ts";
import { restrictions } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { Lookup } from "../../../sema/names/lookup.ts";
import { type Arrival, canName, follow, holdsNames, type Route } from "../../../sema/names/routes.ts";
import { narrower, outerScope } from "../../../sema/names/scopes.ts";
import { type ExpansionState, expansionOf, type Import } from "./state.ts";
import { TextualLookup } from "./textual-scope.ts";

type Answer =
  | { readonly kind: "running" }
  | { readonly kind: "certain"; readonly binding: Binding | null }
  | { readonly kind: "doubtful"; readonly successes: number };

export const routeOf = ({ scope, isGlobal }: Import, names: Route["names"]): Route => ({
  scope,
  isGlobal,
  isImport: true,
  names,
});

/** Remembers its answers, so it serves only until more items are defined. */
export class ImportLookup extends Lookup {
  readonly textual = new TextualLookup();
  /** How far the prefix of each import got. */
  readonly arrivals = new Map<Import, Arrival>();
  readonly #state: ExpansionState;
  readonly #answers: Record<Namespace | "prefix", Map<Import, Answer>> = {
    prefix: new Map(),
    type: new Map(),
    value: new Map(),
    macro: new Map(),
  };
  readonly #globs = new Map<Def, readonly Glob[]>();
  #successes = 0;
  #doubts = 0;

  constructor(cx: Context) {
    super(cx);
    this.#state = expansionOf(cx);
  }

  protected override explicit(module: Def, key: string, namespace: Namespace): Binding | null {
    const defined = super.explicit(module, key, namespace);
    if (defined !== null) return defined;
    for (const entry of this.#state.importsByScope.get(module)?.singles.get(key) ?? []) {
      const binding = this.imported(entry, namespace);
      if (binding === null || !canName(entry.scope, entry.single?.source ?? entry.prefix[0], binding)) continue;
      return { target: binding.target, restriction: narrower(entry.restriction, binding.restriction) };
    }
    return null;
  }

  protected override globsOf(module: Def): readonly Glob[] {
    const entries = this.#state.importsByScope.get(module)?.globs;
    if (entries === undefined) return super.globsOf(module);
    const known = this.#globs.get(module);
    if (known !== undefined) return known;
    const resolved: Glob[] = [];
    for (const entry of entries) {
      const source = this.sourceOf(entry);
      if (source !== null) resolved.push({ source, restriction: entry.restriction });
    }
    if (resolved.length === entries.length) this.#globs.set(module, resolved);
    return resolved;
  }

  protected override standardPrelude(): Def | null {
    const { preludeImport } = this.#state;
    return preludeImport === null ? null : this.sourceOf(preludeImport);
  }

  /** The module, enum or trait that an import takes names from. */
  sourceOf(entry: Import): Def | null {
    if (entry.prefix.length === 0) return entry.span.edition === 2015 ? this.cx.crate.root : null;
    const binding = this.#settle("prefix", entry, () => {
      const arrival = follow(this, routeOf(entry, entry.prefix), "type");
      this.arrivals.set(entry, arrival);
      return arrival.length === entry.prefix.length ? arrival.binding : null;
    });
    return binding !== null && holdsNames(binding.target) ? binding.target : null;
  }

  /** What a single import finds in its source, whether or not it may see it. */
  imported(entry: Import, namespace: Namespace): Binding | null {
    const { single, prefix } = entry;
    if (single === null || (single.isTypeOnly && namespace !== "type")) return null;
    return this.#settle(namespace, entry, () => {
      const { source } = single;
      if (prefix.length > 0 && source.name !== "super") {
        const module = this.sourceOf(entry);
        return module === null ? null : this.member(module, source, namespace);
      }
      const mayBeTextual = namespace === "macro" && !entry.isGlobal && source.span.edition !== 2015;
      const macro = mayBeTextual ? this.textual.find(entry.textual, source.name) : null;
      if (macro !== null) return { target: macro, restriction: restrictions.find(macro) ?? null };
      const { length, binding } = follow(this, routeOf(entry, [...prefix, source]), namespace);
      return length > prefix.length ? binding : null;
    });
  }

  /** Whether a name in scope is imported from something that does not exist yet, and so may turn out to be a macro. */
  awaitsImport(start: Def, key: string): boolean {
    for (let scope: Def | null = start; scope !== null; scope = outerScope(scope)) {
      const entries = this.#state.importsByScope.get(scope)?.singles.get(key) ?? [];
      if (entries.some((entry) => NAMESPACES.every((namespace) => !this.imported(entry, namespace)))) return true;
    }
    return false;
  }

  #settle(question: Namespace | "prefix", entry: Import, compute: () => Binding | null): Binding | null {
    const answers = this.#answers[question];
    const answer = answers.get(entry);
    if (answer?.kind === "certain") return answer.binding;
    if (answer?.kind === "running" || answer?.successes === this.#successes) {
      this.#doubts++;
      return null;
    }
    answers.set(entry, { kind: "running" });
    const doubts = this.#doubts;
    const binding = compute();
    if (binding !== null) this.#successes++;
    const isCertain = binding !== null || doubts === this.#doubts;
    answers.set(entry, isCertain ? { kind: "certain", binding } : { kind: "doubtful", successes: this.#successes });
    return binding;
  }
}
