/**
 * Finds the statements that throw away a value that should be used.
 *
 *     file.write(bytes);     warning: this `Result` must be used
 */

import type { Def } from "../../ir/def.ts";
import { attributeOf } from "../../ir/syntax/tables.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { impliedBoundsOf } from "../../sema/items/predicates.ts";
import { isBox } from "../../sema/items.ts";
import { langNameOf } from "../../sema/lang-items.ts";
import { isEmpty } from "../typeck/exhaustiveness/inhabited.ts";
import { calleeOf, defineBodyLint, type Expr, partOf } from "./lint.ts";

interface Demand {
  /** A noun phrase for the value. */
  readonly what: string;
  readonly reason: string | null;
}

export const lintUnusedResults = defineBodyLint({
  name: "lint-unused-results",
  summary: "finds `#[must_use]` values that are thrown away, and statements that only name something",
  lints: ["unused_must_use", "path_statements"],
  visit: {
    ExpressionStatement: ({ span, value: whole }, cx, owner) => {
      if (
        whole.kind === "Local" ||
        whole.kind === "NamedConstant" ||
        whole.kind === "FunctionItem" ||
        whole.kind === "Static"
      ) {
        cx.diagnostics.lint("path_statements", span, "this statement only names a value");
      }
      let value = whole;
      while (value.kind === "Block" && value.tail !== null) value = value.tail;
      const suggestions = [
        { span: partOf(value.span.callSite, 0, 0), replacement: "let _ = ", message: "to ignore the value, say so" },
      ];
      const ofType = demandOfType(cx, value.type, owner);
      for (const demand of [ofType, demandOfOperation(value)]) {
        if (demand === null) continue;
        const notes = demand.reason === null ? [] : [demand.reason];
        cx.diagnostics.lint("unused_must_use", value.span, `${demand.what} must be used`, {
          notes,
          suggestions: value === whole ? suggestions : [],
        });
      }
    },
  },
});

function demandOf(def: Def, what: string): Demand | null {
  const attribute = attributeOf(def, "must_use");
  return attribute === undefined ? null : { what, reason: attribute.value };
}

function demandOfOperation(value: Expr): Demand | null {
  const callee = calleeOf(value);
  if (callee !== null) return demandOf(callee, `the result of \`${callee.name}\``);
  const isPure =
    value.kind === "Binary" || value.kind === "Logical" || value.kind === "Unary" || value.kind === "Borrow";
  return isPure ? { what: "the result of this operator", reason: null } : null;
}

function demandOfType(cx: Context, type: Type, owner: Def): Demand | null {
  const ofAny = (parts: readonly Type[]): Demand | null =>
    parts.map((part) => demandOfType(cx, part, owner)).find(Boolean) ?? null;
  const ofTraits = (traits: readonly Def[]): Demand | null =>
    traits.map((trait) => demandOf(trait, `this \`${trait.name}\``)).find(Boolean) ?? null;
  const find = (): Demand | null => {
    switch (type.kind) {
      case "Adt":
        return isBox(type) || langNameOf(type.def) === "pin"
          ? ofAny([type.args[0]])
          : demandOf(type.def, `this \`${type.def.name}\``);
      case "Tuple":
        return ofAny(type.args);
      case "Array":
        return type.length.kind === "Value" && type.length.value > 0n ? ofAny([type.element]) : null;
      case "Dynamic":
        return ofTraits(type.principal === null ? [] : [type.principal.def]);
      case "Opaque":
        return ofTraits(
          impliedBoundsOf(cx, type.def).flatMap((bound) =>
            bound.kind === "Trait" && bound.args[0].kind === "Opaque" ? bound.def : [],
          ),
        );
      case "Closure":
        return { what: "this closure", reason: "a closure does nothing until it is called" };
      case "Coroutine":
        return { what: "this future", reason: "a future does nothing until it is awaited or polled" };
      default:
        return null;
    }
  };
  const demand = find();
  return demand === null || isEmpty(cx, type, owner) ? null : demand;
}
