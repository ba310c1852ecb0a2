/**
 * Notes the uses that only types reveal: the methods that a body calls, the fields that it names and the variants that
 * it builds. To match a variant is not to build it.
 *
 *     point.x = point.y.abs();     uses the fields `x` and `y`, and the method `abs`
 */

import type { Type } from "../../ir/types/type.ts";
import { adtOf } from "../../sema/items.ts";
import { fieldTypes } from "../../sema/traits.ts";
import { defineBodyLint, nodesOf } from "./lint.ts";
import { itemOf, usageOf } from "./usage/usage.ts";

export const noteTypedUses = defineBodyLint({
  name: "note-typed-uses",
  summary: "notes the methods, fields and variants that a body uses, for lints",
  lints: ["dead_code", "unused_imports"],
  seesDerives: true,
  run: (body, cx) => {
    const uses = usageOf(cx).usesOf(itemOf(body.def));
    const useField = (type: Type, variant: number, index: number): void => {
      if (type.kind === "Adt" && type.def.crate === cx.crate)
        uses.add(adtOf(cx, type.def).variants[variant].fields[index]);
    };

    for (const { base, index } of nodesOf(body, "Field")) useField(base.type, 0, index);
    for (const { type, variant, fields } of nodesOf(body, "VariantPattern")) {
      for (const { index, pattern } of fields) if (pattern.kind !== "WildcardPattern") useField(type, variant, index);
    }
    for (const { type, variant, fields } of nodesOf(body, "Construct")) {
      if (type.kind !== "Adt" || type.def.crate !== cx.crate) continue;
      uses.add(type.def).add(adtOf(cx, type.def).variants[variant].def);
      if (type.def.kind === "Union") useField(type, 0, fields[0].index);
    }
    for (const { container, path } of nodesOf(body, "OffsetOf")) {
      for (let [type, step] = [container, 0]; step < path.length; step += 2) {
        useField(type, path[step], path[step + 1]);
        type = fieldTypes(cx, type, path[step], body.def)[path[step + 1]];
      }
    }
    for (const { type } of nodesOf(body, "FunctionItem")) if (type.kind === "FunctionItem") uses.add(type.def);
    for (const { def } of nodesOf(body, "NamedConstant")) uses.add(def);
  },
});
