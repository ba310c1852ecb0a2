/** Conditions as branches. `&&`, `||` and `!` compute no value, and a `let` binds for the code that follows. */

import { type BodyBuilder, type Expr, peek } from "./builder.ts";
import { buildMatcher } from "./decisions.ts";
import { buildOperand, settle } from "./operands.ts";
import { buildScrutinee } from "./places.ts";
import type { Exit } from "./scopes.ts";

/** Building goes on where the condition holds. The variables of a `let` belong to the innermost scope. */
export function buildCondition(b: BodyBuilder, condition: Expr, whenFalse: Exit): void {
  if (condition.kind === "Logical" && condition.operator === "&&") {
    buildCondition(b, condition.left, whenFalse);
    buildCondition(b, condition.right, whenFalse);
  } else if (condition.kind === "Logical") {
    const [second, whenTrue] = [b.newBlock(), b.newBlock()];
    buildCondition(b, condition.left, { depth: b.scopes.depth + 1, block: second });
    b.goto(whenTrue);
    b.current = second;
    buildCondition(b, condition.right, whenFalse);
    b.goto(whenTrue);
    b.current = whenTrue;
  } else if (condition.kind === "Unary") {
    const whenTrue = b.newBlock();
    buildCondition(b, condition.operand, { depth: b.scopes.depth + 1, block: whenTrue });
    b.goto(b.scopes.routeTo(whenFalse));
    b.current = whenTrue;
  } else if (condition.kind === "Let") {
    const scrutinee = buildScrutinee(b, condition.scrutinee);
    buildMatcher(b, condition.matcher, scrutinee, b.scopes.routeTo(whenFalse), b.scopes.depth);
  } else {
    buildTest(b, condition, whenFalse);
  }
}

/** The temporaries of a plain condition are dropped before the branch. */
function buildTest(b: BodyBuilder, condition: Expr, whenFalse: Exit): void {
  const value = b.withTemporaries((depth) => {
    const operand = buildOperand(b, condition);
    return b.scopes.holds(depth) ? settle(b, operand) : operand;
  });
  const whenTrue = b.newBlock();
  b.branch(peek(value), whenTrue, b.scopes.routeTo(whenFalse));
  b.current = whenTrue;
}
