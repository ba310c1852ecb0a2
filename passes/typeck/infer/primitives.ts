/** The forms that only the library's macros and attributes produce. */

import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { enablesFeature } from "../../../sema/items/declarations.ts";
import { lowerArguments } from "../../../sema/items/lower-arguments.ts";
import { adtOf, isBox } from "../../../sema/items.ts";
import { langItem } from "../../../sema/lang-items.ts";
import { hasErrors } from "../../../sema/traits/unifier.ts";
import { type Expectation, expectValue, firmType } from "./expectation.ts";
import { check } from "./expression.ts";
import { failed, type Inference } from "./inference.ts";
import type { Expr, Source } from "./nodes.ts";
import { findField, isEnum } from "./places.ts";

export function checkNewBox(inference: Inference, source: Source<"NewBox">, expected: Expectation): Expr {
  const { span } = source;
  const wanted = firmType(inference, expected);
  const operand = check(
    inference,
    source.operand,
    wanted && isBox(wanted) ? expectValue(inference, wanted.args[0]) : null,
  );
  const box = langItem(inference.cx, "owned_box", span);
  const type = types.adt(box, lowerArguments(inference.scope, box, [operand.type], undefined, span, false));
  return { kind: "NewBox", span, type, operand };
}

export function checkOffsetOf(inference: Inference, source: Source<"OffsetOf">): Expr {
  const { span } = source;
  const container = inference.lower(source.container);
  const names = [...source.fields];
  const path: number[] = [];
  let current = container;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    const type = inference.known(current, span);
    if (hasErrors(type)) return failed(span);
    const variants = type.kind === "Adt" && isEnum(type) ? adtOf(inference.cx, type.def).variants : null;
    const variant = variants?.findIndex(({ def }) => def.name === name.name) ?? 0;
    const fieldName = variants ? names.shift() : name;
    const field = variant >= 0 && fieldName ? findField(inference, type, fieldName, variant) : null;
    if (field === "private") return inference.refuse(name.span, "E0616", `the field \`${name.name}\` is private`);
    if (field === null)
      return inference.refuse(name.span, "E0609", `${inference.show(type)} has no field \`${name.name}\``);
    path.push(variant, field[0]);
    current = field[1];
  }
  const sized = inference.owner.crate.isLibrary ? null : inference.langGoal("sized", current);
  if (sized && !enablesFeature(inference.cx.crate, "offset_of_slice")) inference.require(sized, span);
  return { kind: "OffsetOf", span, type: types.usize, container, path };
}

export function checkAssembly(inference: Inference, source: Source<"Assembly">): Expr {
  const operands = source.operands.map((operand) => {
    const input = operand.input && check(inference, operand.input);
    const output = operand.output && check(inference, operand.output);
    // An untyped number takes the type of the other half of an `inout`.
    if (input && output && !inference.unify(input.type, output.type))
      inference.deferred.push(() => requireSameRegister(inference, input, output));
    return { ...operand, input, output };
  });
  return { ...source, type: source.options.includes("noreturn") ? types.never : types.unit, operands };
}

/** The two halves of an `inout` may differ in their sign, or as a pointer does from an integer of its size. */
function requireSameRegister(inference: Inference, input: Expr, output: Expr): void {
  const { pointerBits } = inference.cx.target;
  const [given, taken] = [input, output].map(({ type }) => inference.current(type));
  const formOf = (type: Type): Type | number =>
    type.kind === "Integer"
      ? (type.bits ?? pointerBits)
      : /^(Pointer|FunctionPointer|Reference)$/.test(type.kind)
        ? pointerBits
        : type;
  if (formOf(given) === formOf(taken) || given.kind === "Never" || given.kind === "FunctionItem") return;
  inference.refuse(
    input.span,
    null,
    `one register cannot take in ${inference.show(given)} and give out ${inference.show(taken)}`,
    {
      secondary: [{ span: output.span, message: "the output" }],
    },
  );
}
