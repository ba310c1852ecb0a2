/**
 * The tables of all types. A type is kept by the shortest-lived crate that it mentions, so a process that compiles again
 * and again keeps the library's types and drops each program's.
 */

import type { Crate, Def } from "../def.ts";
import { TYPE_SIZE_LIMIT } from "../limits.ts";
import { Has, type Type, type TypeOfKind } from "./type.ts";

/** What tells a type from others of its kind with the same arguments. */
export type Head = Def | string | number | bigint | boolean | null;

const ownFlags: Partial<Record<Type["kind"], number>> = {
  Parameter: Has.Parameter,
  Variable: Has.Variable,
  Projection: Has.Projection,
  Unevaluated: Has.Projection,
  Opaque: Has.Opaque,
  StaticRegion: Has.Region,
  BoundRegion: Has.Region,
  RegionParameter: Has.Region | Has.Parameter,
  Closure: Has.Closure,
  Coroutine: Has.Closure,
  Error: Has.Error,
};

const AFTER_THE_LIBRARY = 1 << 29;

class Keeper {
  readonly families = new Map<Type["kind"], Map<Head, Family>>();
  /** By hash. */
  readonly entries = new Map<number, Entry>();
  /** A keeper lives no longer than those of lower rank. */
  readonly rank: number;

  constructor(readonly crate: Crate | null) {
    this.rank = crate === null ? -1 : crate.serial + (crate.isLibrary ? 0 : AFTER_THE_LIBRARY);
  }
}

const permanent = new Keeper(null);
const keepers = new WeakMap<Crate, Keeper>();

function keeperOf(crate: Crate): Keeper {
  let keeper = keepers.get(crate);
  if (keeper === undefined) {
    keeper = new Keeper(crate);
    keepers.set(crate, keeper);
  }
  return keeper;
}

/** An error in the program, which the driver reports at the item that was being compiled. */
export class TypeTooLarge extends Error {
  constructor() {
    super(`a type here is too large: the limit is ${TYPE_SIZE_LIMIT} parts`);
  }
}

let nextId = 0;

/** All the types that differ only in their arguments. */
class Family {
  readonly id = nextId++;
  readonly flags: number;

  constructor(
    readonly kind: Type["kind"],
    readonly head: Head,
    readonly keeper: Keeper,
  ) {
    this.flags = ownFlags[kind] ?? 0;
  }
}

/** Every type is of this one class, so that reading a field of a type is always monomorphic. */
class Entry {
  readonly kind: Type["kind"];
  readonly id = nextId++;
  readonly flags: number;
  readonly size: number;
  readonly def: Head;

  constructor(
    readonly family: Family,
    readonly args: readonly Type[],
    readonly keeper: Keeper,
    /** The keeper's next entry with the same hash. */
    readonly collision: Entry | undefined,
  ) {
    this.kind = family.kind;
    this.def = family.head;
    let { flags } = family;
    let size = 1;
    for (let index = 0; index < args.length; index++) {
      flags |= args[index].flags;
      size += asEntry(args[index]).size;
    }
    if (size > TYPE_SIZE_LIMIT) throw new TypeTooLarge();
    this.flags = flags;
    this.size = size;
  }

  get pointee(): Type {
    return this.args[0];
  }
  get element(): Type {
    return this.args[0];
  }
  get subject(): Type {
    return this.args[0];
  }
  get projection(): Type {
    return this.args[0];
  }
  get length(): Type {
    return this.args[1];
  }
  get region(): Type {
    return this.args[this.args.length - 1];
  }
  get output(): Type {
    return this.args[this.args.length - 1];
  }
  get inputs(): readonly Type[] {
    return this.args.slice(0, -1);
  }
  get mutable(): boolean {
    return this.def === true;
  }
  get value(): Type | Head {
    return this.kind === "Binding" ? this.args[1] : this.def;
  }

  // The head of an integer or float is its name. That of a parameter is `index:name`.
  get name(): string {
    const head = String(this.def);
    return head.slice(head.indexOf(":") + 1);
  }
  get signed(): boolean {
    return String(this.def)[0] === "i";
  }
  get bits(): number | null {
    return Number(String(this.def).slice(1)) || null;
  }

  // The head of a variable is its index times four, plus its sort.
  get index(): number {
    return typeof this.def === "number" ? this.def >> 2 : Number.parseInt(String(this.def), 10);
  }
  get sort(): string {
    return variableSorts[Number(this.def) & 3];
  }

  // The head of a function pointer is `u` or `-`, then `v` or `-`, then the ABI.
  get isUnsafe(): boolean {
    return String(this.def)[0] === "u";
  }
  get isVariadic(): boolean {
    return String(this.def)[1] === "v";
  }
  get abi(): string {
    return String(this.def).slice(2);
  }

  // The head of a trait object says whether its first bound is a principal.
  get principal(): Type | null {
    return this.def === true ? this.args[0] : null;
  }
  get bindings(): readonly Type[] {
    return this.args.filter((bound) => bound.kind === "Binding");
  }
  get autoTraits(): readonly Type[] {
    return this.args.slice(this.def === true ? 1 : 0).filter((bound) => bound.kind === "Trait");
  }
}

export const variableSorts = ["general", "integer", "float"] as const;

// `Entry` has the fields of every kind, and `Type` says which of them mean something for each.
const asType = (entry: Entry): Type => entry as never;
const asEntry = (type: Type): Entry => type as never;

/** The number of parts, were the type written out. */
export const sizeOfType = (type: Type): number => asEntry(type).size;

function member(family: Family, args: readonly Type[]): Type {
  let { id: hash, keeper } = family;
  for (let index = 0; index < args.length; index++) {
    const argument = asEntry(args[index]);
    hash = (Math.imul(hash, 1_000_003) + argument.id) & 0x3fffffff;
    if (argument.keeper.rank > keeper.rank) keeper = argument.keeper;
  }
  const first = keeper.entries.get(hash);
  for (let entry = first; entry !== undefined; entry = entry.collision) {
    if (entry.family === family && sameTypes(entry.args, args)) return asType(entry);
  }
  const entry = new Entry(family, args, keeper, first);
  keeper.entries.set(hash, entry);
  return asType(entry);
}

export function intern<Kind extends Type["kind"]>(kind: Kind, head: Head, args: readonly Type[]): TypeOfKind<Kind> {
  const keeper = typeof head === "object" && head !== null ? keeperOf(head.crate) : permanent;
  let byHead = keeper.families.get(kind);
  if (byHead === undefined) {
    byHead = new Map();
    keeper.families.set(kind, byHead);
  }
  let family = byHead.get(head);
  if (family === undefined) {
    family = new Family(kind, head, keeper);
    byHead.set(head, family);
  }
  return member(family, args) as TypeOfKind<Kind>;
}

/** Of the crates that a type mentions, a user's if there is one, else the last that was opened. */
export const latestCrateIn = (type: Type): Crate | null => asEntry(type).keeper.crate;

/** `intern(type.kind, headOf(type), type.args)` is `type`, which is all that a store needs to know. */
export const headOf = (type: Type): Head => asEntry(type).family.head;

export const isType = (value: unknown): value is Type => value instanceof Entry;

/** Whether two types differ at most in their arguments. */
export const sameHead = (a: Type, b: Type): boolean =>
  asEntry(a).family === asEntry(b).family && a.args.length === b.args.length;

export const withArgs = <T extends Type>(type: T, args: readonly Type[]): T => member(asEntry(type).family, args) as T;

export function sameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
