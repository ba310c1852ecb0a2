/**
 * Rust's v0 symbol names, which spell out generic arguments: `core::mem::swap::<u8>` is
 * `_RINvNtCs1a2b_4core3mem4swaphE`. The grammar is in the rustc book, under "v0 Symbol Format".
 */

import punycode from "punycode/punycode.js";
import type { Def } from "../../ir/def.ts";
import type { Instance, InstanceKind } from "../../ir/instance.ts";
import { substitute } from "../../ir/types/fold.ts";
import { showType } from "../../ir/types/show.ts";
import type { DynamicType, FunctionPointerType, Type } from "../../ir/types/type.ts";
import type { Context } from "../../sema/context.ts";
import { genericsOf, implementedTrait, typeOf } from "../../sema/items.ts";
import { closureNumber, hashOf } from "./paths.ts";

// biome-ignore format: a table
const letters: Readonly<Record<string, string | undefined>> = {
  i8: "a", i16: "s", i32: "l", i64: "x", i128: "n", isize: "i",
  u8: "h", u16: "t", u32: "m", u64: "y", u128: "o", usize: "j",
  f16: "C3f16", f32: "f", f64: "d", f128: "C4f128", bool: "b", char: "c", str: "e", "!": "z",
};

/** These are other versions of a function that has a body, and so need a name beside its own. */
const shimNames: Partial<Record<InstanceKind, string>> = {
  ReifyShim: "reify",
  VtableShim: "vtable",
  ClosurePointerShim: "pointer",
};

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

const inBase62 = (number: bigint): string =>
  (number < 62n ? "" : inBase62(number / 62n)) + DIGITS[Number(number % 62n)];
const numeral = (number: bigint): string => (number === 0n ? "_" : `${inBase62(number - 1n)}_`);
const disambiguator = (number: bigint | number): string =>
  Number(number) === 0 ? "" : `s${numeral(BigInt(number) - 1n)}`;

function identifier(name: string): string {
  const isPlain = /^\w*$/.test(name);
  const bytes = isPlain ? name : punycode.encode(name).replace(/-(?=[^-]*$)/, "_");
  return `${isPlain ? "" : "u"}${bytes.length}${/^[\d_]/.test(bytes) ? "_" : ""}${bytes}`;
}

class Encoder {
  text = "";
  /** Where each type, and each path without arguments, was first written. A repeat refers back to that. */
  readonly #positions = new Map<Type | Def, number>();

  constructor(private readonly cx: Context) {}

