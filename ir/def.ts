/** Definitions: everything that a path can name, and the unnamed things that have a body or generics. */

import { bug } from "./assert.ts";
import type { Edition, Span } from "./span.ts";

/** A tuple or unit `Struct` or `Variant` also stands for its constructor. A member's parent is a `Trait` or `Impl`. */
export type DefKind =
  | "Module"
  | "Block"
  | "Struct"
  | "Union"
  | "Enum"
  | "Variant"
  | "Field"
  | "Trait"
  | "TraitAlias"
  | "Impl"
  | "TypeAlias"
  | "ForeignType"
  | "Opaque"
  | "Function"
  | "Const"
  | "Static"
  | "Macro"
  | "TypeParameter"
  | "ConstParameter"
  | "LifetimeParameter"
  | "AnonymousConst"
  | "InlineConst"
  | "Closure"
  | "Coroutine";

let nextId = 0;

/** Compared by identity. What is known about a definition is kept in `Table`s. */
export class Def {
  /** Unique in this process, but not stable between runs: stored data and symbol names use `index`. */
  readonly id: number = nextId++;
  readonly slots: unknown[] = [];

  /** `name` is empty for an unnamed definition. */
  constructor(
    readonly crate: Crate,
    readonly index: number,
    readonly kind: DefKind,
    readonly name: string,
    readonly parent: Def | null,
    readonly span: Span,
  ) {}

  /** The nearest enclosing definition that satisfies `test`, starting with this one. */
  closest(test: (def: Def) => boolean): Def | null {
    return test(this) ? this : (this.parent?.closest(test) ?? null);
  }

  isInside(ancestor: Def): boolean {
    return this === ancestor || (this.parent?.isInside(ancestor) ?? false);
  }

  toString(): string {
    if (this.parent === null) return this.crate.name;
    if (this.kind === "Block") return this.parent.toString();
    return `${this.parent}::${this.name || `{${this.kind.toLowerCase()}#${this.index}}`}`;
  }
}

/** The stored form of a crate, decoded piece by piece. */
export interface CrateStore {
  readonly defCount: number;
  readDef(index: number): Def;
  /** Undefined when the store has no entry. */
  readEntry(table: string, def: Def): unknown;
}

let nextCrate = 0;

export class Crate {
  /** Counts up in the order in which this process makes or opens crates. */
  readonly serial: number = nextCrate++;
  readonly #defs: (Def | undefined)[] = [];
  store: CrateStore | null = null;
  /** The crates that this one names directly. */
  readonly dependencies: Crate[] = [];
  /** Unlike the name, no other crate of a program has it. */
  readonly identity: string;

  /** A library crate is trusted: its bodies are lowered on demand, and skip the checks that only reject. */
  constructor(
    readonly name: string,
    readonly edition: Edition,
    readonly isLibrary: boolean,
    /** From `-C metadata`. It tells two versions of a crate apart. */
    readonly metadata = "",
    /** Whether it stands for a `proc-macro` crate, and holds nothing but that one's macros. */
    readonly isProcedural = false,
  ) {
    this.identity = isLibrary ? name : `${name}@${metadata}`;
  }

  get defCount(): number {
    return Math.max(this.#defs.length, this.store?.defCount ?? 0);
  }

  /** The root module is the first definition. */
  get root(): Def {
    return this.def(0);
  }

  def(index: number): Def {
    this.#defs[index] ??= this.store?.readDef(index);
    return this.#defs[index] ?? bug(`the crate ${this.name} has no definition ${index}`);
  }

  *defs(): Iterable<Def> {
    for (let index = 0; index < this.defCount; index++) yield this.def(index);
  }

  define(kind: DefKind, name: string, parent: Def | null, span: Span): Def {
    const def = new Def(this, this.defCount, kind, name, parent, span);
    this.#defs[def.index] = def;
    return def;
  }
}
