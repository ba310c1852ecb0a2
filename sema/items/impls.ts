/** Finds impls by their trait and by the outermost constructor of their `Self`. */

import type { Crate, Def } from "../../ir/def.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Table } from "../../ir/table.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { memoize } from "../query.ts";
import { membersOf } from "./declarations.ts";
import { implementedTrait, typeOf } from "./type-of.ts";

/**
 * The index holds numbers and strings only, so that reading it decodes no definition. A crate's root maps each trait
 * to its first impl there, and that impl maps each kind of `Self` to all the trait's impls for it.
 */
const firstImpls = new Table<ReadonlyMap<string, number>>("first impls");
const implGroups = new Table<ReadonlyMap<string, readonly number[]>>("impl groups");

const INHERENT = "inherent";
export const BLANKET = "";

const keyOfDef = (def: Def): string => `${def.crate.identity}:${def.index}`;

/** Types with different keys cannot be equal. A type that might turn out to be any other has the blanket key. */
export function keyOfType(type: Type): string {
  switch (type.kind) {
    case "Adt":
    case "Foreign":
      return keyOfDef(type.def);
    case "Integer":
    case "Float":
      return type.name;
    case "Dynamic":
      return type.principal ? keyOfDef(type.principal.def) : "dyn";
    case "Reference":
    case "Pointer":
      return type.mutable ? `mutable ${type.kind}` : type.kind;
    case "Tuple":
      return `Tuple ${type.args.length}`;
    case "Value":
      return String(type.value);
    case "Unevaluated":
    case "Parameter":
    case "Projection":
    case "Opaque":
    case "Variable":
    case "Error":
      return BLANKET;
    default:
      return type.kind;
  }
}

/** Builds the tables that let other crates find this one's impls. Runs once, after name resolution. */
export function indexImpls(cx: Context): void {
  const byTrait = new Map<string, { first: Def; groups: Map<string, number[]> }>();
  for (const impl of cx.crate.defs()) {
    if (impl.kind !== "Impl" || hasAttribute(impl, "rustc_reservation_impl")) continue;
    const trait = implementedTrait(cx, impl);
    const traitKey = trait ? keyOfDef(trait.def) : INHERENT;
    const entry = byTrait.get(traitKey) ?? { first: impl, groups: new Map<string, number[]>() };
    byTrait.set(traitKey, entry);
    const key = keyOfType(typeOf(cx, impl));
    const group = entry.groups.get(key) ?? [];
    entry.groups.set(key, group);
    group.push(impl.index);
  }
  for (const { first, groups } of byTrait.values()) implGroups.set(first, groups);
  firstImpls.set(cx.crate.root, new Map([...byTrait].map(([key, { first }]) => [key, first.index])));
}

/** The impls of one trait in all crates. */
export class ImplSet {
  readonly #crates: (readonly [Crate, ReadonlyMap<string, readonly number[]>])[] = [];
  readonly #found = new Map<string, readonly Def[]>();

  constructor(cx: Context, traitKey: string) {
    for (const crate of cx.crates) {
      const first = firstImpls.find(crate.root)?.get(traitKey);
      if (first !== undefined) this.#crates.push([crate, implGroups.get(crate.def(first))]);
    }
  }

  /** Those written for this very constructor. */
  specificTo(self: Type): readonly Def[] {
    if (self.kind === "Variable" && self.sort !== "general") {
      const pattern = self.sort === "integer" ? /^[iu](\d+|size)$/ : /^f\d+$/;
      return this.#remember(self.sort, (groups) =>
        [...groups].flatMap(([key, group]) => (pattern.test(key) ? group : [])),
      );
    }
    const key = keyOfType(self);
    return key === BLANKET ? [] : this.#remember(key, (groups) => groups.get(key) ?? []);
  }

  get blanket(): readonly Def[] {
    return this.#remember(BLANKET, (groups) => groups.get(BLANKET) ?? []);
  }

  get all(): readonly Def[] {
    return this.#remember("all", (groups) => [...groups.values()].flat());
  }

  #remember(key: string, pick: (groups: ReadonlyMap<string, readonly number[]>) => readonly number[]): readonly Def[] {
    let found = this.#found.get(key);
    if (found === undefined) {
      found = this.#crates.flatMap(([crate, groups]) => pick(groups).map((index) => crate.def(index)));
      this.#found.set(key, found);
    }
    return found;
  }
}

/** With null for the trait, the inherent impls. */
export const implsOf = memoize((cx, trait: Def | null) => new ImplSet(cx, trait ? keyOfDef(trait) : INHERENT));

/** Every trait that has an impl in some crate. */
export function implementedTraits(cx: Context): Def[] {
  const firsts = cx.crates.flatMap((crate) =>
    [...(firstImpls.find(crate.root)?.values() ?? [])].map((index) => crate.def(index)),
  );
  return [...new Set(firsts.flatMap((impl) => implementedTrait(cx, impl)?.def ?? []))];
}

const membersByName = memoize((_cx, impls: readonly Def[]) => {
  const byName = new Map<string, Def[]>();
  for (const member of impls.flatMap(membersOf)) {
    if (member.kind === "TypeAlias") continue;
    const namesakes = byName.get(member.name);
    if (namesakes === undefined) byName.set(member.name, [member]);
    else if (namesakes.at(-1)?.parent !== member.parent) namesakes.push(member);
  }
  return byName;
});

/** The functions and constants of that name in the inherent impls for a type's constructor. */
export function inherentMembers(cx: Context, self: Type, name: string): readonly Def[] {
  const impls = implsOf(cx, null).specificTo(self);
  return (impls.length > 0 && membersByName(cx, impls).get(name)) || [];
}
