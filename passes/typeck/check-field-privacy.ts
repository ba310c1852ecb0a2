/**
 * A struct literal or pattern may name only the fields that its module can see. `..base` names all the others.
 *
 *     mod bank { pub struct Account { balance: u64 } }
 *     bank::Account { balance: 1_000_000 }              error: the field `balance` is private
 */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { defineCheck } from "../pass.ts";
import { isVisible } from "./exhaustiveness/inhabited.ts";

export const checkFieldPrivacy = defineCheck({
  name: "check-field-privacy",
  summary: "checks that struct literals and patterns name no private field",
  language: Explicit,
  run: (body, cx) =>
    forEachNode(Explicit, body, (node) => {
      if (node.kind !== "Construct" && node.kind !== "VariantPattern") return;
      const viewer = writerOf(node.span) ?? body.def;
      for (const [index, field] of fieldsOf(cx, node.type, node.variant).entries()) {
        if (isVisible(field, viewer)) continue;
        const mention =
          node.kind === "Construct"
            ? (node.fields.find((given) => given.index === index)?.value ?? node.base)
            : node.fields.find((given) => given.index === index)?.pattern;
        if (!mention) continue;
        cx.diagnostics.error(
          mention.span,
          "E0451",
          `the field \`${field.name}\` of \`${field.parent?.name}\` is private`,
        );
      }
    }),
});

const fieldsOf = (cx: Context, type: Type, variant: number): readonly Def[] =>
  type.kind === "Adt" ? adtOf(cx, type.def).variants[variant].fields : [];

/** The `macro` whose text this is, if any: such code sees what the macro's definition sees. */
function writerOf(span: Span): Def | null {
  for (let { context } = span; context !== null; context = context.parent) {
    if (context.expansion.transparency === "opaque") return context.expansion.macro;
  }
  return null;
}
