/** A struct, enum or union names each field once, uses its type parameters, and does not contain itself. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { someType } from "../../ir/types/fold.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { roleOf } from "../../sema/items/declarations.ts";
import { declaredFieldTypes, requireFiniteSize } from "../../sema/items/finite-size.ts";
import { ownParameters } from "../../sema/items/generics.ts";
import { decidedParameters } from "../../sema/items/predicates.ts";
import { adtOf, typeOf } from "../../sema/items.ts";
import { variancesOf } from "../../sema/regions/variance.ts";
import { hasErrors } from "../../sema/traits/unifier.ts";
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
  const seen = new Map<string, Span>();
  for (const { name, span } of fields) {
    const earlier = seen.get(name);
    if (earlier === undefined) seen.set(name, span);
    else
      cx.diagnostics.error(span, "E0124", `the field \`${name}\` is declared twice`, {
        secondary: [{ span: earlier, message: "first declared here" }],
      });
  }
}

/** A parameter that no field really holds would have no variance. */
function checkParametersAreUsed(cx: Context, adt: Def): void {
  const parameters = ownParameters(cx, adt);
  if (parameters.length === 0 || hasAttribute(adt, "lang")) return;
  const fields = declaredFieldTypes(cx, adt);
  if (fields.some(hasErrors)) return;
  const variances = variancesOf(cx, adt);
  const used = decidedParameters(
    cx,
    adt,
    parameters.filter((_, index) => variances[index] !== 0).map(({ type }) => type),
  );
  for (const { def, sort, type } of parameters) {
    if (def === null || sort === "const" || used.has(type)) continue;
    const isRecursive = fields.some((field) => someType(field, (part) => part === type));
    cx.diagnostics.error(
      def.span,
      isRecursive ? null : "E0392",
      `the parameter \`${def.name}\` is ${isRecursive ? "used only recursively" : "never used"}`,
      {
        help: "remove it, or add a `PhantomData` field",
      },
    );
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
