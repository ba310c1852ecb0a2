/** Fields, indexing, dereferences and borrows. */

import { present } from "../../../ir/assert.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import * as types from "../../../ir/types/make.ts";
import type { Predicate, Type } from "../../../ir/types/type.ts";
import { adtOf, findMember, isAccessible, typeOf } from "../../../sema/items.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { hasErrors, isIntegral, isUnknown } from "../../../sema/traits/unifier.ts";
import { reportMissingField } from "../explain/fields.ts";
import { operatorAfter } from "../explain/surroundings.ts";
import { Autoderef, dereferenced } from "./autoderef.ts";
import { coerce, isPointerLike } from "./coerce.ts";
import { type Expectation, expect, expectValue, firmType } from "./expectation.ts";
import { check, checkUnread } from "./expression.ts";
import { failed, type Inference } from "./inference.ts";
import { adjust, type Expr, type Source, type SourceExpr } from "./nodes.ts";

export function isPlace(source: SourceExpr): boolean {
  switch (source.kind) {
    case "Dereference":
    case "Field":
    case "Index":
      return true;
    case "PathExpression": {
      const target = source.path.kind === "ResolvedPath" ? source.path.target : null;
      return target?.kind === "Local" || (target?.kind === "Def" && target.def.kind === "Static");
    }
    default:
      return false;
  }
}

/** The position and type of a field of a struct, union or tuple, or of the given variant of an enum. */
export function findField(
  inference: Inference,
  type: Type,
  { name, span }: Identifier,
  variant = 0,
): [number, Type] | "private" | null {
  if (type.kind === "Tuple")
    return /^(0|[1-9]\d*)$/.test(name) && Number(name) < type.args.length
      ? [Number(name), type.args[Number(name)]]
      : null;
  if (type.kind !== "Adt") return null;
  const { fields } = adtOf(inference.cx, type.def).variants[variant];
  const index = fields.findIndex((field) => field.name === name);
  if (index < 0) return null;
  if (!isAccessible(fields[index], inference.owner, span)) return "private";
  return [index, inference.bring(typeOf(inference.cx, fields[index]), type.args, span)];
}

export const isEnum = (type: Type): boolean => type.kind === "Adt" && type.def.kind === "Enum";

export function checkField(inference: Inference, source: Source<"Field">): Expr {
  const { span, name } = source;
  const base = check(inference, source.base);
  const start = inference.known(base.type, base.span);
  const autoderef = new Autoderef(inference, start, span);

  for (const [type, count] of autoderef) {
    if (hasErrors(inference.known(type, base.span))) return failed(span);
    const field = isEnum(type) ? null : findField(inference, type, name);
    if (field === "private" || field === null) continue;
    return { kind: "Field", span, type: field[1], base: adjust(base, autoderef.commit(count)), index: field[0] };
  }
  return reportMissingField(
    inference,
    [...autoderef].map(([type]) => type),
    name,
  );
}

export function checkIndex(inference: Inference, source: Source<"Index">): Expr {
  const { span } = source;
  const base = check(inference, source.base);
  const index = check(inference, source.index);
  const autoderef = new Autoderef(inference, inference.known(base.type, base.span), span);
  for (const [type, count] of autoderef) {
    if (hasErrors(inference.known(type, base.span))) return failed(span);
    const found = indexTypes(inference, type, index);
    if (found === null) continue;
    return {
      kind: "Index",
      span,
      type: found.element,
      base: adjust(base, autoderef.commit(count)),
      index: coerce(inference, index, found.index),
    };
  }
  if (hasErrors(inference.resolve(index.type))) return failed(span);
  return inference.refuse(
    operatorAfter(base.span, span, "[").to(span),
    "E0608",
    `a value of the type ${inference.show(base.type)} cannot be indexed`,
    {
      help: [...autoderef].some(([type]) => type.kind === "Tuple")
        ? "the fields of a tuple are named `.0`, `.1` and so on"
        : undefined,
    },
  );
}

function indexTypes(
  inference: Inference,
  container: Type,
  { type, span }: Expr,
): { index: Type; element: Type } | null {
  const given = inference.current(type);
  const isBuiltIn = container.kind === "Array" || container.kind === "Slice";
  if (isBuiltIn && isIntegral(given) && inference.canUnify(given, types.usize))
    return { index: types.usize, element: container.element };
  const index = inference.fresh();
  const goal = inference.langGoal("index", container, index);
  if (goal === null || evaluate(inference, goal) === "no") return null;
  inference.require(goal, span);
  return {
    index,
    element: inference.bring(types.projection(present(findMember(goal.def, "Output")), goal.args), null, span),
  };
}

export function checkDereference(inference: Inference, source: Source<"Dereference">): Expr {
  const { span } = source;
  const operand = check(inference, source.operand);
  const pointer = inference.known(operand.type, operand.span);
  const goals: Predicate[] = [];
  const type = pointer.kind === "Pointer" ? pointer.pointee : dereferenced(inference, pointer, goals);
  inference.requireAll(goals, span);
  if (type !== null) return { kind: "Dereference", span, type, operand };
  return hasErrors(pointer)
    ? failed(span)
    : inference.refuse(span, "E0614", `${inference.show(pointer)} cannot be dereferenced`);
}

export function checkBorrow(inference: Inference, source: Source<"Borrow">, expected: Expectation): Expr {
  const { span, isRaw, mutable } = source;
  const wanted = firmType(inference, expected);
  const pointee = wanted !== null && isPointerLike(wanted) ? wanted.pointee : null;
  const inner =
    pointee && (isPlace(source.operand) || isUnknown(pointee) ? expect(pointee) : expectValue(inference, pointee));
  const operand = checkUnread(inference, source.operand, inner);
  if (isRaw && !isPlace(source.operand))
    inference.refuse(operand.span, "E0745", "a raw borrow needs a place, not a temporary");
  const type = (isRaw ? types.pointer : types.reference)(operand.type, mutable);
  return { kind: "Borrow", span, type, isRaw, mutable, isTwoPhase: false, operand };
}