  #once(key: Type | Def, write: () => void): void {
    const position = this.#positions.get(key);
    if (position !== undefined) this.text += `B${numeral(BigInt(position))}`;
    else {
      this.#positions.set(key, this.text.length);
      write();
    }
  }

  crate(name: string, hash: string): void {
    this.text += `C${disambiguator(BigInt(`0x${hash}`))}${identifier(name)}`;
  }

  path(def: Def, args: readonly Type[] = []): void {
    if (args.length === 0) this.#once(def, () => this.#segment(def, args));
    else this.#applied(def, args);
  }

  #applied(def: Def, args: readonly Type[]): void {
    const { parameters, parentCount } = genericsOf(this.cx, def);
    // A trait's `Self` and an impl's arguments are shown elsewhere.
    const own = parameters
      .map((parameter, index) => ({ ...parameter, argument: args.at(index) }))
      .filter((each, index) => index >= parentCount && each.def && each.sort !== "lifetime" && def.kind !== "Impl");
    if (own.length > 0) this.text += "I";
    this.#segment(def, def.kind === "Impl" ? args : args.slice(0, parentCount));
    for (const { def: parameter, sort, argument } of own) {
      if (sort === "const" && parameter) this.#constant("K", argument, showType(typeOf(this.cx, parameter)));
      else this.#type(argument);
    }
    if (own.length > 0) this.text += "E";
  }

  #segment(def: Def, args: readonly Type[]): void {
    const { kind, parent, crate } = def;
    if (parent === null) this.crate(crate.name, hashOf(this.cx, def, [], ""));
    else if (kind === "Block") this.path(parent);
    else if (kind === "Impl") this.#impl(def, parent, args);
    else this.#nested(def, parent, args);
  }

  #nested(def: Def, parent: Def, args: readonly Type[]): void {
    const { kind, name } = def;
    const isClosure = kind === "Closure" || kind === "Coroutine";
    this.text += isClosure ? "NC" : /^(Function|Static|.*Const)$/.test(kind) ? "Nv" : "Nt";
    if (parent.kind === "Trait") {
      this.text += "Y";
      this.#type(args.at(0));
    }
    this.path(parent, args);
    const isAmbiguous = parent.kind === "Block" || name === "" || name === "_";
    this.text += disambiguator(isClosure ? closureNumber(def) : isAmbiguous ? def.index : 0) + identifier(name);
  }

  #impl(def: Def, parent: Def, args: readonly Type[]): void {
    const given = (type: Type): Type => (args.length === 0 ? type : substitute(type, args));
    const trait = implementedTrait(this.cx, def);
    this.text += `${trait ? "X" : "M"}${disambiguator(def.index)}`;
    this.path(parent);
    this.#type(given(typeOf(this.cx, def)));
    if (trait) this.path(trait.def, given(trait).args);
  }

  /** `p` stands for what is not known, or has no spelling. */
  #constant(prefix: string, constant: Type | undefined, type: string): void {
    if (constant?.kind !== "Value" || letters[type] === undefined) this.text += `${prefix}p`;
    else this.text += `${prefix}${letters[type]}${constant.value.toString(16).replace("-", "n")}_`;
  }

  #type(type: Type | undefined): void {
    if (type === undefined) this.text += "p";
    else if (/^(Bool|Char|Str|Never|Integer|Float)$/.test(type.kind)) this.text += letters[showType(type)];
    else if (type.kind === "Tuple" && type.args.length === 0) this.text += "u";
    else this.#once(type, () => this.#compound(type));
  }

  #list(opening: string, types: readonly Type[], closing = ""): void {
    this.text += opening;
    for (const type of types) this.#type(type);
    this.text += closing;
  }

  #compound(type: Type): void {
    if (type.kind === "Reference") this.#list(type.mutable ? "Q" : "R", [type.pointee]);
    else if (type.kind === "Pointer") this.#list(type.mutable ? "O" : "P", [type.pointee]);
    else if (type.kind === "Slice") this.#list("S", [type.element]);
    else if (type.kind === "Tuple") this.#list("T", type.args, "E");
    else if (type.kind === "Array") {
      this.#list("A", [type.element]);
      this.#constant("", type.length, "usize");
    } else if (type.kind === "FunctionPointer") this.#functionPointer(type);
    else if (type.kind === "Dynamic") this.#dynamic(type);
    else if ("def" in type && /^(Adt|Foreign|FunctionItem|Closure|Coroutine)$/.test(type.kind))
      this.path(type.def, type.args);
    else this.#type(undefined);
  }

  #functionPointer({ isUnsafe, abi, inputs, isVariadic, output }: FunctionPointerType): void {
    const convention = abi === "Rust" ? "" : `K${abi === "C" ? abi : identifier(abi.replaceAll("-", "_"))}`;
    this.#list(`F${isUnsafe ? "U" : ""}${convention}`, inputs, isVariadic ? "vE" : "E");
    this.#type(output);
  }

  #dynamic({ principal, bindings, autoTraits }: DynamicType): void {
    this.text += "D";
    if (principal) this.path(principal.def, principal.args);
    for (const { projection, value } of bindings) this.#list(`p${identifier(projection.def.name)}`, [value]);
    for (const { def } of autoTraits) this.path(def);
    this.text += "EL_";
  }
}

/** `salt` tells apart the symbols that share a definition and its arguments. */
export function v0Name(
  cx: Context,
  { kind, def, args }: Pick<Instance, "kind" | "def" | "args">,
  salt: string,
): string {
  const encoder = new Encoder(cx);
  const shim = shimNames[kind];
  if (shim) encoder.text += "NS";
  encoder.path(def, args);
  if (shim) encoder.text += identifier(shim);
  // The crate that makes an instance is not shown. Its hash tells apart what the path may not.
  const isPlainItem = kind === "Item" && def.name !== "" && def.crate === cx.crate && args.length === 0;
  if (!isPlainItem) encoder.crate(cx.crate.name, hashOf(cx, def, args, salt));
  return `_R${encoder.text}`;
}
