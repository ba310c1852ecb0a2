import type { Def } from "../../../ir/def.ts";
import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Transparency } from "../../../ir/span.ts";
import type { Expr, Item, MacroCall, Path, Pattern, Statement, Syntax, Type } from "../../../ir/syntax/nodes.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import type { MacroHost } from "./host.ts";

/** A macro's definition, as plain data that a cache can store. Keep one object for each: rules are compiled once. */
export interface Macro {
  readonly name: string;
  readonly role: "function" | "derive" | "attribute";
  /** The name of the built-in that implements it. */
  readonly builtin: string | null;
  readonly transparency: Transparency;
  readonly hasLocalInnerMacros: boolean;
  readonly rules: readonly TokenTree[];
}

export interface Outputs {
  readonly expression: Expr;
  readonly pattern: Pattern;
  readonly type: Type;
  readonly statements: readonly Statement[];
  readonly items: readonly Item[];
  readonly "trait-items": readonly Item[];
  readonly "impl-items": readonly Item[];
  readonly "foreign-items": readonly Item[];
}

/** The definition's `cfg_attr`s must have been applied. */
export declare function macroOf(definition: Syntax<"MacroDefinition">): Macro;
/** The built-in of that name, for crates that have no library to declare it. */
export declare function builtinMacro(name: string): Macro | null;
/** Reports malformed rules. */
export declare function checkMacro(macro: Macro, diagnostics: Diagnostics): void;
/** One step of expansion. Throws `Stop` after reporting an error. */
export declare function expandCall<Position extends keyof Outputs>(
  position: Position,
  call: MacroCall,
  macro: Macro,
  def: Def,
  host: MacroHost,
): Outputs[Position];
/** The impls that `#[derive(path)]` adds. `siblings` names the item's built-in derives. */
export declare function expandDerive(
  item: Item,
  path: Path,
  siblings: readonly string[],
  macro: Macro,
  def: Def,
  host: MacroHost,
): readonly Item[];
/** The items that `#[global_allocator]` adds beside its static. */
export declare function expandGlobalAllocator(item: Item, def: Def, host: MacroHost): readonly Item[];
