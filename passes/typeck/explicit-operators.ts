/**
 * An operator on anything but scalars calls its trait:
 *
 *     -a        Neg::neg(a)
 *     a + b     Add::add(a, b)
 *     a < b     PartialOrd::lt(&a, &b)
 *     a += b    AddAssign::add_assign(&mut a, b)
 *
 * The last borrow is two-phase, so that `b` may still read `a`.
 */

import { isComparison } from "../../ir/syntax/terminals.ts";
import { WithoutMethodCalls, WithPlainOperators } from "../../ir/typed/elaborating.ts";
import { operatorTraits } from "../../sema/operators.ts";
import { definePass } from "../pass.ts";
import { borrow, callMethod, type Typed } from "./build.ts";

export const explicitOperators = definePass({
  name: "explicit-operators",
  summary: "turns an overloaded operator into a call of its trait's method",
  from: WithoutMethodCalls,
  to: WithPlainOperators,
  rules: {
    Unary: (unary, _make, cx) => {
      const { operator, operand } = unary;
      if (isScalar(operand)) return unary;
      const name = operator === "-" ? "neg" : "not";
      return callMethod(cx, unary, { trait: name, name, args: [operand.type] }, operand);
    },
    Binary: (binary, _make, cx) => {
      const { operator, left, right } = binary;
      if (isScalar(left) && isScalar(right)) return binary;
      const { role, method } = operatorTraits[operator];
      const operands = isComparison(operator) ? [borrow(left), borrow(right)] : [left, right];
      return callMethod(cx, binary, { trait: role, name: method, args: [left.type, right.type] }, ...operands);
    },
    CompoundAssign: (assignment, _make, cx) => {
      const { operator, target, value } = assignment;
      if (isScalar(target) && isScalar(value)) return assignment;
      const [name, args] = [`${operatorTraits[operator].method}_assign`, [target.type, value.type]];
      return callMethod(cx, assignment, { trait: name, name, args }, borrow(target, true, true), value);
    },
  },
});

function isScalar({ type }: Typed): boolean {
  switch (type.kind) {
    case "Integer":
    case "Float":
    case "Bool":
    case "Char":
    case "Pointer":
    case "FunctionPointer":
      return true;
    default:
      return false;
  }
}
