/** Finds where a place or an operand is, emitting the loads and the arithmetic that lead to it. */

import { bug, present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import type { Operand as FlowOperand, Place } from "../../../ir/instance/concrete.ts";
import type { LocatedInstruction } from "../../../ir/low/located.ts";
import { globalAddress, immediate, type Operand } from "../../../ir/low/operand.ts";
import type { Stored, Value } from "../../../ir/low/value.ts";
import { attributeOf } from "../../../ir/syntax/tables.ts";
import type { Type } from "../../../ir/types/type.ts";
import { adtOf } from "../../../sema/items.ts";
import { layoutOf, metadataKindOf } from "../../../sema/layout.ts";
import type { Code } from "../code.ts";
import { addressOfData, constantValue, literalBytes } from "../constants.ts";
import {
  addressOf,
  alignAfter,
  inMemory,
  newValue,
  pointeeOf,
  project,
  readScalar,
  scalarParts,
  spread,
  stored,
} from "../values.ts";
import type { Locals } from "./locals.ts";

export class Locator {
  constructor(
    readonly code: Code<LocatedInstruction>,
    readonly locals: Locals,
  ) {}

  place(place: Place): Value {
    const { code } = this;
    switch (place.kind) {
      case "Local":
        return this.locals.home(place.local);
      case "Static":
        return stored(code, place.type, this.#staticAddress(place.def));
      case "Dereference":
        return pointeeOf(code, this.place(place.base), place.type);
      case "Field":
        return this.#field(this.place(place.base), place.variant, place.index);
      case "Index":
        return this.#element(this.#sequence(place.base), this.scalar(place.index), place.type);
      case "Element": {
        const base = this.#sequence(place.base);
        return this.#element(
          base,
          place.fromEnd ? this.#lengthLess(base, place.offset) : code.word(place.offset),
          place.type,
        );
      }
      case "Subslice": {
        const base = this.#sequence(place.base);
        const length = place.type.kind === "Slice" ? this.#lengthLess(base, place.prefix + place.suffix) : null;
        return project(base, place.type, place.prefix * layoutOf(code.cx, base.type.args[0]).size, length);
      }
    }
  }

  operand(operand: FlowOperand): Value {
    const { code } = this;
    const { type } = operand;
    switch (operand.kind) {
      case "Copy":
        return this.place(operand.place);
      case "Move": {
        const value = this.place(operand.place);
        return value.kind === "Stored" ? { ...value, isMoved: true } : value;
      }
      case "Scalar":
        return spread(code, type, [this.scalar(operand)]);
      case "Bytes":
        return spread(code, type, literalBytes(code, operand.bytes));
      case "ZeroSized":
        return spread(code, type, []);
      case "Constant":
        return constantValue(code, type, operand.allocation);
      case "Function":
        return spread(code, type, [globalAddress({ kind: "Function", instance: operand.instance })]);
    }
  }

  scalar(operand: FlowOperand): Operand {
    if (operand.kind === "Scalar") return immediate(scalarParts(this.code, operand.type)[0].type, operand.value);
    return readScalar(this.code, this.operand(operand));
  }

  /** Of an array or a slice. */
  length(sequence: Value): Operand {
    const { type } = sequence;
    if (type.kind === "Array" && type.length.kind === "Value") return this.code.word(type.length.value);
    return (sequence.kind === "Stored" && sequence.metadata) || bug("a slice has lost its length");
  }

  #lengthLess(sequence: Value, count: number): Operand {
    const length = this.length(sequence);
    if (length.kind === "Immediate") return this.code.word(length.bits - BigInt(count));
    return this.code.binary("subtract", length, this.code.word(count));
  }

  /** Only an array without bytes is ever outside memory. */
  #sequence(place: Place): Stored {
    return inMemory(this.code, this.place(place));
  }

  #element(sequence: Stored, index: Operand, type: Type): Value {
    const { code } = this;
    const { size } = layoutOf(code.cx, type);
    const bytes = code.scale(index, size);
    if (bytes.kind === "Immediate" && bytes.bits < 2n ** 31n) return project(sequence, type, Number(bytes.bits));
    const address = code.binary("offset", addressOf(code, sequence), bytes);
    return { ...sequence, type, address, offset: 0, align: alignAfter(sequence.align, size), metadata: null };
  }

  #field(base: Value, variant: number, index: number): Value {
    const { code } = this;
    const { variants } = layoutOf(code.cx, base.type);
    const { layout, offset } = variants[variant].fields[index];
    const { type } = layout;
    // An enum has no room for a variant that cannot exist, and the code that reads one never runs.
    if (variants[variant].isUninhabited && base.type.kind === "Adt" && base.type.def.kind === "Enum")
      return newValue(code, type);
    if (layout.isSized || base.kind === "Spread") return project(base, type, offset);
    if (offset === 0 || metadataKindOf(code.cx, type) !== "Vtable") return project(base, type, offset, base.metadata);
    // How far a trait object lies into its struct depends on the alignment in its vtable.
    const [size, align] = [code.newRegister(code.usize), code.newRegister(code.usize)];
    code.emit({ kind: "MeasureValue", size, align, type, metadata: present(base.metadata) });
    const packing = base.type.kind === "Adt" ? adtOf(code.cx, base.type.def).representation.packed : null;
    const limit = packing === null ? null : code.word(packing);
    const effective = limit === null ? align : code.select(code.test("less-unsigned", align, limit), align, limit);
    const address = code.binary("offset", addressOf(code, base), code.roundUp(code.word(offset), effective));
    return { ...base, type, address, offset: 0, align: Math.min(base.align, layout.align) };
  }

  /** The *value* of an `extern_weak` static is the address of its symbol, which is null if nothing defines it. */
  #staticAddress(def: Def): Operand {
    const referent = { kind: "Static", def } as const;
    if (attributeOf(def, "linkage")?.value !== "extern_weak") return globalAddress(referent);
    const align = this.code.cx.target.pointerSize;
    const relocations = [{ offset: 0, referent, addend: 0 }];
    return addressOfData({ bytes: new Uint8Array(align), relocations, align, isMutable: false });
  }
}
