/**
 * Rust's types as entries. They keep to the conventions that debuggers know from rustc: the fields of a tuple are `__0`
 * and so on, a slice is `data_ptr` and `length`, and an enum is a struct with a variant part.
 */

import { isRegion } from "../../../ir/types/fold.ts";
import * as types from "../../../ir/types/make.ts";
import { showType } from "../../../ir/types/show.ts";
import type { AdtType, ArrayType, NominalType, Type } from "../../../ir/types/type.ts";
import type { Context } from "../../../sema/context.ts";
import { adtOf, genericsOf } from "../../../sema/items.ts";
import { findLangItem } from "../../../sema/lang-items.ts";
import { discriminantOf, type Field, layoutOf, metadataKindOf, tagValueOf } from "../../../sema/layout.ts";
import { type Attributes, type Entry, encodings } from "./dwarf.ts";
import { hasTooManyParts, possibleLayoutOf } from "./large-types.ts";
import { type Namespaces, nameOf } from "./namespaces.ts";
import { holdsVariants, isEnumeration, type SliceView, sliceViewOf } from "./views.ts";

/** As many as gdb prints of an array. */
const MOST_ELEMENTS = 200;

export class TypeEntries {
  readonly #entries = new Map<Type, Entry>();
  /** An entry is made at once and filled in later, since types refer to each other. */
  readonly #unfilled: (() => void)[] = [];

  constructor(
    private readonly cx: Context,
    private readonly namespaces: Namespaces,
  ) {}

  of(type: Type): Entry {
    const entry = this.#entries.get(type) ?? this.#describe(type);
    this.#entries.set(type, entry);
    return entry;
  }

  finish(): void {
    for (const fill of this.#unfilled) fill();
  }

  #spell(type: Type): string {
    return showType(type, (def) => this.namespaces.pathOf(def).join("::"));
  }

