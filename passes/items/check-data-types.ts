/** A struct, enum or union names each field once, uses its type parameters, and does not contain itself. */

import type { Def } from "../../ir/def.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { someType } from "../../ir/types/fold.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { declaredFieldTypes, requireFiniteSize } from "../../sema/items/finite-size.ts";
import { ownParameters } from "../../sema/items/generics.ts";
import { adtOf, predicatesOf, typeOf } from "../../sema/items.ts";
import { isCopy, normalize } from "../../sema/traits.ts";
import { defineCheck } from "../pass.ts";

export const checkDataTypes = defineCheck({
  name: "check-data-types",
  summary: "rejects repeated fields, unused type parameters and types of infinite size",
  language: Declared,
  visit: {
    DataDeclaration({ def }, cx) {
      for (const { fields } of adtOf(cx, def).variants) checkFieldNames(cx, fields);
      checkParametersAreUsed(cx, def);
      requireFiniteSize(cx, def);
      if (def.kind === "Union") checkUnionFields(cx, def);
    },
  },
});

function checkFieldNames(cx: Context, fields: readonly Def[]): void {
  const seen = new Set<string>();
  for (const { name, span } of fields) {
    if (seen.has(name)) cx.diagnostics.error(span, "E0124", `the field \`${name}\` is declared twice`);
    seen.add(name);
  }
}

function checkParametersAreUsed(cx: Context, adt: Def): void {
  if (hasAttribute(adt, "lang")) return;
  const uses = [
    ...declaredFieldTypes(cx, adt),
    ...predicatesOf(cx, adt).flatMap((it) => (it.kind === "Binding" ? [it.value] : [])),
  ];
  for (const { def, sort, type } of ownParameters(cx, adt)) {
    if (
      def === null ||
      sort === "const" ||
      uses.some((use) => someType(use, (part) => part === type || part.kind === "Error"))
    )
      continue;
    cx.diagnostics.error(def.span, "E0392", `the parameter \`${def.name}\` is never used`, {
      help: "remove it, or add a `PhantomData` field",
    });
  }
}

/** Nothing knows which field of a union to drop. */
function checkUnionFields(cx: Context, union: Def): void {
  const neverDrops = (type: Type): boolean => {
    if (type.kind === "Tuple") return type.args.every(neverDrops);
    if (type.kind === "Array") return neverDrops(type.element);
    return (
      type.kind === "Reference" ||
      (type.kind === "Adt" && roleOf(type.def) === "manually_drop") ||
      isCopy(cx, type, union)
    );
  };
  for (const field of adtOf(cx, union).variants[0].fields) {
    if (neverDrops(normalize(cx, typeOf(cx, field), union)) || hasAttribute(cx.crate.root, "no_core")) continue;
    cx.diagnostics.error(field.span, "E0740", "a union's field must be `Copy` or wrapped in `ManuallyDrop`");
  }
}
