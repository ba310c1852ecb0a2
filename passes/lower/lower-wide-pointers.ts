/**
 * Makes and uses the metadata of wide pointers: unsizing, calls through a vtable, and the sizes of unsized values.
 *
 *     (data, vtable) = unsize p as &dyn Shape          data = p; vtable = &<Square as Shape>
 *     call-virtual area(data, vtable)                  f = load ptr [vtable + 24]; call f(data)
 */

import { bug, present } from "../../ir/assert.ts";
import { Instance } from "../../ir/instance.ts";
import { type Typed, WithoutEnums, WithoutWidePointers } from "../../ir/low/located.ts";
import { globalAddress, immediate, type MachineType, type Operand } from "../../ir/low/operand.ts";
import type { Value } from "../../ir/low/value.ts";
import * as types from "../../ir/types/make.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf } from "../../sema/items.ts";
import { layoutOf } from "../../sema/layout.ts";
import { alignSlot, dropSlot, methodSlot, sizeSlot, upcastSlot, vtableFor } from "../../sema/vtable.ts";
import { definePass } from "../pass.ts";
import { callPointer, conventionOf } from "./calls.ts";
import { Code, type PlainCode } from "./code.ts";
import { addressOf, copy, fieldOf, read, spread, write } from "./values.ts";

export const lowerWidePointers = definePass({
  name: "lower-wide-pointers",
  summary: "builds and reads slice lengths and vtables",
  from: WithoutEnums,
  to: WithoutWidePointers,
  rulesFor: (routine, cx) => {
    const code = new Code<Typed<"CallTyped">>(cx, routine);
    return {
      Unsize: ({ destination, source }) => code.collect(() => unsize(code, destination, source)),
      CallVirtual: (call) => code.collect(() => code.emit(callThroughVtable(code, call))),
      MeasureValue: ({ size, align, type, metadata }) =>
        code.collect(() => {
          const measured = measure(code, type, metadata);
          code.move(size, measured.size);
          code.move(align, measured.align);
        }),
      Routine: (node) => ({ ...node, ...code.frame }),
    };
  },
});

function loadSlot(code: PlainCode, vtable: Operand, slot: number, type: MachineType): Operand {
  const { pointerSize } = code.cx.target;
  return code.load(type, vtable, slot * pointerSize, pointerSize);
}

const lastField = (cx: Context, type: Type) =>
  present(layoutOf(cx, type).variants[0].fields.at(-1), "an unsized field");

/** A smart pointer is unsized through the one field whose type changes. */
function unsize(code: PlainCode, destination: Value, source: Value): void {
  const [from, to] = [source.type, destination.type];
  if (from === to) copy(code, destination, source);
  else if (from.kind === "Reference" || from.kind === "Pointer") {
    const [address, metadata] = read(code, source);
    write(code, destination, address, newMetadata(code, from.pointee, to.args[0], metadata));
  } else {
    layoutOf(code.cx, to).variants[0].fields.forEach(({ layout }, index) => {
      if (layout.size > 0) unsize(code, fieldOf(code, destination, index), fieldOf(code, source, index));
    });
  }
}

function newMetadata(code: PlainCode, from: Type, to: Type, old: Operand): Operand {
  const { cx } = code;
  if (from === to) return old;
  if (to.kind === "Slice")
    return from.kind === "Array" && from.length.kind === "Value" ? code.word(from.length.value) : bug("not an array");
  if (to.kind !== "Dynamic")
    return newMetadata(code, lastField(cx, from).layout.type, lastField(cx, to).layout.type, old);
  if (from.kind !== "Dynamic") return globalAddress(vtableFor(from, to));
  const slot = upcastSlot(cx, from, to);
  return slot === null ? old : loadSlot(code, old, slot, "ptr");
}

/** Whatever the receiver's type, the method is given the address alone. */
function callThroughVtable(code: PlainCode, call: Typed<"CallVirtual">): Typed<"CallTyped"> {
  const { cx } = code;
  const { instance } = call;
  const [receiver, ...rest] = call.operands;
  const [address, vtable] =
    receiver.kind === "Stored" && receiver.metadata
      ? [addressOf(code, receiver), receiver.metadata]
      : read(code, receiver);
  const isDrop = instance.kind === "DropGlue";
  let callee = loadSlot(code, vtable, isDrop ? dropSlot : methodSlot(cx, instance), "ptr");
  if (isDrop) {
    const nothing = globalAddress({ kind: "Function", instance: Instance.of("DropGlue", instance.def, [types.unit]) });
    callee = code.select(code.test("equal", callee, immediate("ptr", 0)), nothing, callee);
  }
  const operands = [spread(code, types.pointer(types.unit, true), [address]), ...rest];
  return callPointer(cx, callee, conventionOf(cx, instance), { ...call, operands });
}

function measure(code: PlainCode, type: Type, metadata: Operand): { size: Operand; align: Operand } {
  const { cx, usize } = code;
  const layout = layoutOf(cx, type);
  if (type.kind === "Dynamic")
    return { size: loadSlot(code, metadata, sizeSlot, usize), align: loadSlot(code, metadata, alignSlot, usize) };
  const least = code.word(layout.align);
  if (type.kind === "Str") return { size: metadata, align: least };
  if (type.kind === "Slice") return { size: code.scale(metadata, layoutOf(cx, type.element).size), align: least };
  const field = lastField(cx, type);
  const tail = measure(code, field.layout.type, metadata);
  const packing = type.kind === "Adt" ? adtOf(cx, type.def).representation.packed : null;
  const limit = packing === null ? null : code.word(packing);
  const tailAlign = limit ? code.select(code.test("less-unsigned", tail.align, limit), tail.align, limit) : tail.align;
  const align = code.select(code.test("less-unsigned", least, tailAlign), tailAlign, least);
  // The tail's size is a multiple of its alignment, so rounding once at the end also pays for the gap before it.
  return { size: code.roundUp(code.binary("add", code.word(field.offset), tail.size), align), align };
}
