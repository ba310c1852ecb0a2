/** Expressions that one statement computes, once their operands are there. */

import { bug } from "../../../ir/assert.ts";
import type { Conversion, Operand, Place, Rvalue } from "../../../ir/flow/flow.ts";
import * as flow from "../../../ir/flow/make.ts";
import type { BinaryOperator } from "../../../ir/syntax/terminals.ts";
import * as types from "../../../ir/types/make.ts";
import type { AdtType, Type } from "../../../ir/types/type.ts";
import { adtOf } from "../../../sema/items.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { discriminantTypeOf } from "../../../sema/layout.ts";
import { fieldTypes } from "../../../sema/traits.ts";
import { wrap } from "../literals.ts";
import { annotationOf, withAnnotation } from "./ascriptions.ts";
import type { BodyBuilder, Expr, ExprOf } from "./builder.ts";
import { buildOperand, buildOperands, buildSimpleOperand, hold } from "./operands.ts";
import { buildPlace, capturedPlace, isPlace } from "./places.ts";

/** Builds nothing and gives null for a call, an assignment or control flow. The rvalue must be used at once. */
export function buildRvalue(b: BodyBuilder, expr: Expr): Rvalue | null {
  const value = buildBareRvalue(b, expr);
  const annotation = value && annotationOf(b, expr);
  b.span = expr.span;
  return value && annotation ? withAnnotation(b, value, annotation) : value;
}

function buildBareRvalue(b: BodyBuilder, expr: Expr): Rvalue | null {
  const { type } = expr;
  b.span = expr.span;
  const simple = buildSimpleOperand(b, expr);
  if (simple !== null) return flow.use(simple);
  switch (expr.kind) {
    case "Extended":
      return buildRvalue(b, expr.operand);
    case "Borrow":
      return buildBorrow(b, expr);
    case "Unary": {
      const operand = buildOperand(b, expr.operand);
      b.span = expr.span;
      if (expr.operator === "-" && type.kind === "Integer" && b.checksOverflow) {
        b.check("negate", flow.scalar(0, type), operand);
      }
      return { kind: "Unary", type, operator: expr.operator, operand };
    }
    case "Binary": {
      const [left, right] = buildOperands(b, [expr.left, expr.right]);
      b.span = expr.span;
      return checkedBinary(b, expr.operator, left, right);
    }
    case "Cast":
      return buildCast(b, expr);
    case "Coerce":
      if (expr.coercion === "never-to-any") return null;
      return flow.cast(conversionOfCoercion(expr.coercion, type), buildOperand(b, expr.operand), type);
    case "Tuple":
    case "Array":
      return type === types.unit ? flow.use(flow.unit) : flow.aggregate(type, buildOperands(b, expr.elements));
    case "Repeat":
      return buildRepeat(b, expr);
    case "Construct":
      return buildConstruct(b, expr);
    case "Closure":
      return buildClosure(b, expr);
    case "NewBox":
      return buildBox(b, expr);
    case "OffsetOf":
      return { kind: "OffsetOf", type, container: expr.container, path: expr.path };
    default:
      return null;
  }
}

export function checkedBinary(b: BodyBuilder, operator: BinaryOperator, left: Operand, right: Operand): Rvalue {
  if (left.type.kind === "Integer") {
    const overflows =
      operator === "+" || operator === "-" || operator === "*" || operator === "<<" || operator === ">>";
    if (operator === "/" || operator === "%" || (overflows && b.checksOverflow)) b.check(operator, left, right);
  }
  return flow.binary(operator, left, right);
}

/** Coercions leave many reborrows that change nothing: `&mut *&mut x`, `&*f()`, and `&*r` of a shared `r`. */
function buildBorrow(b: BodyBuilder, { type, operand, isTwoPhase }: ExprOf<"Borrow">): Rvalue {
  if (operand.kind === "Dereference" && operand.operand.type === type && !isPlace(operand.operand)) {
    const inner = operand.operand;
    return inner.kind === "Borrow"
      ? buildBorrow(b, { ...inner, isTwoPhase })
      : (buildRvalue(b, inner) ?? flow.use(buildOperand(b, inner)));
  }
  const place = buildPlace(b, operand);
  const isSharedAgain =
    place.kind === "Dereference" && place.base.type === type && type.kind === "Reference" && !type.mutable;
  return isSharedAgain ? flow.use(b.read(place.base)) : { kind: "Borrow", type, place, isTwoPhase };
}

function conversionOfCoercion(coercion: Exclude<ExprOf<"Coerce">["coercion"], "never-to-any">, to: Type): Conversion {
  if (coercion !== "weaken") return coercion;
  return to.kind === "Pointer" ? "pointer" : "transmute";
}

