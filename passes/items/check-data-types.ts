/** A struct, enum or union names each field once, uses its type parameters, and does not contain itself. */

import type { Def } from "../../ir/def.ts";
import { Items } from "../../ir/syntax/resolving.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import { instantiate, someType } from "../../ir/types/fold.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { ownParameters } from "../../sema/items/generics.ts";
import { adtOf, predicatesOf, typeOf } from "../../sema/items.ts";
import { defineCheck } from "../pass.ts";

export const checkDataTypes = defineCheck({
  name: "check-data-types",
  summary: "rejects repeated fields, unused type parameters and types of infinite size",
  language: Items,
  run({ declarations }, cx) {
    const inlineOf = inlineParameters(cx);
    for (const { kind, def } of declarations) {
      if (kind !== "DataDeclaration") continue;
      for (const { fields } of adtOf(cx, def).variants) checkFieldNames(cx, fields);
      checkParametersAreUsed(cx, def);
      inlineOf(def);
    }
  },
});

function checkFieldNames(cx: Context, fields: readonly Def[]): void {
  const seen = new Set<string>();
  for (const { name, span } of fields) {
    if (seen.has(name)) cx.diagnostics.error(span, "E0124", `the field \`${name}\` is declared twice`);
    seen.add(name);
  }
}

const fieldTypesOf = (cx: Context, adt: Def): Type[] =>
  adtOf(cx, adt).variants.flatMap(({ fields }) => fields.map((field) => typeOf(cx, field)));

function checkParametersAreUsed(cx: Context, adt: Def): void {
  if (hasAttribute(adt, "lang")) return;
  const uses = [
    ...fieldTypesOf(cx, adt),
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

/** Finds which parameters a type holds in its own bytes. Meeting the type again on the way means that it holds itself. */
function inlineParameters(cx: Context): (adt: Def) => ReadonlySet<number> {
  const known = new Map<Def, Set<number> | "open">();
  const of = (adt: Def): ReadonlySet<number> => {
    const state = known.get(adt);
    if (state === "open") {
      const help = "put the recursive part behind a `Box` or a reference";
      return cx.diagnostics.fatal(adt.span, "E0072", `\`${adt.name}\` contains itself, so it has no finite size`, {
        help,
      });
    }
    if (state !== undefined) return state;
    known.set(adt, "open");
    const held = new Set<number>();
    const visit = (type: Type): void => {
      if (type.kind === "Parameter") held.add(type.index);
      else if (type.kind === "Array" || type.kind === "Slice") visit(type.element);
      else if (type.kind === "Tuple") type.args.forEach(visit);
      else if (type.kind === "Adt") for (const index of of(type.def)) visit(type.args[index]);
    };
    for (const field of fieldTypesOf(cx, adt)) visit(instantiate(field));
    known.set(adt, held);
    return held;
  };
  return of;
}
