/**
 * `let x = &make().field;` becomes `let x = &extended(make()).field;`: the temporary lives as long as `x`, and not just
 * to the semicolon. At the top of a constant or a static it lives for ever.
 *
 * Which temporaries are extended is a matter of syntax alone. See "Temporary lifetime extension" in the Reference.
 */

import { Core } from "../../ir/syntax/core.ts";
import { WithoutFormatting } from "../../ir/syntax/desugaring.ts";
import type { Node } from "../../nanopass/index.ts";
import { definePass } from "../pass.ts";

type Expr = Node<typeof Core, "Expr">;
type Pattern = Node<typeof Core, "Pattern">;

export const extendTemporaries = definePass({
  name: "extend-temporaries",
  summary: "marks the temporaries that outlive their `let` statement or constant",
  from: WithoutFormatting,
  to: Core,
  rules: {
    LetStatement: (statement) => {
      if (statement.value === null) return statement;
      const value = extendBorrows(statement.value);
      return { ...statement, value: isExtending(statement.pattern) ? extendPlace(value) : value };
    },
    ConstBlock: (block) => ({ ...block, body: extendBorrows(block.body) }),
    Body: (body) => (body.def.kind === "Function" ? body : { ...body, value: extendBorrows(body.value) }),
  },
});

/** Whether a pattern has a `ref` binding that borrows from the very value that it is matched against. */
function isExtending(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "BindingPattern":
      return pattern.byReference;
    case "StructPattern":
      return pattern.fields.some((field) => isExtending(field.pattern));
    case "TupleStructPattern":
    case "TuplePattern":
    case "SlicePattern":
      return pattern.elements.some(isExtending);
    case "OrPattern":
      return pattern.alternatives.some(isExtending);
    case "BoxPattern":
      return isExtending(pattern.pattern);
    default:
      return false;
  }
}

/** Extends what is borrowed by the parts of `value` that end up in its result without passing through a call. */
function extendBorrows(value: Expr): Expr {
  switch (value.kind) {
    case "Borrow":
      return { ...value, operand: extendPlace(extendBorrows(value.operand)) };
    case "Cast":
      return { ...value, operand: extendBorrows(value.operand) };
    case "Tuple":
    case "Array":
      return { ...value, elements: value.elements.map(extendBorrows) };
    case "StructLiteral":
      return { ...value, fields: value.fields.map((field) => ({ ...field, value: extendBorrows(field.value) })) };
    case "Block":
      return { ...value, tail: value.tail && extendBorrows(value.tail) };
    case "If": {
      const alternative = value.alternative && extendBorrows(value.alternative);
      return { ...value, consequent: extendBorrows(value.consequent), alternative };
    }
    case "Match":
      return { ...value, arms: value.arms.map((arm) => ({ ...arm, body: extendBorrows(arm.body) })) };
    default:
      return value;
  }
}

/** Extends the temporary that a place lies in, and those that it is reached through. */
function extendPlace(place: Expr): Expr {
  const extended = (operand: Expr): Expr => Core.at(place).Extended({ operand });
  switch (place.kind) {
    case "Field":
    case "Index":
      return { ...place, base: extendPlace(place.base) };
    case "Dereference":
      return { ...place, operand: extendPlace(place.operand) };
    case "Borrow":
      return extended({ ...place, operand: extendPlace(place.operand) });
    case "PathExpression": {
      const target = place.path.kind === "ResolvedPath" ? place.path.target : null;
      const isPlace = target?.kind === "Local" || (target?.kind === "Def" && target.def.kind === "Static");
      return isPlace ? place : extended(place);
    }
    case "Extended":
      return place;
    default:
      return extended(place);
  }
}
