/** `macro_rules!` macros are in scope from their definition to the end of the enclosing block or module. */

import type { Def } from "../../../ir/def.ts";

/** A link without a macro stands for a hole. When the hole is filled, the macros defined there are chained behind it. */
export interface TextualScope {
  readonly macro: Def | null;
  earlier: TextualScope | null;
}

/** Remembers its answers, so it serves for one round only. */
export class TextualLookup {
  readonly #answers = new Map<string, Map<TextualScope, Def | null>>();

  find(start: TextualScope, name: string): Def | null {
    let answers = this.#answers.get(name);
    if (answers === undefined) {
      answers = new Map();
      this.#answers.set(name, answers);
    }
    let found: Def | null | undefined;
    for (let link: TextualScope | null = start; link !== null && found === undefined; link = link.earlier) {
      found = link.macro?.name === name ? link.macro : answers.get(link);
    }
    answers.set(start, found ?? null);
    return found ?? null;
  }
}
