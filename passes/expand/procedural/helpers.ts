/** Finds and removes attributes in the places where those of a derive may stand. */

import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Item } from "../../../ir/syntax/nodes.ts";

interface Owner {
  readonly attributes: readonly Attribute[];
}

/** The attributes of a data type's parameters, variants and fields. */
export function memberAttributes(item: Item): Attribute[] {
  if (item.kind !== "Struct" && item.kind !== "Union" && item.kind !== "Enum") return [];
  const members: readonly Owner[] =
    item.kind === "Enum" ? item.variants.flatMap((variant) => [variant, ...variant.fields]) : item.fields;
  return [...item.generics.parameters, ...members].flatMap(({ attributes }) => attributes);
}

/** Removes them from the item and from its members. */
export function withoutAttributes(item: Item, isRemoved: (attribute: Attribute) => boolean): Item {
  const bare = <Node extends Owner>(node: Node): Node => ({
    ...node,
    attributes: node.attributes.filter((attribute) => !isRemoved(attribute)),
  });
  if (item.kind !== "Struct" && item.kind !== "Union" && item.kind !== "Enum") return bare(item);
  const generics = { ...item.generics, parameters: item.generics.parameters.map(bare) };
  if (item.kind !== "Enum") return { ...bare(item), generics, fields: item.fields.map(bare) };
  const variants = item.variants.map((variant) => ({ ...bare(variant), fields: variant.fields.map(bare) }));
  return { ...bare(item), generics, variants };
}
