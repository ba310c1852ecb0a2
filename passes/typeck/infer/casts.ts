/** `value as Type`. What kind of cast it is, is decided last, when both types are known. */

import type { Span } from "../../../ir/span.ts";
import * as types from "../../../ir/types/make.ts";
import type { PointerType, Type } from "../../../ir/types/type.ts";
import { adtOf } from "../../../sema/items.ts";
import { callableSignature } from "../../../sema/traits/builtin.ts";
import { isAbstract, structTail } from "../../../sema/traits/builtin-projections.ts";
import { evaluate } from "../../../sema/traits/evaluate.ts";
import { hasDestructor } from "../../../sema/traits/properties.ts";
import { hasErrors, isUnknown } from "../../../sema/traits/unifier.ts";
import { isOpenEnded } from "../exhaustiveness/inhabited.ts";
import { coercionSteps } from "./coerce.ts";
import { hint } from "./expectation.ts";
import { check } from "./expression.ts";
import type { Inference } from "./inference.ts";
import { type Adjustable, addSteps, adjustable, type Expr, type Source } from "./nodes.ts";

type Problem = readonly [code: string | null, reason: string];

export function checkCast(inference: Inference, source: Source<"Cast">): Expr {
  const { span } = source;
  const type = inference.lower(source.type);
  if (type.kind === "Slice" || type.kind === "Str" || type.kind === "Dynamic") {
    return inference.refuse(span, "E0620", `nothing can be cast to the unsized ${inference.show(type)}`, {
      help: "cast to a reference to it, or to a box",
    });
  }
  const operand = adjustable(check(inference, source.operand, hint(type)));
  inference.deferred.push(() => finishCast(inference, operand, type, span));
  return { kind: "Cast", span, type, operand, written: source.type };
}

function finishCast(inference: Inference, operand: Adjustable, target: Type, span: Span): void {
  const from = inference.known(operand.type, operand.span);
  const to = inference.known(target, span);
  if (hasErrors(from) || hasErrors(to)) return;
  const convert = (type: Type): boolean => {
    const steps = coercionSteps(inference, operand.type, type, span);
    if (steps !== null) addSteps(operand, steps);
    return steps !== null;
  };
  if (convert(to)) return;

  const signature = from.kind === "FunctionItem" ? callableSignature(inference.cx, from) : null;
  if (signature) convert(inference.bring(signature, null, span));
  const isArrayToElement = from.kind === "Reference" && from.pointee.kind === "Array" && to.kind === "Pointer";
  if (isArrayToElement && inference.unify(from.pointee.args[0], to.pointee))
    convert(types.pointer(from.pointee, to.mutable));

  const problem = problemWith(inference, inference.resolve(operand.type), to);
  if (problem)
    inference.refuse(
      span,
      problem[0],
      `${inference.show(from)} cannot be cast to ${inference.show(to)}: ${problem[1]}`,
    );
}

function isIntegerLike(inference: Inference, type: Type): boolean {
  if (type.kind !== "Adt") return type.kind === "Integer" || type.kind === "Bool" || type.kind === "Char";
  const { variants } = adtOf(inference.cx, type.def);
  return (
    type.def.kind === "Enum" &&
    variants.every(
      ({ fields, shape, discriminant }) => fields.length === 0 && (shape === "unit" || discriminant === null),
    )
  );
}

const isAddress = ({ kind }: Type): boolean => kind === "Pointer" || kind === "FunctionPointer";

function problemWith(inference: Inference, from: Type, to: Type): Problem | null {
  const isPrimitive = (type: Type): boolean =>
    isIntegerLike(inference, type) || isAddress(type) || type.kind === "Float";
  if (
    !(isPrimitive(from) || from.kind === "Reference") ||
    !isPrimitive(to) ||
    to.kind === "Adt" ||
    to.kind === "FunctionPointer"
  ) {
    return ["E0605", "`as` converts only between primitive types; try `From` or `Into`"];
  }
  if (from.kind === "Reference") {
    if (to.kind === "Pointer") return ["E0606", "a reference casts only to a pointer to the same type"];
    return [
      "E0606",
      from.pointee === types.str ? "to read a number from text, use `.parse()`" : "dereference it first",
    ];
  }
  if (from.kind === "Adt" && hasDestructor(inference.cx, from.def)) return [null, "it has a destructor"];
  if (
    from.kind === "Adt" &&
    adtOf(inference.cx, from.def).variants.some(({ def }) => isOpenEnded(def, inference.owner))
  )
    return ["E0606", "a variant may gain fields"];
  if (to.kind === "Bool") return ["E0054", "compare with zero instead"];
  if (to.kind === "Char")
    return from === types.u8 ? null : ["E0604", "only `u8` casts to `char`; try `char::from_u32`"];
  if (to.kind === "Pointer") {
    if (isUnknown(to.pointee)) return ["E0641", "the type pointed to is not known"];
    if (from.kind === "Pointer") return problemWithPointers(inference, from, to);
    if ((from.kind === "Integer" || from.kind === "FunctionPointer") && metadataOf(inference, to) === null) return null;
  } else if (to.kind === "Float") {
    if (from.kind === "Integer" || from.kind === "Float") return null;
  } else if (from.kind !== "Pointer" || metadataOf(inference, from) === null) {
    return null;
  }
  return ["E0606", "there is no such cast"];
}

/** Null for a thin pointer. Otherwise a type that stands for the kind of metadata. */
function metadataOf(inference: Inference, { pointee }: PointerType): Type | null {
  const tail = inference.resolve(structTail(inference, pointee, []));
  if (tail.kind === "Str" || tail.kind === "Slice") return types.usize;
  const sized = isAbstract(tail) ? inference.langGoal("sized", tail) : null;
  return tail.kind === "Dynamic" || isUnknown(tail) || (sized && evaluate(inference, sized) === "no") ? tail : null;
}

function problemWithPointers(inference: Inference, from: PointerType, to: PointerType): Problem | null {
  const [have, need] = [metadataOf(inference, from), metadataOf(inference, to)];
  if (need === null || have === need) return null;
  if (isUnknown(need)) return ["E0641", "the type pointed to is not known"];
  if (have === null) return ["E0607", "a thin pointer has no metadata to keep"];
  const isSameObject =
    have.kind === "Dynamic" &&
    need.kind === "Dynamic" &&
    (need.principal === null || have.principal?.def === need.principal.def);
  const argumentsAgree =
    isSameObject && (!have.principal || !need.principal || inference.unify(have.principal, need.principal));
  return argumentsAgree ? null : ["E0606", "their metadata differ"];
}
