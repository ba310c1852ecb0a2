/** Facts about place expressions that hold in every typed language, before and after their overloading is spelled out. */

import { WithPlainPatterns } from "../../ir/typed/elaborating.ts";
import * as types from "../../ir/types/make.ts";
import { type AnyNode, forEachNode } from "../../nanopass/index.ts";
import { isBox } from "../../sema/items.ts";
import type { Typed } from "./build.ts";

type Projection =
  | { readonly kind: "Dereference"; readonly operand: Typed }
  | { readonly kind: "Index"; readonly base: Typed; readonly index: Typed };

export function isBuiltIn(place: Projection): boolean {
  if (place.kind === "Index") {
    const { kind } = place.base.type;
    return (kind === "Array" || kind === "Slice") && place.index.type === types.usize;
  }
  const { type } = place.operand;
  return type.kind === "Pointer" || type.kind === "Reference" || isBox(type);
}

/** Writing through a raw pointer or a shared reference asks nothing of the place that holds it. */
export const passesOnMutation = ({ type }: Typed): boolean =>
  type.kind !== "Pointer" && (type.kind !== "Reference" || type.mutable);

export function borrowsMutably(pattern: AnyNode): boolean {
  let found = false;
  forEachNode(WithPlainPatterns, pattern, (node) => {
    found ||= node.kind === "BindingPattern" && node.mode === "ref mut";
  });
  return found;
}
