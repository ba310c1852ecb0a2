/** Reads attributes, and moves them to the table of their definition. */

import type { Def } from "../../../ir/def.ts";
import type { Attribute, Meta } from "../../../ir/syntax/attribute.ts";
import type { Path } from "../../../ir/syntax/nodes.ts";
import { attributeOf, metas } from "../../../ir/syntax/tables.ts";
import type { Context } from "../../../sema/context.ts";
import { attributeName, metaOf } from "../../syntax/meta.ts";
import { expansionOf, type Place } from "./state.ts";

export const findAttribute = (attributes: readonly Attribute[], name: string): Attribute | undefined =>
  attributes.find((attribute) => attributeName(attribute) === name);

export function findMeta(cx: Context, attributes: readonly Attribute[], name: string): Meta | null {
  const attribute = findAttribute(attributes, name);
  return attribute === undefined ? null : metaOf(attribute, cx.diagnostics);
}

export function addMeta(def: Def, meta: Meta | null): void {
  if (meta !== null) metas.set(def, [...(metas.find(def) ?? []), meta]);
}

/** They say nothing that a user of the library needs, and there are tens of thousands. */
const LIBRARY_NOTES = new Set(["stable", "rustc_const_stable", "allow"]);

export function recordAttributes(cx: Context, def: Def, attributes: readonly Attribute[], place: Place): void {
  for (const attribute of attributes) {
    const name = attributeName(attribute);
    if (name === "doc" || (cx.crate.isLibrary && LIBRARY_NOTES.has(name))) continue;
    if (hasComputedValue(attribute)) expansionOf(cx).attributes.push({ def, attribute, place });
    else addMeta(def, metaOf(attribute, cx.diagnostics));
  }
  if (cx.crate.isLibrary) inheritInstability(def, attributes);
}

/** What the library does not mark is as unstable as its parent. */
function inheritInstability(def: Def, attributes: readonly Attribute[]): void {
  const inherited =
    def.parent === null || def.kind.endsWith("Parameter") ? undefined : attributeOf(def.parent, "unstable");
  if (inherited && !findAttribute(attributes, "stable") && !findAttribute(attributes, "unstable"))
    addMeta(def, inherited);
}

export function hasComputedValue({ path, tokens }: Attribute): boolean {
  const [first] = tokens;
  const isWrapped = path[0].name === "unsafe" && first?.kind === "Delimited";
  const trees = isWrapped ? first.trees.slice(1) : tokens;
  return trees[0]?.text === "=" && (trees.length > 2 || trees[1]?.kind === "Fragment");
}

export function pathOfAttribute({ path, span }: Attribute): Path {
  const segments = path.map((name) => ({ kind: "Segment", name, arguments: null }) as const);
  return { kind: "PlainPath", span, isGlobal: false, segments };
}
