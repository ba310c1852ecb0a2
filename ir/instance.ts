/** An instance is one function of the final program: a body or a shim, with all its generic arguments. */

import type { Def } from "./def.ts";
import * as types from "./types/make.ts";
import { showType } from "./types/show.ts";
import type { Type } from "./types/type.ts";

/**
 * `extern "rust-call"` is an ordinary convention here: the arguments stay in their tuple. The body of a closure takes
 * its environment (by `&`, `&mut` or value, after its kind) and that tuple.
 */
export type InstanceKind =
  /** The body of a function, closure, coroutine, constant or static, or a foreign function. */
  | "Item"
  /** An intrinsic. It may have a body to fall back on. */
  | "Intrinsic"
  /** A trait's method called through a vtable: `args[0]` is the trait object. */
  | "Virtual"
  /** A tuple struct or variant as a function. */
  | "Constructor"
  /** `drop_in_place::<args[0]>` */
  | "DropGlue"
  /** `Clone::clone` of a tuple, a closure, or a type that is `Copy` without an impl. */
  | "CloneShim"
  /** `call`, `call_mut` or `call_once` of a function item or pointer. */
  | "CallShim"
  /** `call_once` of a closure whose body borrows its environment. */
  | "ClosureOnceShim"
  /** The closure `def`, which captures nothing, as a function pointer. */
  | "ClosurePointerShim"
  /** `FnPtr::addr` */
  | "AddressShim"
  /** For a vtable: the trait's method `def`, which takes `self` by value, taking `*mut Self` instead. */
  | "VtableShim"
  /** For a function pointer: calls `def`, which is virtual, an intrinsic or `#[track_caller]`. */
  | "ReifyShim";

/** Interned: compared by identity. Except where said above, a shim's `def` and `args` are the trait method's. */
export class Instance {
  static readonly #all = new WeakMap<Type, Instance[]>();

  private constructor(
    readonly kind: InstanceKind,
    readonly def: Def,
    readonly args: readonly Type[],
    /** `def` and `args` as one type. */
    readonly item: Type,
  ) {}

  static of(kind: InstanceKind, def: Def, args: readonly Type[]): Instance {
    const key = types.functionItem(def, args);
    const siblings = Instance.#all.get(key) ?? [];
    const known = siblings.find((sibling) => sibling.kind === kind);
    if (known) return known;
    const instance = new Instance(kind, def, key.args, key);
    Instance.#all.set(key, [...siblings, instance]);
    return instance;
  }

  toString(): string {
    const args = this.args.filter(({ kind }) => kind !== "ErasedRegion").map((argument) => showType(argument));
    return `${this.def}${args.length > 0 ? `::<${args.join(", ")}>` : ""}${this.kind === "Item" ? "" : ` [${this.kind}]`}`;
  }
}
