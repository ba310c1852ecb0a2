/**
 * Only a place may have a type without a size. A value that is passed, returned, stored or discarded needs one.
 *
 *     *text = *other            error: the size of `str` is not known
 *     (*shape).consume()        error: a `dyn Shape` cannot be moved
 */

import type { Span } from "../../ir/span.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import type { Type } from "../../ir/types/type.ts";
import { forEachNode } from "../../nanopass/index.ts";
import { describeType } from "../../sema/describe.ts";
import { enablesFeature, takesSelf } from "../../sema/items/declarations.ts";
import { isAssumedSized, isSized } from "../../sema/traits/properties.ts";
import { defineCheck } from "../pass.ts";

interface Typed {
  readonly type: Type;
  readonly span: Span;
}

export const checkSizedValues = defineCheck({
  name: "check-sized-values",
  summary: "checks that every value that is moved has a size",
  language: Explicit,
  run: (body, cx) => {
    if (enablesFeature(cx.crate, "unsized_fn_params")) return;
    const judged = new Set<Type>();
    const require = ({ type, span }: Typed, code = "E0277"): void => {
      if (judged.has(type)) return;
      judged.add(type);
      if (isSized(cx, type, body.def) || isAssumedSized(cx, type, body.def)) return;
      cx.diagnostics.error(
        span,
        code,
        `the size of ${describeType(cx, type)} is not known at compile time, so a value of it cannot be moved`,
        { help: "put it behind `&` or `Box`" },
      );
    };
    const requireAll = (values: readonly Typed[]): void => values.forEach((value) => void require(value));
    forEachNode(Explicit, body, (node) => {
      switch (node.kind) {
        case "Body":
          // The signature answers for the result.
          judged.add(node.result);
          return requireAll(node.parameters);
        case "Closure":
          requireAll(node.parameters);
          return require({ type: node.result, span: node.span });
        case "Call": {
          const { callee, operands } = node;
          if (operands.length > 0 && callee.type.kind === "FunctionItem" && takesSelf(callee.type.def))
            require(operands[0], "E0161");
          requireAll(operands);
          return require(node);
        }
        case "Tuple":
        case "Array":
          return requireAll(node.elements);
        case "Repeat":
          return require(node.element);
        case "Construct":
        case "Match":
        case "If":
          return require(node);
        case "Assign":
          return require(node.target);
        case "ExpressionStatement":
          return require(node.value, "E0161");
      }
    });
  },
});