  #make(type: Type, tag: Entry["tag"], attributes: Attributes, fill: (entry: Entry) => void = () => {}): Entry {
    const entry = this.namespaces.root.add(tag, { name: this.#spell(type), ...attributes });
    this.#unfilled.push(() => fill(entry));
    return entry;
  }

  #describe(type: Type): Entry {
    const { cx } = this;
    const layout = possibleLayoutOf(cx, type);
    if (layout === null || hasTooManyParts(cx, type))
      return this.namespaces.root.add("structure_type", { name: "{large type}", byte_size: layout?.size ?? 0 });
    const { size: byte_size, variants } = layout;
    const base = (encoding: number): Entry => this.#make(type, "base_type", { encoding, byte_size });
    switch (type.kind) {
      case "Bool":
        return base(encodings.boolean);
      case "Char":
        return base(encodings.utf);
      case "Float":
        return base(encodings.float);
      case "Integer":
        return base(type.signed ? encodings.signed : encodings.unsigned);
      case "Never":
        return base(encodings.unsigned);
      case "Str":
        return this.of(types.u8);
      case "Slice":
        return this.of(type.element);
      case "Reference":
      case "Pointer":
        return this.#pointer(type, type.pointee);
      case "Array":
        return this.#array(type, byte_size);
      case "FunctionPointer":
        return this.#make(type, "pointer_type", { byte_size }, (entry) => {
          const signature = this.namespaces.root.add("subroutine_type", {
            type: type.output !== types.unit && this.of(type.output),
          });
          for (const input of type.inputs) signature.add("formal_parameter", { type: this.of(input) });
          entry.attributes.type = signature;
        });
      case "Tuple":
        if (type === types.unit) return base(encodings.unsigned);
        return this.#make(type, "structure_type", { byte_size }, (entry) =>
          this.#members(entry, variants[0].fields, []),
        );
      case "Closure": {
        const { captures } = cx.lowering.closureInfo(cx, type.def);
        const names = captures.map(({ variable, path }) =>
          [variable.name, ...path.filter((step) => step !== "*")].join("__"),
        );
        return this.#nominal(type, "structure_type", (entry) => this.#members(entry, variants[0].fields, names));
      }
      case "Coroutine":
        return this.#nominal(type, "structure_type", () => {});
      case "Adt":
        return this.#dataType(type);
      default:
        return this.#make(type, "structure_type", { byte_size });
    }
  }

  #array(type: ArrayType, byte_size: number): Entry {
    const count = type.length.kind === "Value" ? type.length.value : 0n;
    if (holdsVariants(this.cx, type.element)) {
      const layout = layoutOf(this.cx, type.element);
      const fields = Array.from({ length: Math.min(Number(count), MOST_ELEMENTS) }, (_, index) => ({
        layout,
        offset: index * layout.size,
      }));
      return this.#make(type, "structure_type", { byte_size }, (entry) => this.#members(entry, fields, []));
    }
    return this.#make(type, "array_type", { name: undefined }, (entry) => {
      entry.attributes.type = this.of(type.element);
      entry.add("subrange_type", { type: this.of(types.usize), count });
    });
  }

  #pointer(type: Type, pointee: Type): Entry {
    const { pointerSize } = this.cx.target;
    const metadata = metadataKindOf(this.cx, pointee);
    if (metadata === "None") {
      return this.#make(type, "pointer_type", { byte_size: pointerSize }, (entry) => {
        entry.attributes.type = this.of(pointee);
      });
    }
    if (metadata === "Length") return this.#slice(type, pointee, { address: 0, length: pointerSize });
    return this.#make(type, "structure_type", { byte_size: 2 * pointerSize }, (entry) => {
      entry.add("member", { name: "pointer", type: this.#thinPointer(pointee), data_member_location: 0 });
      entry.add("member", { name: "vtable", type: this.#thinPointer(types.usize), data_member_location: pointerSize });
    });
  }

  #thinPointer(pointee: Type): Entry {
    return this.namespaces.root.add("pointer_type", { byte_size: this.cx.target.pointerSize, type: this.of(pointee) });
  }

  /** gdb shows the elements of any struct with just these two fields, and shows them as text if it is named `&str`. */
  #slice(type: Type, element: Type, { address, length }: SliceView, name?: string): Entry {
    const entry = this.#make(type, "structure_type", { byte_size: layoutOf(this.cx, type).size }, (entry) => {
      const name = holdsVariants(this.cx, element) ? "elements" : "data_ptr";
      entry.add("member", { name, type: this.#thinPointer(element), data_member_location: address });
      entry.add("member", { name: "length", type: this.of(types.usize), data_member_location: length });
    });
    if (element.kind === "Str") return this.#alias(entry, "&str");
    entry.attributes.name = name ?? entry.attributes.name;
    return entry;
  }

  /** Renames an entry, and gives one that keeps its old name. */
  #alias(entry: Entry, name: string): Entry {
    const known = entry.attributes.name;
    entry.attributes.name = name;
    return known === name ? entry : this.namespaces.root.add("typedef", { name: known, type: entry });
  }

  #nominal(type: NominalType, tag: Entry["tag"], fill: (entry: Entry) => void): Entry {
    const { def, args } = type;
    const shown = args.filter((argument) => !isRegion(argument)).map((argument) => this.#spell(argument));
    const stem = type.kind === "Adt" ? def.name : nameOf(def).replace("#", "_env#");
    const name = shown.length === 0 ? stem : `${stem}<${shown.join(", ")}>`;
    const entry = this.namespaces.around(def).add(tag, { name, byte_size: layoutOf(this.cx, type).size });
    this.#unfilled.push(() => fill(entry));
    return entry;
  }

  #members(entry: Entry, fields: readonly Field[], names: readonly string[]): void {
    fields.forEach(({ layout, offset }, index) => {
      entry.add("member", {
        name: names[index] ?? `__${index}`,
        type: this.of(layout.type),
        data_member_location: offset,
      });
    });
  }

  #fields(entry: Entry, type: AdtType, variant: number): void {
    const { shape, fields } = adtOf(this.cx, type.def).variants[variant];
    this.#members(
      entry,
      layoutOf(this.cx, type).variants[variant].fields,
      shape === "named" ? fields.map(({ name }) => name) : [],
    );
  }

  #dataType(type: AdtType): Entry {
    const { cx } = this;
    const { def, args } = type;
    const { tag, size } = layoutOf(cx, type);
    const { variants } = adtOf(cx, def);
    // A box whose allocator takes no room is shown as the pointer that it is.
    if (def === findLangItem(cx, "owned_box") && size === layoutOf(cx, types.pointer(args[0], false)).size)
      return this.#pointer(type, args[0]);
    const view = sliceViewOf(cx, type);
    if (view !== null) return this.#slice(type, view.element, view, showType(type));
    if (tag.kind === "Direct" && isEnumeration(cx, type)) {
      return this.#nominal(type, "enumeration_type", (entry) => {
        Object.assign(entry.attributes, { enum_class: true, type: this.#integer(size, tag.scalar.signed) });
        for (const [index, { def }] of variants.entries())
          entry.add("enumerator", { name: def.name, const_value: discriminantOf(cx, type, index) });
      });
    }
    return this.#nominal(type, def.kind === "Union" ? "union_type" : "structure_type", (entry) => {
      if (def.kind === "Enum") this.#variants(entry, type);
      else this.#fields(entry, type, 0);
      genericsOf(cx, def).parameters.forEach(({ sort, type: parameter }, index) => {
        if (sort === "type")
          entry.add("template_type_parameter", { name: showType(parameter), type: this.of(args[index]) });
      });
    });
  }

  #integer(size: number, isSigned: boolean): Entry {
    const name = `${isSigned ? "i" : "u"}${size * 8}`;
    return this.namespaces.root.add("base_type", {
      name,
      byte_size: size,
      encoding: isSigned ? encodings.signed : encodings.unsigned,
    });
  }

  /** The variant without a value of the tag is the one that any other value means. */
  #variants(entry: Entry, type: AdtType): void {
    const layout = layoutOf(this.cx, type);
    const { tag, size } = layout;
    const part = entry.add("variant_part", {});
    // Debuggers read at most 64 bits of a tag.
    const width = tag.kind === "Single" ? 0 : Math.min(tag.scalar.size, 8);
    if (tag.kind !== "Single") {
      const offset = tag.offset + (this.cx.target.isBigEndian ? tag.scalar.size - width : 0);
      part.attributes.discr = part.add("member", {
        type: this.#integer(width, false),
        data_member_location: offset,
        artificial: true,
      });
    }
    adtOf(this.cx, type.def).variants.forEach(({ def: { name } }, index) => {
      if (layout.variants[index].isUninhabited) return;
      const contents = entry.add("structure_type", { name, byte_size: size });
      this.#fields(contents, type, index);
      const value = tagValueOf(this.cx, layout, index);
      const variant = part.add("variant", { discr_value: value !== null && BigInt.asUintN(width * 8, value) });
      variant.add("member", { name, type: contents, data_member_location: 0 });
    });
  }
}
