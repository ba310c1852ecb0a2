/** Short names for the nodes that inference reads and writes. */

import type { Core } from "../../../ir/syntax/core.ts";
import type { Inferred } from "../../../ir/typed/inferred.ts";
import type { Form, Node } from "../../../nanopass/index.ts";

export type SourceExpr = Node<typeof Core, "Expr">;
export type SourcePattern = Node<typeof Core, "Pattern">;
export type SourcePath = Node<typeof Core, "Path">;
export type Source<Kind extends (SourceExpr | SourcePattern | Node<typeof Core, "Statement">)["kind"]> = Form<
  typeof Core,
  Kind
>;

export type Expr = Node<typeof Inferred, "Expr">;
export type Pattern = Node<typeof Inferred, "Pattern">;
export type Statement = Node<typeof Inferred, "Statement">;
export type Step = Node<typeof Inferred, "Adjustment">;

type Writable<Shape> = { -readonly [Name in keyof Shape]: Shape[Name] };

/** An expression whose adjustments may be decided after it has been placed in the tree. */
export type Adjustable = Writable<Form<typeof Inferred, "Adjusted">>;

export function adjustable(operand: Expr): Adjustable {
  return { kind: "Adjusted", span: operand.span, type: operand.type, operand, steps: [] };
}

export function addSteps(target: Adjustable, steps: readonly Step[]): Adjustable {
  target.steps = [...target.steps, ...steps];
  target.type = steps.at(-1)?.type ?? target.type;
  return target;
}

export const adjust = (operand: Expr, steps: readonly Step[]): Expr =>
  steps.length === 0 ? operand : addSteps(adjustable(operand), steps);
