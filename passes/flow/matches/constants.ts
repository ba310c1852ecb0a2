/** Reads the value of a constant back as the pattern that matches only that value. */

import { type Allocation, plainAllocation, readBits, relocationAt } from "../../../ir/constant.ts";
import { Valued } from "../../../ir/flow/trees.ts";
import { hasAttribute } from "../../../ir/syntax/tables.ts";
import * as types from "../../../ir/types/make.ts";
import { showType } from "../../../ir/types/show.ts";
import { Has, type Type } from "../../../ir/types/type.ts";
import type { Form, Node } from "../../../nanopass/index.ts";
import { evaluateConstant, evaluateStatic } from "../../../sema/constants.ts";
import type { Context } from "../../../sema/context.ts";
import { findLangItem } from "../../../sema/lang-items.ts";
import { variantOfTag } from "../../../sema/layout/discriminants.ts";
import { layoutOf } from "../../../sema/layout.ts";
import { holds, resolveInstance } from "../../../sema/traits.ts";
import { wrap } from "../literals.ts";

export type Pattern = Node<typeof Valued, "Pattern">;
type Constant = Form<typeof Valued, "NamedConstant">;

interface Address {
  readonly allocation: Allocation;
  readonly offset: number;
}

const advance = ({ allocation, offset }: Address, by: number): Address => ({ allocation, offset: offset + by });

export function patternOfConstant(cx: Context, constant: Constant): Pattern {
  const { def, args, span, type } = constant;
  const isOfTrait = def.parent?.kind === "Trait";
  if ((isOfTrait ? [type, ...args] : [type]).some(({ flags }) => flags & Has.Parameter)) {
    cx.diagnostics.fatal(span, "E0158", `the value of \`${def.name}\` depends on a generic parameter`);
  }
  const resolved = isOfTrait ? resolveInstance(cx, def, args) : constant;
  const allocation = evaluateConstant(cx, resolved.def, resolved.args);
  const pattern = new Reader(cx, constant).read(type, { allocation, offset: 0 });
  const equality = type.args.length > 0 && !hasAttribute(cx.crate.root, "no_core") ? findLangItem(cx, "eq") : undefined;
  if (equality && !holds(cx, types.trait(equality, [type, type]), null))
    cx.diagnostics.fatal(span, null, `\`${def.name}\` cannot be used as a pattern, since its type lacks \`PartialEq\``);
  return pattern;
}

class Reader {
  constructor(
    readonly cx: Context,
    readonly constant: Constant,
  ) {}

  read(type: Type, address: Address): Pattern {
    const { cx } = this;
    const make = Valued.at(this.constant);
    const bits = (): bigint => this.#bits(address, layoutOf(cx, type).size);
    switch (type.kind) {
      case "Bool":
      case "Char":
        return make.ScalarPattern({ type, value: bits() });
      case "Integer":
        return make.ScalarPattern({ type, value: wrap(cx, bits(), type) });
      case "Float":
        if (isNotANumber(bits(), type.bits)) this.#reject("NaN, which equals nothing");
        return make.ScalarPattern({ type, value: bits() });
      case "Pointer":
        if (relocationAt(address.allocation, address.offset) || layoutOf(cx, type).size > cx.target.pointerSize) {
          this.#reject("a pointer that is not a plain number");
        }
        return make.ScalarPattern({ type, value: bits() });
      case "Reference":
        return this.#reference(type, type.pointee, address);
      case "Array":
        return this.#sequence(type, type.element, address, type.length.kind === "Value" ? type.length.value : 0n);
      case "Tuple":
        return this.#variant(type, address);
      case "Adt": {
        const structural = findLangItem(cx, "structural_peq");
        if (type.def.kind === "Union" || (structural && !holds(cx, types.trait(structural, [type]), null))) {
          this.#reject(`a \`${showType(type)}\`, which does not derive \`PartialEq\``);
        }
        return this.#variant(type, address);
      }
      default:
        return this.#reject(`a \`${showType(type)}\``);
    }
  }

  #reject(what: string): never {
    const { span, def } = this.constant;
    return this.cx.diagnostics.fatal(span, null, `\`${def.name}\` cannot be used as a pattern, since it holds ${what}`);
  }

  #bits({ allocation, offset }: Address, size: number): bigint {
    return readBits(allocation.bytes, offset, size, this.cx.target.isBigEndian);
  }

  #follow(pointer: Address): Address {
    const relocation = relocationAt(pointer.allocation, pointer.offset);
    if (relocation === undefined) return { allocation: plainAllocation(new Uint8Array()), offset: 0 };
    const { referent, addend } = relocation;
    if (referent.kind === "Memory") return { allocation: referent.allocation, offset: addend };
    if (referent.kind === "Static") return { allocation: evaluateStatic(this.cx, referent.def), offset: addend };
    return this.#reject("the address of a function");
  }

  #reference(type: Type, pointee: Type, address: Address): Pattern {
    const make = Valued.at(this.constant);
    const target = this.#follow(address);
    const { pointerSize } = this.cx.target;
    const length = (): bigint => this.#bits(advance(address, pointerSize), pointerSize);
    if (pointee.kind === "Str") {
      const bytes = target.allocation.bytes.slice(target.offset, target.offset + Number(length()));
      return make.StringPattern({ type, bytes });
    }
    const pattern =
      pointee.kind === "Slice"
        ? this.#sequence(pointee, pointee.element, target, length())
        : this.read(pointee, target);
    return make.DereferencePattern({ type, pattern });
  }

  #sequence(type: Type, element: Type, address: Address, length: bigint): Pattern {
    const { size } = layoutOf(this.cx, element);
    const prefix = Array.from({ length: Number(length) }, (_, at) => this.read(element, advance(address, at * size)));
    return Valued.at(this.constant).SlicePattern({ type, prefix, rest: null, suffix: [] });
  }

  #variant(type: Type, address: Address): Pattern {
    const make = Valued.at(this.constant);
    const layout = layoutOf(this.cx, type);
    const { tag } = layout;
    const isPointer = tag.kind === "Niche" && relocationAt(address.allocation, address.offset + tag.offset);
    const variant =
      tag.kind === "Single"
        ? tag.variant
        : isPointer
          ? tag.untagged
          : variantOfTag(this.cx, layout, this.#bits(advance(address, tag.offset), tag.scalar.size));
    const fields = layout.variants[variant].fields.map((field, index) =>
      make.FieldPattern({ index, pattern: this.read(field.layout.type, advance(address, field.offset)) }),
    );
    return make.VariantPattern({ type, variant, fields, written: null });
  }
}

const fractionBits: Readonly<Record<number, number>> = { 16: 10, 32: 23, 64: 52, 128: 112 };

function isNotANumber(bits: bigint, width: number): boolean {
  const infinity = (1n << BigInt(width - 1)) - (1n << BigInt(fractionBits[width]));
  return BigInt.asUintN(width - 1, bits) > infinity;
}
