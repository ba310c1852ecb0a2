/** What the lints of unused things learn as a crate is checked. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import { perContext } from "../../../sema/query.ts";
import type { Import } from "../../expand/loop/state.ts";
import { nameWithin } from "../lint.ts";

export class Usage {
  /** For each item, the definitions that it uses. */
  readonly uses = new Map<Def, Set<Def>>();
  readonly usedImports = new Set<Import>();
  /** For each item, the scopes in which it names each method or associated item. */
  readonly members = new Map<Def, Map<string, Set<Def>>>();
  readonly names = new Map<Def, Span>();

  usesOf(user: Def): Set<Def> {
    const uses = this.uses.get(user) ?? new Set();
    this.uses.set(user, uses);
    return uses;
  }

  noteMember(user: Def, name: string, scope: Def): void {
    const members = this.members.get(user) ?? new Map<string, Set<Def>>();
    this.members.set(user, members.set(name, (members.get(name) ?? new Set<Def>()).add(scope)));
  }

  /** Where a definition's name is written, which for a macro's item may be in the call. */
  nameSpanOf(def: Def): Span {
    return this.names.get(def) ?? nameWithin(def.span, def.name);
  }
}

export const usageOf = perContext(() => new Usage());

/** An array's length, an `impl Trait` or a closure counts as part of the item round it. */
export function itemOf(def: Def): Def {
  const isPart = [
    "AnonymousConst",
    "Opaque",
    "Closure",
    "Coroutine",
    "InlineConst",
    "Block",
    "Field",
    "Variant",
  ].includes(def.kind);
  return def.parent !== null && (isPart || def.kind.endsWith("Parameter")) ? itemOf(def.parent) : def;
}
