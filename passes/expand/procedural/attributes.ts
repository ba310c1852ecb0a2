/**
 * Expands an item that has attributes unknown to the compiler. They are read from the first to the last: a derive makes
 * its helpers known, and any other unknown attribute is a macro that replaces the item.
 */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Item, MacroCall, Path } from "../../../ir/syntax/nodes.ts";
import { perContext } from "../../../sema/query.ts";
import { attributeName, derivePathsOf } from "../../syntax/meta.ts";
import { pathOfAttribute } from "../loop/attributes.ts";
import { Expander } from "../loop/expander.ts";
import { type Hole, macros, type Place } from "../loop/state.ts";
import type { Outputs } from "../macros/output.ts";
import { isKnownAttribute, validateAttribute } from "../validate/attributes.ts";
import { proceduralMacros } from "./declarations.ts";
import { memberAttributes, withoutAttributes } from "./helpers.ts";
import { runMacro } from "./run.ts";
import { subjectOf } from "./subjects.ts";

export interface Attributed {
  readonly item: Item;
  /** Those of the derives that have already seen the item. */
  readonly helpers: readonly string[];
}

export const attributedItems = perContext(() => ({
  /** By the call that holds the item's place. */
  waiting: new Map<MacroCall, Attributed>(),
  /** By the hole that an attribute macro has filled. */
  helpers: new Map<number, readonly string[]>(),
}));

export const isUnknown = (attribute: Attribute): boolean =>
  !attribute.isInner && !isKnownAttribute(attributeName(attribute));

export const isDerive = (attribute: Attribute): boolean => attributeName(attribute) === "derive";

type ItemPosition = Extract<keyof Outputs, `${string}items`>;

export function expandAttributed(
  expander: Expander,
  { item, helpers: inherited }: Attributed,
  { id, place }: Hole,
  position: ItemPosition,
): readonly Item[] {
  const { cx } = expander;
  const pathsOf = (attributes: readonly Attribute[]): Path[] =>
    attributes.filter(isDerive).flatMap((attribute) => derivePathsOf(attribute, cx.diagnostics));
  const helpers = [...inherited];
  for (const [index, attribute] of item.attributes.entries()) {
    helpers.push(...helpersOf(expander, pathsOf([attribute]), place));
    const name = attributeName(attribute);
    if (!isUnknown(attribute) || helpers.includes(name)) continue;
    // A helper may also come before its derive.
    const hasty = new Expander(cx, "hasty");
    const later = hasty.attempt(() => helpersOf(hasty, pathsOf(item.attributes.slice(index)), place));
    if (typeof later !== "string" && later.includes(name)) continue;

    const macro = expander.resolve(pathOfAttribute(attribute), "attribute", place);
    if (proceduralMacros.find(macro) === undefined) {
      const renamed = { ...attribute, path: [{ name: macros.get(macro).name, span: attribute.span }] };
      if (isUnknown(renamed)) cx.diagnostics.unsupported(attribute.span, `the attribute \`${name}\``);
      return [{ ...item, attributes: item.attributes.with(index, renamed) }];
    }
    const derives = item.attributes.slice(0, index).filter(isDerive);
    const derived = expander.derive(item, pathsOf(derives), place);
    const [first] = attribute.tokens;
    if (first?.text === "=") cx.diagnostics.fatal(attribute.span, null, "an attribute macro cannot be given a value");
    const parameters = first?.kind === "Delimited" ? first.trees : [];
    const output = runMacro(cx, position, macro, attribute.span, subjectOf(cx, [attribute, ...derives]), parameters);
    attributedItems(cx).helpers.set(id, helpers);
    return [...output, ...derived];
  }
  for (const attribute of memberAttributes(item))
    if (isUnknown(attribute) && !helpers.includes(attributeName(attribute))) validateAttribute(cx, attribute);
  return [withoutAttributes(item, isUnknown)];
}

const helpersOf = (expander: Expander, derives: readonly Path[], place: Place): string[] =>
  derives.flatMap((path) => proceduralMacros.find(expander.resolve(path, "derive", place))?.helpers ?? []);
