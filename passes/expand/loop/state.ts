/** What the rounds of expansion share: the holes that are still open, and the imports seen so far. */

import type { Def } from "../../../ir/def.ts";
import type { Span } from "../../../ir/span.ts";
import type { Attribute } from "../../../ir/syntax/attribute.ts";
import type { Collected, Unexpanded } from "../../../ir/syntax/expanding.ts";
import type { Item, MacroCall, Path, Syntax } from "../../../ir/syntax/nodes.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { Table } from "../../../ir/table.ts";
import type { Node } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import type { Route } from "../../../sema/names/routes.ts";
import { perContext } from "../../../sema/query.ts";
import { Allowance } from "../macros/allowance.ts";
import type { Macro, Outputs } from "../macros/macro.ts";
import type { Directory } from "./directories.ts";
import { Pace } from "./pace.ts";
import type { TextualScope } from "./textual-scope.ts";

export type Fragment = Node<typeof Unexpanded, "Fragment">;
export type Position = keyof Outputs;

export const macros = new Table<Macro>("macro");

/** What the items of a list are members of. */
export type Container =
  | { readonly kind: "scope" }
  | { readonly kind: "trait" | "inherent-impl" | "trait-impl"; readonly def: Def }
  | { readonly kind: "foreign"; readonly attributes: readonly Attribute[] };

/** All that code inherits from its surroundings. */
export interface Place {
  /** The innermost module or block. */
  readonly scope: Def;
  /** The innermost item. */
  readonly item: Def;
  readonly container: Container;
  readonly textual: TextualScope;
  readonly directory: Directory;
  /** How many macro calls led here. */
  readonly depth: number;
  /** That of the outermost of those calls. Null in code that no call has made. */
  readonly allowance: Allowance | null;
}

export const placeInCall = ({ diagnostics }: Context, place: Place, call: Span): Place => ({
  ...place,
  depth: place.depth + 1,
  allowance: place.allowance ?? new Allowance(call, diagnostics),
});

export interface Hole {
  readonly id: number;
  /** The place of the code that fills the hole. */
  place: Place;
  /** Stands for the macros that this code will define. */
  readonly exit: TextualScope | null;
  /** For the hole of a `mod name;`: where the loaded module finds its own modules. */
  moduleDirectory: Directory | null;
  /** For the same: whether the file is missing or does not parse. */
  hasFailed: boolean;
  /** Whether the hole is an expression that forms a whole statement, which `cfg` may remove. */
  isStatement: boolean;
  content: Node<typeof Collected, "Fragment"> | null;
}

export interface PendingModule {
  readonly hole: Hole;
  readonly item: Syntax<"FileModule">;
}

export interface PendingCall {
  readonly hole: Hole;
  readonly call: MacroCall;
  readonly position: Position;
  readonly hasSemicolon: boolean;
}

/** The derives of one item, or its `#[global_allocator]`. */
export interface PendingDerive {
  readonly hole: Hole;
  readonly item: Item;
  readonly paths: readonly Path[];
}

/** An attribute whose value is a macro call, as in `#[link_name = concat!(…)]`. */
export interface PendingAttribute {
  readonly def: Def;
  readonly attribute: Attribute;
  readonly place: Place;
}

/** A path that has named a macro, a derive or an attribute. */
export interface MacroUse {
  readonly macro: Def;
  readonly route: Route;
}

export interface Import {
  readonly span: Span;
  /** The declaration, which may hold other imports too. */
  readonly item: Syntax<"Use">;
  readonly scope: Def;
  readonly textual: TextualScope;
  readonly restriction: Def | null;
  readonly isGlobal: boolean;
  readonly prefix: readonly Identifier[];
  /** Null for a glob. */
  readonly single: { readonly source: Identifier; readonly key: string; readonly isTypeOnly: boolean } | null;
}

export interface ScopeImports {
  readonly singles: Map<string, Import[]>;
  readonly globs: Import[];
}

export class ExpansionState {
  readonly holes: Hole[] = [];
  modules: PendingModule[] = [];
  calls: PendingCall[] = [];
  readonly pace = new Pace();
  derives: PendingDerive[] = [];
  readonly attributes: PendingAttribute[] = [];
  readonly macroUses: MacroUse[] = [];
  readonly imports: Import[] = [];
  /** `use a::{};` imports nothing, but `a` must exist. */
  readonly emptyImports: Import[] = [];
  readonly importsByScope = new Map<Def, ScopeImports>();
  preludeImport: Import | null = null;
  readonly foreignItems = new Set<Def>();
  /** The hole for the test harness, which comes after the items of the root. */
  harness: Hole | null = null;
  /** The definitions made for built-in macros that a `#![no_core]` crate uses without declaring. */
  readonly builtins = new Map<string, Def>();
  #underscores = 0;

  openHole(place: Place, exit: TextualScope | null): Hole {
    const hole = {
      id: this.holes.length,
      place,
      exit,
      moduleDirectory: null,
      hasFailed: false,
      isStatement: false,
      content: null,
    };
    this.holes.push(hole);
    return hole;
  }

  /** A key for an import `as _`, which no path can name and no other import shadows. */
  underscoreKey(scope: Def): string {
    return `_#${scope.crate.identity}#${this.#underscores++}`;
  }
}

export const expansionOf = perContext(() => new ExpansionState());
