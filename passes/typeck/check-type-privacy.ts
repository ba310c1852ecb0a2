/**
 * A public function may return a private type, but only code that could name the type may handle a value of it.
 *
 *     mod vault { struct Key; pub fn open() -> Key { Key } }
 *     vault::open();                                             error: the type `Key` is private
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { isAccessible } from "../../sema/items/declarations.ts";
import { defineCheck } from "../pass.ts";

export const checkTypePrivacy = defineCheck({
  name: "check-type-privacy",
  summary: "checks that no value has a type that is private to another module",
  language: Explicit,
  run: (body, cx) => {
    const seen = new Set<Type>();
    const visit = (type: Type, span: Span): void => {
      // The arguments of these are only those of the function that they are written in.
      if (seen.has(type) || type.kind === "Closure" || type.kind === "Coroutine" || type.kind === "Opaque") return;
      seen.add(type);
      if (
        (type.kind === "Adt" || type.kind === "Trait") &&
        !type.def.crate.isLibrary &&
        !isAccessible(type.def, body.def, span)
      )
        reportPrivateType(cx, type.def, span);
      for (const part of type.args) visit(part, span);
    };
    forEachNode(Explicit, body, (node) => {
      if ("type" in node && "span" in node) visit(node.type, node.span);
    });
  },
});

export function reportPrivateType({ diagnostics }: Context, def: Def, span: Span): void {
  diagnostics.error(span, null, `the type \`${def.name}\` is private`, {
    secondary: [{ span: def.span, message: "this is not visible from here" }],
  });
}
