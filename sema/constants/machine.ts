/** The state of one evaluation, and how values of a known layout move in and out of its memory. */

import { bug } from "../../ir/assert.ts";
import type { ConcreteBody } from "../../ir/instance/concrete.ts";
import type { Span } from "../../ir/span.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { adtOf } from "../items.ts";
import { variantOfTag } from "../layout/discriminants.ts";
import { roundUp } from "../layout/scalars.ts";
import { type Layout, layoutOf, tagValueOf } from "../layout.ts";
import { Address, bitsOf, fault, type Memory, type Word } from "./memory.ts";

/** Where a value lies, with the length or vtable of an unsized one. */
export class Location {
  constructor(
    readonly at: Word,
    readonly metadata: Word | null = null,
  ) {}
}

/** A scalar in hand, or any value where it lies. */
export type Value = Word | Location;

/** A value of no size. */
export const nothing: Location = new Location(1n);

export interface Frame {
  readonly body: ConcreteBody;
  readonly caller: Frame | null;
  readonly depth: number;
  /** A local is given memory only when it is not a scalar, or when its address is needed. */
  readonly locals: (Value | undefined)[];
  /** The bytes in the variables of this call and of its callers. */
  size: number;
  /** That of the statement being run. */
  span: Span;
}

export class Machine {
  /** The innermost call. A fault leaves it in place, for the report. */
  frame: Frame | null = null;
  steps = 0;

  constructor(
    readonly cx: Context,
    readonly memory: Memory,
    readonly limits: { readonly steps: number; readonly depth: number },
  ) {}

  layout(type: Type): Layout {
    return layoutOf(this.cx, type);
  }

  allocate({ size, align }: Layout): Location {
    return new Location(this.memory.allocate(size, align));
  }

  word(value: Value, type: Type): Word {
    return value instanceof Location ? this.memory.read(value.at, this.layout(type).size) : value;
  }

  store(at: Word, value: Value, { size }: Layout): void {
    if (value instanceof Location) this.memory.copy(at, value.at, size);
    else this.memory.write(at, size, value);
  }

  /** A copy of the value in memory of its own. */
  duplicate(value: Value, layout: Layout): Location {
    const copy = this.allocate(layout);
    this.store(copy.at, value, layout);
    return copy;
  }

  inMemory(value: Value, type: Type): Location {
    return value instanceof Location ? value : this.duplicate(value, this.layout(type));
  }

  /** What a reference or raw pointer points to. */
  dereference(pointer: Value, type: Type): Location {
    const { memory } = this;
    const { pointerSize } = memory.target;
    if (!(pointer instanceof Location)) return new Location(pointer);
    const isWide = this.layout(type).size > pointerSize;
    const metadata = isWide ? memory.read(memory.offset(pointer.at, pointerSize), pointerSize) : null;
    return new Location(memory.read(pointer.at, pointerSize), metadata);
  }

  /** A reference or raw pointer of the given type. A thin one drops the metadata. */
  pointerTo({ at, metadata }: Location, type: Type): Value {
    const { memory } = this;
    const { pointerSize } = memory.target;
    const layout = this.layout(type);
    if (layout.size === pointerSize) return at;
    const pointer = this.allocate(layout);
    memory.write(pointer.at, pointerSize, at);
    memory.write(memory.offset(pointer.at, pointerSize), pointerSize, metadata ?? bug("a wide pointer lacks metadata"));
    return pointer;
  }

  field(base: Location, layout: Layout, variant: number, index: number): Location {
    const field = layout.variants[variant].fields[index];
    if (field.layout.isSized) return new Location(this.memory.offset(base.at, field.offset));
    const align = Math.min(this.measure(field.layout, base.metadata).align, this.#packing(layout));
    return new Location(this.memory.offset(base.at, roundUp(field.offset, align)), base.metadata);
  }

  #packing({ type }: Layout): number {
    return (type.kind === "Adt" ? adtOf(this.cx, type.def).representation.packed : null) ?? Infinity;
  }

  /** The size and alignment of a value whose type may be unsized. */
  measure(layout: Layout, metadata: Word | null): { readonly size: number; readonly align: number } {
    const { type } = layout;
    if (layout.isSized || metadata === null) return layout;
    if (type.kind === "Dynamic") return this.layout(erasedType(metadata));
    if (type.kind === "Str" || type.kind === "Slice") {
      const stride = type.kind === "Str" ? 1 : this.layout(type.element).size;
      return { size: stride * Number(bitsOf(metadata)), align: layout.align };
    }
    const [last] = layout.variants[0].fields.slice(-1);
    const tail = this.measure(last.layout, metadata);
    const tailAlign = Math.min(tail.align, this.#packing(layout));
    const align = Math.max(layout.align, tailAlign);
    return { size: roundUp(roundUp(last.offset, tailAlign) + tail.size, align), align };
  }

  variantAt({ at }: Location, layout: Layout): number {
    const { tag } = layout;
    if (tag.kind === "Single") return tag.variant;
    const word = this.memory.read(this.memory.offset(at, tag.offset), tag.scalar.size);
    if (tag.kind === "Niche" && word instanceof Address) return tag.untagged;
    const variant = variantOfTag(this.cx, layout, bitsOf(word));
    return variant >= 0 ? variant : fault(`${word} is not the tag of any variant`);
  }

  /** A struct, tuple, closure or variant. Fields beyond those given stay uninitialised. */
  construct(layout: Layout, variant: number, values: readonly Value[]): Location {
    if (layout.size === 0) return nothing;
    const result = this.allocate(layout);
    const { fields } = layout.variants[variant];
    for (const [index, value] of values.entries())
      this.store(this.memory.offset(result.at, fields[index].offset), value, fields[index].layout);
    const { tag } = layout;
    const bits = tagValueOf(this.cx, layout, variant);
    if (bits !== null && tag.kind !== "Single")
      this.memory.write(this.memory.offset(result.at, tag.offset), tag.scalar.size, bits);
    return result;
  }

  /** The text of a `str`. */
  text({ at, metadata }: Location): string {
    return new TextDecoder().decode(this.memory.readBytes(at, Number(bitsOf(metadata ?? 0n))));
  }
}

/** The type behind a trait object with this vtable. */
export function erasedType(vtable: Word | null): Type {
  const referent = vtable instanceof Address ? vtable.region.referent : null;
  return referent?.kind === "Vtable" ? referent.type : fault("a trait object has no valid vtable");
}
