/**
 * `&[1, 2 + 3]` becomes `promoted(&[1, 2 + 3])`: a borrow of a constant value is computed at compile time, and so lives
 * for ever. See "Constant promotion" in the Reference.
 *
 * Computing the value must be unable to fail, and the value must have neither a destructor nor interior mutability.
 * Its arithmetic wraps: the checks for overflow stay behind, in the body that borrows.
 */

import type { Def } from "../../ir/def.ts";
import { Promoting, Valued } from "../../ir/flow/trees.ts";
import { hasAttribute } from "../../ir/syntax/tables.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Form, Node } from "../../nanopass/index.ts";
import { evaluateInteger } from "../../sema/constants.ts";
import type { Context } from "../../sema/context.ts";
import { bodyOwnerOf } from "../../sema/items.ts";
import { isCopy } from "../../sema/traits.ts";
import { definePass } from "../pass.ts";
import { isInert } from "./inert.ts";
import { subpatternsOf } from "./matches/subpatterns.ts";

type Expr = Node<typeof Promoting, "Expr">;
type Pattern = Node<typeof Promoting, "Pattern">;
type Borrow = Form<typeof Promoting, "Borrow">;
type Binding = Form<typeof Promoting, "BindingPattern">;

export const promoteConstants = definePass({
  name: "promote-constants",
  summary: "marks the borrows of constant values, which live for ever",
  from: Valued,
  to: Promoting,
  rulesFor: ({ def }, cx) => {
    const promote = (borrow: Borrow): Expr => {
      if (isPromotable(cx, def, borrow)) return Promoting.at(borrow).Promoted({ type: borrow.type, value: borrow });
      return isProjection(borrow.operand) && !borrow.mutable && !borrow.isRaw
        ? { ...borrow, operand: promoteWhole(borrow.operand) }
        : borrow;
    };
    /** Indexing may fail, so `&TABLE[i]` becomes `&(*promoted(&TABLE))[i]`. */
    const promoteWhole = (place: Expr): Expr => {
      if (place.kind === "Index" || place.kind === "Field") return { ...place, base: promoteWhole(place.base) };
      return place.kind === "Extended" && isProjection(place)
        ? { ...place, operand: promoteWhole(place.operand) }
        : throughPromoted(place);
    };
    const throughPromoted = (operand: Expr): Expr => {
      const make = Promoting.at(operand);
      const type = types.reference(operand.type, false);
      const borrow = make.Borrow({ type, isRaw: false, mutable: false, isTwoPhase: false, operand });
      return isPromotable(cx, def, borrow)
        ? make.Dereference({ type: operand.type, operand: make.Promoted({ type, value: borrow }) })
        : operand;
    };
    /** A `ref` binding borrows its scrutinee too: `let ref x = 1` becomes `let ref x = *promoted(&1)`. */
    const matched = (operand: Expr, patterns: readonly Pattern[]): Expr => {
      if (!isConstant(cx, operand, def)) return operand;
      const bindings = patterns.flatMap(directBindingsOf);
      const onlyReads = ({ mode, type }: Binding): boolean =>
        mode === "ref" || (mode === "value" && isCopy(cx, type, bodyOwnerOf(def)));
      if (!bindings.some(({ mode }) => mode === "ref") || !bindings.every(onlyReads)) return operand;
      return throughPromoted(operand);
    };
    return {
      Borrow: promote,
      LetStatement: (node) => ({ ...node, value: node.value && matched(node.value, [node.pattern]) }),
      Let: (node) => ({ ...node, scrutinee: matched(node.scrutinee, [node.pattern]) }),
      Match: (node) => ({
        ...node,
        scrutinee: matched(
          node.scrutinee,
          node.arms.map(({ pattern }) => pattern),
        ),
      }),
    };
  },
});

const isProjection = (expr: Expr): boolean =>
  expr.kind === "Extended" ? isProjection(expr.operand) : expr.kind === "Index" || expr.kind === "Field";

/** Those that bind a part of the scrutinee itself, and not something that it points to. */
function directBindingsOf(pattern: Pattern): Binding[] {
  const bindings = pattern.kind === "BindingPattern" ? [pattern] : [];
  return pattern.kind === "DereferencePattern"
    ? []
    : [...bindings, ...subpatternsOf(pattern).flatMap(directBindingsOf)];
}

function isPromotable(cx: Context, routine: Def, { isRaw, mutable, operand }: Borrow): boolean {
  if (isRaw || (mutable && lengthOf(operand.type) !== 0n)) return false;
  return isConstant(cx, operand, routine) && isInert(cx, bodyOwnerOf(routine), operand);
}

const lengthOf = (type: Type): bigint | null =>
  type.kind === "Array" && type.length.kind === "Value" ? type.length.value : null;

const integerOf = (expr: Expr): bigint | null =>
  expr.kind === "Literal" && expr.value.kind === "Integer" ? expr.value.value : null;

function isSafeDivisor(cx: Context, divisor: Expr): boolean {
  if (divisor.kind === "Unary" && divisor.operator === "-") return (integerOf(divisor.operand) ?? 0n) > 1n;
  const isKnown = divisor.kind === "NamedConstant" && divisor.args.length === 0;
  const value = isKnown ? evaluateInteger(cx, divisor.def, []) : integerOf(divisor);
  return value !== null && value !== 0n && value !== -1n;
}

const isAddress = ({ kind }: Type): boolean => kind === "Pointer" || kind === "FunctionPointer";

function isConstant(cx: Context, expr: Expr, routine: Def): boolean {
  const constant = (part: Expr): boolean => isConstant(cx, part, routine);
  switch (expr.kind) {
    case "Literal":
    case "NamedConstant":
    case "ConstParameter":
    case "FunctionItem":
    case "OffsetOf":
    case "Promoted":
      return true;
    case "Closure":
      return expr.captures.length === 0 && expr.type.kind === "Closure";
    case "Extended":
    case "Unary":
    case "Coerce":
      return constant(expr.operand);
    case "Cast":
      return !(isAddress(expr.operand.type) && expr.type.kind === "Integer") && constant(expr.operand);
    case "Block":
      return expr.statements.length === 0 && (expr.tail === null || constant(expr.tail));
    case "Tuple":
    case "Array":
      return expr.elements.every(constant);
    case "Repeat":
      return constant(expr.element);
    case "Construct":
      return expr.fields.every(({ value }) => constant(value)) && (expr.base === null || constant(expr.base));
    case "Field":
      return !(expr.base.type.kind === "Adt" && expr.base.type.def.kind === "Union") && constant(expr.base);
    case "Index": {
      const [index, length] = [integerOf(expr.index), lengthOf(expr.base.type)];
      return index !== null && length !== null && index < length && constant(expr.base);
    }
    case "Binary": {
      const divides = expr.type.kind === "Integer" && (expr.operator === "/" || expr.operator === "%");
      if (divides && !isSafeDivisor(cx, expr.right)) return false;
      return !isAddress(expr.left.type) && constant(expr.right) && constant(expr.left);
    }
    case "Borrow": {
      const { operand } = expr;
      if (operand.kind === "Static") return routine.kind === "Static" && !hasAttribute(operand.def, "thread_local");
      return operand.kind === "Dereference" && operand.operand.type.kind === "Reference" && constant(operand.operand);
    }
    case "Call": {
      const { type } = expr.callee;
      return (
        type.kind === "FunctionItem" && hasAttribute(type.def, "rustc_promotable") && expr.operands.every(constant)
      );
    }
    default:
      return false;
  }
}
