/** The macros that a `proc-macro` crate declares, and the crate that stands for it among its users. */

import { Crate, type Def } from "../../../ir/def.ts";
import type { Meta } from "../../../ir/syntax/attribute.ts";
import { metas } from "../../../ir/syntax/tables.ts";
import { Table } from "../../../ir/table.ts";
import { bind } from "../loop/declare.ts";
import { macros } from "../loop/state.ts";
import type { Macro } from "../macros/macro.ts";

export interface ProceduralMacro {
  /** Among the macros that its crate's process serves. */
  readonly position: number;
  /** The attributes that a derive reads, and that mean nothing to the compiler. */
  readonly helpers: readonly string[];
}

export const proceduralMacros = new Table<ProceduralMacro>("procedural-macro");

export interface Declaration {
  readonly def: Def;
  readonly attribute: Meta;
  readonly role: Macro["role"];
  readonly name: string;
}

const ROLES: ReadonlyMap<string, Macro["role"]> = new Map([
  ["proc_macro", "function"],
  ["proc_macro_derive", "derive"],
  ["proc_macro_attribute", "attribute"],
]);

export const declaredMacros = (crate: Crate): Declaration[] =>
  [...crate.defs()].flatMap((def) =>
    (metas.find(def) ?? []).flatMap((attribute) => {
      const role = ROLES.get(attribute.name);
      const name = role === "derive" ? (attribute.items[0]?.name ?? "") : def.name;
      return role === undefined ? [] : [{ def, attribute, role, name }];
    }),
  );

/** It holds only the macros, so nothing that they are made with becomes part of a program that calls them. */
export function interfaceOf(implementation: Crate): Crate {
  const crate = new Crate(implementation.name, implementation.edition, false, implementation.metadata, true);
  const root = crate.define("Module", crate.name, null, implementation.root.span);
  declaredMacros(implementation).forEach(({ def, attribute, role, name }, position) => {
    const span = def.span.callSite;
    const macro = crate.define("Macro", name, root, span);
    const description = { builtin: "procedural", transparency: "transparent", hasLocalInnerMacros: false } as const;
    macros.set(macro, { ...description, name, span, role, rules: [] });
    proceduralMacros.set(macro, { position, helpers: attribute.items[1]?.items.map((helper) => helper.name) ?? [] });
    bind(root, name, "macro", { target: macro, restriction: null });
  });
  return crate;
}
