/** Checks that the final value of a constant or static is valid for its type, with all that its references lead to. */

import type { Def } from "../../ir/def.ts";
import { showType } from "../../ir/types/show.ts";
import type { Type } from "../../ir/types/type.ts";
import type { Context } from "../context.ts";
import { declarationOf } from "../items/declarations.ts";
import { isBox, typeOf } from "../items.ts";
import { isValid } from "../layout/scalars.ts";
import type { Layout } from "../layout.ts";
import { isFreeze, normalize } from "../traits.ts";
import { erasedType, Location, type Machine } from "./machine.ts";
import { Address, bitsOf, fault, type Region } from "./memory.ts";

const isSurrogate = (bits: bigint): boolean => bits >= 0xd800n && bits <= 0xdfffn;

export function mayChange(cx: Context, item: Def): boolean {
  const { mutable, isForeign } = declarationOf(item, "StaticDeclaration");
  return mutable || isForeign || !isFreeze(cx, normalize(cx, typeOf(cx, item), null), null);
}

export class Validator {
  readonly #followed = new Map<Region, Set<string>>();

  /** Unlike a static, a constant must be the same whenever it is read. */
  constructor(
    readonly machine: Machine,
    readonly isConstant: boolean,
  ) {}

  validate(location: Location, layout: Layout): void {
    const { machine } = this;
    const { type } = layout;
    if (layout.isUninhabited) fault(`it is a value of the uninhabited type \`${showType(type)}\``);
    if (type.kind === "Coroutine" || (type.kind === "Adt" && type.def.kind === "Union")) return;
    const { size } = machine.measure(layout, location.metadata);
    if (size === 0) return;
    if (type.kind === "Dynamic")
      this.validate(new Location(location.at), machine.layout(erasedType(location.metadata)));
    else if (type.kind === "Str") machine.memory.readBytes(location.at, size);
    else if (type.kind === "Array" || type.kind === "Slice")
      this.#elements(location, machine.layout(type.element), size);
    else if (
      type.kind === "Reference" ||
      (isBox(type) && type.args.slice(1).every((allocator) => machine.layout(allocator).size === 0))
    )
      this.#reference(location, type);
    else if (layout.variants.length === 0) this.#scalar(location, layout);
    else {
      const variant = machine.variantAt(location, layout);
      for (const [index, field] of layout.variants[variant].fields.entries())
        this.validate(machine.field(location, layout, variant, index), field.layout);
      if (layout.niche?.offset === 0 && layout.tag.kind === "Single") this.#scalar(location, layout);
    }
  }

  #elements({ at }: Location, element: Layout, size: number): void {
    const { memory } = this.machine;
    if (element.type.kind === "Integer" || element.type.kind === "Float") memory.readBytes(at, size);
    else if (element.niche !== null)
      for (let offset = 0; offset < size; offset += element.size)
        this.validate(new Location(memory.offset(at, offset)), element);
  }

  #scalar({ at }: Location, { type, holding }: Layout): void {
    if (holding.kind !== "Scalar" && holding.kind !== "Pair") return;
    const scalar = holding.kind === "Scalar" ? holding.scalar : holding.first;
    const word = this.machine.memory.read(at, scalar.size);
    if (type.kind === "FunctionPointer" && !(word instanceof Address && word.region.referent?.kind === "Function"))
      fault("a function pointer points to no function");
    if (scalar.kind === "Pointer" && word instanceof Address) return;
    const bits = bitsOf(word);
    if (!isValid(scalar, bits) || (type.kind === "Char" && isSurrogate(bits)))
      fault(`0x${bits.toString(16)} is not a valid \`${showType(type)}\``);
  }

  #reference(location: Location, type: Type): void {
    const { machine } = this;
    const target = machine.dereference(location, type);
    const { at, metadata } = target;
    const layout = machine.layout(type.args[0]);
    const { size, align } = machine.measure(layout, metadata);
    if (at === 0n) fault(`a \`${showType(type)}\` is null`);
    machine.memory.checkAlignment(at, align);
    const referent = at instanceof Address ? at.region.referent : null;
    // What a static holds is checked with that static, which may be the one that is being evaluated.
    if (referent?.kind === "Static") {
      if (this.isConstant && size > 0 && mayChange(machine.cx, referent.def))
        fault(`it refers to the static \`${referent.def.name}\`, which may change`);
      return;
    }
    if (size > 0) machine.memory.reach(at, size);
    if (at instanceof Address) {
      const followed = this.#followed.get(at.region) ?? new Set();
      const key = `${at.offset} ${size} ${showType(layout.type)}`;
      if (followed.has(key)) return;
      this.#followed.set(at.region, followed.add(key));
    }
    this.validate(target, layout);
  }
}