function buildCast(b: BodyBuilder, { type, operand }: ExprOf<"Cast">): Rvalue {
  const from = operand.type;
  // A cast between raw pointers may change their lifetimes, which the types no longer show.
  if (from === type && type.kind !== "Pointer") return flow.use(buildOperand(b, operand));
  if (operand.kind === "Construct" && from.kind === "Adt" && operand.fields.length === 0) {
    return flow.cast("numeric", buildDiscriminant(b, from, operand.variant), type);
  }
  if (from.kind === "Adt" && type.kind === "Integer")
    return { kind: "Discriminant", type, place: buildConsumed(b, operand) };
  const value = buildOperand(b, operand);
  const isAddress = from.kind === "Pointer" || from.kind === "FunctionPointer";
  switch (type.kind) {
    case "Pointer":
      return flow.cast(isAddress ? "pointer" : "address-to-pointer", value, type);
    case "Integer":
    case "Float":
    case "Char":
      return flow.cast(isAddress ? "pointer-to-address" : "numeric", value, type);
    default:
      return flow.cast("transmute", value, type);
  }
}

/** A cast takes its operand away, though it looks only at the variant. */
function buildConsumed(b: BodyBuilder, operand: Expr): Place {
  if (!isPlace(operand) || !b.isChecked || b.isCopy(operand.type)) return buildPlace(b, operand);
  const temporary = b.newLocal(operand.type);
  b.assign(temporary, flow.use(buildOperand(b, operand)));
  return temporary;
}

/** `E::A as isize` needs no layout, so it may help to define the discriminant of another variant of `E`. */
function buildDiscriminant(b: BodyBuilder, enumeration: AdtType, variant: number): Operand {
  const type = discriminantTypeOf(b.cx, enumeration);
  const { variants } = adtOf(b.cx, enumeration.def);
  const nearest = variants.findLastIndex(({ discriminant }, index) => index <= variant && discriminant !== null);
  const def = variants[nearest]?.discriminant;
  if (!def) return flow.scalar(variant, type);
  const written: Operand = { kind: "NamedConstant", type, def, args: [] };
  const distance = flow.scalar(wrap(b.cx, BigInt(variant - nearest), type), type);
  return nearest === variant ? written : b.compute(flow.binary("+", written, distance));
}

/** An array of no elements still evaluates its element, and drops it. Of a constant it makes no copy. */
function buildRepeat(b: BodyBuilder, { type, element }: ExprOf<"Repeat">): Rvalue {
  const isEmpty = type.kind === "Array" && type.length.kind === "Value" && type.length.value === 0n;
  if (!isEmpty) return { kind: "Repeat", type, element: buildOperand(b, element) };
  const depth = b.scopes.open();
  if (element.kind !== "NamedConstant") hold(b, buildOperand(b, element));
  b.scopes.close(depth);
  return flow.aggregate(type, []);
}

function buildConstruct(b: BodyBuilder, { type, variant, fields, base }: ExprOf<"Construct">): Rvalue {
  const values = fields.map(({ value }) => value);
  if (type.kind === "Adt" && type.def.kind === "Union") {
    return { kind: "Union", type, index: fields[0].index, operand: buildOperand(b, values[0]) };
  }
  const depth = b.scopes.open();
  const written = base === null ? buildOperands(b, values) : values.map((value) => hold(b, buildOperand(b, value)));
  const operands: Operand[] = [];
  fields.forEach(({ index }, position) => {
    operands[index] = written[position];
  });
  if (base !== null) {
    const source = buildPlace(b, base);
    fieldTypes(b.cx, type, variant, b.owner).forEach((field, index) => {
      operands[index] ??= b.consume(b.captures.field(source, variant, index, field));
    });
  }
  b.scopes.forget(depth);
  return flow.aggregate(type, operands, variant);
}

function buildClosure(b: BodyBuilder, { type, captures }: ExprOf<"Closure">): Rvalue {
  const fields = captures.map((capture) => {
    const place = capturedPlace(b, capture);
    return capture.mode === "value" ? b.consume(place) : b.compute(flow.borrow(place, capture.mode === "ref mut"));
  });
  // An `async` block starts in state 0.
  return flow.aggregate(type, type.kind === "Coroutine" ? [...fields, flow.scalar(0, types.u32)] : fields);
}

function buildBox(b: BodyBuilder, { span, type, operand }: ExprOf<"NewBox">): Rvalue {
  const subject = type.args[0] ?? bug("a box has no element type");
  const depth = b.scopes.open();
  const value = hold(b, buildOperand(b, operand));
  b.span = span;
  const measures = (["size", "align"] as const).map((quantity) =>
    b.compute({ kind: "Measure", type: types.usize, quantity, subject }),
  );
  const memory = b.newLocal(types.pointer(types.u8, true));
  b.invoke(flow.functionItem(langItem(b.cx, "exchange_malloc", span), []), measures, memory, memory.type);
  b.scopes.forget(depth);
  const pointer = b.newLocal(types.pointer(subject, true));
  b.assign(pointer, flow.cast("pointer", flow.move(memory), pointer.type));
  b.assign(flow.dereference(pointer), flow.use(value));
  return flow.cast("transmute", flow.move(pointer), type);
}
