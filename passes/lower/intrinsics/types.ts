/** Intrinsics that ask about a type. */

import { immediate } from "../../../ir/low/operand.ts";
import * as types from "../../../ir/types/make.ts";
import type { Type } from "../../../ir/types/type.ts";
import { typeId, typeName } from "../../../sema/constants.ts";
import type { Context } from "../../../sema/context.ts";
import { findLangItem } from "../../../sema/lang-items.ts";
import { type Layout, layoutOf, type Scalar } from "../../../sema/layout.ts";
import { needsDrop, resolveInstance } from "../../../sema/traits.ts";
import { alignSlot, sizeSlot } from "../../../sema/vtable.ts";
import { callDirectly } from "../calls.ts";
import { literalBytes } from "../constants.ts";
import { pointeeOf, read, scalarParts, spread, write } from "../values.ts";
import { doNothing, type Intrinsic, type Intrinsics, onScalars } from "./intrinsic.ts";

const constant =
  (answer: (cx: Context, type: Type) => bigint | number): Intrinsic =>
  (code, { types: [type], destination }) =>
    write(code, destination, immediate(scalarParts(code, destination.type)[0].type, answer(code.cx, type)));

const measureValue =
  (quantity: "size" | "align"): Intrinsic =>
  (code, { types: [type], operands, destination }) => {
    const [, metadata] = read(code, operands[0]);
    if (metadata === undefined) return write(code, destination, code.word(layoutOf(code.cx, type)[quantity]));
    const measured = { size: code.newRegister(code.usize), align: code.newRegister(code.usize) };
    code.emit({ kind: "MeasureValue", ...measured, type, metadata });
    write(code, destination, measured[quantity]);
  };

const vtableEntry = (slot: number): Intrinsic =>
  onScalars((code, [vtable]) => {
    const { pointerSize } = code.cx.target;
    return code.load(code.usize, vtable, slot * pointerSize, pointerSize);
  });

/** Whether a value may have every byte equal to `byte`, as far as the ranges of its scalars tell. */
function admitsByte(cx: Context, layout: Layout, byte: bigint): boolean {
  const { type, holding, tag, variants } = layout;
  const admits = ({ size, first, last }: Scalar): boolean => {
    const bits = (((1n << BigInt(size * 8)) - 1n) / 255n) * byte;
    return first <= last ? first <= bits && bits <= last : first <= bits || bits <= last;
  };
  if (layout.isUninhabited) return false;
  if (holding.kind === "Scalar") return admits(holding.scalar);
  if (holding.kind === "Pair") return admits(holding.first) && admits(holding.second);
  if (type.kind === "Array") return layout.size === 0 || admitsByte(cx, layoutOf(cx, type.element), byte);
  if (tag.kind !== "Single") return admits(tag.scalar);
  if (type.kind === "Adt" && type.def.kind === "Union") return true;
  return variants[tag.variant]?.fields.every((field) => admitsByte(cx, field.layout, byte)) ?? true;
}

const instantiating = (type: string): string => `instantiate uninhabited type ${type}`;

/** Aborts the program unless the type allows the value that is about to be made. */
const assertion =
  (isValid: (cx: Context, layout: Layout) => boolean, describe: (type: string) => string): Intrinsic =>
  (code, call) => {
    const { cx } = code;
    const [type] = call.types;
    const layout = layoutOf(cx, type);
    if (isValid(cx, layout)) return;
    const panic = findLangItem(cx, "panic_nounwind");
    if (panic === undefined) return void code.primitive({ kind: "Builtin", name: "trap" }, []);
    const attempt = (layout.isUninhabited ? instantiating : describe)(`\`${typeName(cx, type)}\``);
    const message = literalBytes(code, Buffer.from(`attempted to ${attempt}`));
    const operands = [spread(code, types.reference(types.str, false), message)];
    code.emit(callDirectly(cx, resolveInstance(cx, panic, []), { ...call, operands }));
  };

export const typeIntrinsics: Intrinsics = {
  size_of: constant((cx, type) => layoutOf(cx, type).size),
  min_align_of: constant((cx, type) => layoutOf(cx, type).align),
  needs_drop: constant((cx, type) => Number(needsDrop(cx, type, null))),
  type_id: constant((cx, type) => typeId(cx, type)),
  variant_count: constant((cx, type) =>
    type.kind === "Adt" && type.def.kind === "Enum" ? layoutOf(cx, type).variants.length : 0,
  ),
  type_name: (code, { types: [type], destination }) =>
    write(code, destination, ...literalBytes(code, Buffer.from(typeName(code.cx, type)))),
  size_of_val: measureValue("size"),
  min_align_of_val: measureValue("align"),
  vtable_size: vtableEntry(sizeSlot),
  vtable_align: vtableEntry(alignSlot),
  discriminant_value: (code, { types: [type], operands, destination }) => {
    const target = code.newRegister(scalarParts(code, destination.type)[0].type);
    code.emit({ kind: "ReadDiscriminant", target, value: pointeeOf(code, operands[0], type) });
    write(code, destination, target);
  },
  assert_inhabited: assertion((_, layout) => !layout.isUninhabited, instantiating),
  assert_zero_valid: assertion(
    (cx, layout) => admitsByte(cx, layout, 0n),
    (type) => `zero-initialize type ${type}, which is invalid`,
  ),
  // `mem::uninitialized` fills its result with ones.
  assert_mem_uninitialized_valid: assertion(
    (cx, layout) => admitsByte(cx, layout, 1n),
    (type) => `leave type ${type} uninitialized, which is invalid`,
  ),
  uninit: doNothing,
};
