/** Reports an operator that the type of its left operand lacks. */

import { isComparison } from "../../../ir/syntax/terminals.ts";
import * as types from "../../../ir/types/make.ts";
import type { TraitReference, Type } from "../../../ir/types/type.ts";
import { isFuture, isWellKnown, suggestImpl } from "../../../sema/traits/advice.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { firstUnmet } from "../../../sema/traits/obligations.ts";
import { Solver } from "../../../sema/traits/solver.ts";
import { hasVariables } from "../../../sema/traits/unifier.ts";
import type { Inference } from "../infer/inference.ts";
import type { Source } from "../infer/nodes.ts";
import { operatorAfter } from "./surroundings.ts";

export function reportMissingOperator(
  inference: Inference,
  source: Source<"Binary" | "CompoundAssign">,
  goal: TraitReference | null,
  left: Type,
  right: Type,
): void {
  const { span, operator } = source;
  const isAssignment = source.kind === "CompoundAssign";
  const [first, second] = isAssignment ? [source.target, source.value] : [source.left, source.right];
  const applies = (type: Type): boolean =>
    goal !== null &&
    inference.probe(() => evaluate(inference, types.trait(goal.def, [type, inference.fresh()])) !== "no");
  const isText = left.kind === "Reference" && (left.pointee === types.str || isWellKnown(left.pointee, "String"));
  const help = (): string | undefined => {
    if (isText && operator === "+")
      return "only an owned `String` can grow: call `.to_owned()` on the left, or use `format!`";
    if (left.kind === "Reference" && applies(left.pointee)) return "dereference the left operand with `*`";
    if (isFuture(inference, left)) return "the left operand is a future: `.await` it first";
    if (isWellKnown(left, "Option", "Result") && !isComparison(operator) && applies(left.args[0]))
      return "take the value out first, with `match`, `?` or `unwrap`";
    if (goal === null) return undefined;
    const asked = types.trait(goal.def, [left, isComparison(operator) ? left : right]);
    const unmet = firstUnmet(
      new Solver(inference.cx, inference.environment),
      hasVariables(asked) ? [] : [asked],
      span,
    )?.goal;
    return (
      (unmet?.kind === "Trait" ? suggestImpl(inference, unmet) : undefined) ??
      `that takes an impl of \`${goal.def.name}\``
    );
  };
  inference.refuse(
    isAssignment ? span : operatorAfter(first.span, span, operator),
    isAssignment ? "E0368" : "E0369",
    `\`${operator}${isAssignment ? "=" : ""}\` does not apply to ${inference.show(left)}`,
    {
      secondary: isAssignment
        ? []
        : [
            { span: first.span, message: inference.show(left) },
            { span: second.span, message: inference.show(right) },
          ],
      help: help(),
    },
  );
}
