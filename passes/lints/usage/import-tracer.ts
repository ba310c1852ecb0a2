/** Looks names up as resolution does, and marks the imports that they come through. */

import type { Def } from "../../../ir/def.ts";
import { type Binding, bindings, globs, type Namespace } from "../../../ir/syntax/namespaces.ts";
import type { Context } from "../../../sema/context.ts";
import { SettledLookup } from "../../../sema/names/lookup.ts";
import { follow, holdsNames } from "../../../sema/names/routes.ts";
import { outerScope } from "../../../sema/names/scopes.ts";
import { perContext } from "../../../sema/query.ts";
import { routeOf } from "../../expand/loop/import-lookup.ts";
import { expansionOf, type Import } from "../../expand/loop/state.ts";
import { usageOf } from "./usage.ts";

class ImportTracer extends SettledLookup {
  readonly plain = new SettledLookup(this.cx);
  readonly #traced = new Set<string>();
  readonly #sources = new Map<Import, Def | null>();

  override inModule(module: Def, key: string, namespace: Namespace): Binding | null {
    const binding = this.plain.inModule(module, key, namespace);
    const imports = binding && expansionOf(this.cx).importsByScope.get(module);
    if (!imports || !this.#isNew(`${module.index} ${namespace} ${key}`)) return binding;
    const { usedImports } = usageOf(this.cx);
    if (bindings[namespace].find(module)?.has(key)) {
      for (const entry of imports.singles.get(key) ?? []) usedImports.add(entry);
    } else {
      for (const entry of imports.globs) {
        const source = this.#sourceOf(entry);
        if (source !== null && this.inModule(source, key, namespace) !== null) usedImports.add(entry);
      }
    }
    return binding;
  }

  /** Marks the imports that bring a trait into scope, under any name. */
  traceTrait(start: Def, trait: Def): void {
    for (let scope: Def | null = start; scope !== null; scope = outerScope(scope)) {
      if (!this.#isNew(`${scope.index} trait ${trait.id}`)) return;
      const modules = new Set([scope]);
      for (const module of modules) {
        for (const { source } of globs.find(module) ?? []) modules.add(source);
        for (const [key, { target }] of bindings.type.find(module) ?? [])
          if (target === trait) this.inModule(scope, key, "type");
      }
    }
  }

  #isNew(question: string): boolean {
    return this.#traced.size < this.#traced.add(question).size;
  }

  #sourceOf(glob: Import): Def | null {
    let source = this.#sources.get(glob);
    if (source === undefined) {
      const target =
        glob.prefix.length === 0
          ? this.cx.crate.root
          : follow(this.plain, routeOf(glob, glob.prefix), "type").binding?.target;
      source = target !== undefined && holdsNames(target) ? target : null;
      this.#sources.set(glob, source);
    }
    return source;
  }
}

export const importTracerOf = perContext((cx: Context) => new ImportTracer(cx));
