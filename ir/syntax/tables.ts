/** What expansion and name resolution leave for the later stages. */

import type { Form, Node } from "../../nanopass/index.ts";
import type { Def } from "../def.ts";
import { Table } from "../table.ts";
import type { Meta } from "./attribute.ts";
import type { Resolved } from "./resolved.ts";

export const declarations = new Table<Node<typeof Resolved, "Declaration">>("declaration");

/** For each function, constant, static and anonymous constant that has one. Closures stay in their owner's body. */
export const resolvedBodies = new Table<Form<typeof Resolved, "Body">>("resolved-body");

/** Absent when there are none. A crate's are on its root. `unsafe(…)` is unwrapped, and documentation is dropped. */
export const metas = new Table<readonly Meta[]>("attributes");

/** The module outside which a definition is private. Absent when it is public. */
export const restrictions = new Table<Def>("restriction");

/** On a crate's root. */
export const langItems = new Table<ReadonlyMap<string, Def>>("lang-items");

/** On a crate's root: the function that `main` names there, or the `main` of the test harness. */
export const entryPoints = new Table<Def>("entry-point");

export function attributeOf(def: Def, name: string): Meta | undefined {
  return metas.find(def)?.find((meta) => meta.name === name);
}

export const hasAttribute = (def: Def, name: string): boolean => attributeOf(def, name) !== undefined;
