/** The rules on `for<…>` binders, wherever in a declaration they stand. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { Declared } from "../../ir/typed/declared.ts";
import { someType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { lowerBounds } from "../../sema/items/lower-bounds.ts";
import { declarationScope, lowerType } from "../../sema/items/lower-type.ts";
import { determines } from "../../sema/items/predicates.ts";
import { defineCheck } from "../pass.ts";

export const checkBounds = defineCheck({
  name: "check-bounds",
  summary: "checks the lifetimes of binders",
  language: Declared,
  run(declaration, cx) {
    const scope = declarationScope(cx, declaration.def);

    forEachNode(Declared, declaration, (node) => {
      if (node.kind === "TraitBound") {
        for (const bound of node.binder.length > 0 ? lowerBounds(scope, types.erasedSelf, [node]) : []) {
          if (bound.kind === "Binding")
            checkOutput(cx, node.binder, bound.projection.args, bound.value, "E0582", node.span);
        }
      } else if (node.kind === "FunctionType" && node.result !== null && node.binder.length > 0) {
        const inputs = node.inputs.map((input) => lowerType(scope, input));
        checkOutput(cx, node.binder, inputs, lowerType(scope, node.result), "E0581", node.result.span);
      }
    });
  },
});

/** A caller chooses a bound lifetime through the inputs, so the output may use only those that the inputs tell. */
function checkOutput(
  cx: Context,
  binder: readonly { def: Def }[],
  inputs: readonly Type[],
  output: Type,
  code: string,
  span: Span,
): void {
  for (const { def } of binder) {
    const region = types.boundRegion(def);
    if (!someType(output, (part) => part === region) || inputs.some((input) => determines(input, region))) continue;
    cx.diagnostics.error(span, code, `the lifetime \`${def.name}\` is in the output, but no input decides it`);
  }
}
