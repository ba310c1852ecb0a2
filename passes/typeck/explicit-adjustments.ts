/**
 * Spells out the dereferences, borrows and coercions that inference chose. Where a `&Vec<u8>` named `v` is passed as a
 * `&[u8]`, `v` becomes `&**v`. Which of those dereferences call `Deref` is left to a later pass.
 */

import { WithoutAdjustments } from "../../ir/typed/elaborating.ts";
import { Inferred } from "../../ir/typed/inferred.ts";
import type { Make, Node } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";

type Expr = Node<typeof WithoutAdjustments, "Expr">;

export const explicitAdjustments = definePass({
  name: "explicit-adjustments",
  summary: "spells out automatic dereferences, borrows and coercions",
  from: Inferred,
  to: WithoutAdjustments,
  rules: {
    Adjusted: ({ operand, steps }, make) => steps.reduce((value, step) => apply(make, step, value), operand),
  },
});

function apply(make: Make<typeof WithoutAdjustments>, step: Node<typeof Inferred, "Adjustment">, operand: Expr): Expr {
  const { type } = step;
  switch (step.kind) {
    case "DereferenceStep":
      return make.Dereference({ type, operand });
    case "BorrowStep": {
      const mutable = (type.kind === "Reference" || type.kind === "Pointer") && type.mutable;
      return make.Borrow({ type, isRaw: type.kind === "Pointer", mutable, isTwoPhase: step.isTwoPhase, operand });
    }
    case "CoerceStep":
      return make.Coerce({ type, coercion: step.coercion, operand });
  }
}
