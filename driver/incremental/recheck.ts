/**
 * Spares a process that checks one crate many times the functions that an edit has not touched. A sealed function is
 * passed over if its last check found nothing to say, and both its body and the crate's outline are as they were.
 */

import type { Def } from "../../ir/def.ts";
import { usageOf } from "../../passes/lints/usage/usage.ts";
import type { Context } from "../../sema/context.ts";
import type { Snapshot, Survey } from "./survey.ts";

/** What a check without errors leaves. */
export interface Verdicts {
  readonly snapshot: Snapshot;
  /** For each function that drew no warning, what its types showed it to use. The crate's lints need that. */
  readonly clean: ReadonlyMap<string, readonly string[]>;
}

export class Recheck {
  readonly #spared = new Set<Def>();
  readonly #warned = new Set<Def>();

  constructor(
    private readonly cx: Context,
    readonly survey: Survey,
    earlier: Verdicts | null,
  ) {
    const unchanged = earlier && survey.since(earlier.snapshot)?.unchanged;
    for (const [name, uses] of earlier?.clean ?? []) {
      if (!unchanged?.has(name)) continue;
      const def = survey.names.find(name);
      this.#spared.add(def);
      for (const used of uses) usageOf(cx).usesOf(def).add(survey.names.find(used));
    }
  }

  ifChanged(owner: Def, check: () => void): void {
    const { all, findings } = this.cx.diagnostics;
    const [def, said] = [this.survey.sealed.get(owner) ?? owner, all.length + findings.length];
    if (!this.#spared.has(def)) check();
    if (all.length + findings.length > said) this.#warned.add(def);
  }

  /** To be asked once every check of bodies has passed, and before the crate's lints add to the uses. */
  get verdicts(): Verdicts {
    const { names, sealed, snapshot } = this.survey;
    const usesOf = (def: Def): string[] => [...(usageOf(this.cx).uses.get(def) ?? [])].map((used) => names.of(used));
    const clean = [...sealed.values()].filter((def) => !this.#warned.has(def));
    return { snapshot, clean: new Map(clean.map((def) => [names.of(def), usesOf(def)])) };
  }
}
