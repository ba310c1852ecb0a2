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

import { type BinaryOperator, isComparison } from "../../ir/syntax/terminals.ts";
import { WithoutMethodCalls, WithPlainOperators } from "../../ir/typed/elaborating.ts";
import { definePass } from "../pass.ts";
import { borrow, callMethod, type Typed } from "./build.ts";

/** An arithmetic trait's lang item is named after its method. */
const methods: Readonly<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "rem",
  "&": "bitand",
  "|": "bitor",
  "^": "bitxor",
  "<<": "shl",
  ">>": "shr",
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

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
      const [name, args] = [methods[operator], [left.type, right.type]];
      if (!isComparison(operator)) return callMethod(cx, binary, { trait: name, name, args }, left, right);
      const trait = operator === "==" || operator === "!=" ? "eq" : "partial_ord";
      return callMethod(cx, binary, { trait, name, args }, borrow(left), borrow(right));
    },
    CompoundAssign: (assignment, _make, cx) => {
      const { operator, target, value } = assignment;
      if (isScalar(target) && isScalar(value)) return assignment;
      const [name, args] = [`${methods[operator]}_assign`, [target.type, value.type]];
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
