/** What a macro may ask of the expansion loop that calls it. */

import type { Expansion } from "../../../ir/span.ts";
import type { Meta } from "../../../ir/syntax/attribute.ts";
import type { Expr } from "../../../ir/syntax/nodes.ts";
import type { Context } from "../../../sema/context.ts";
import type { Allowance } from "./allowance.ts";

export interface MacroHost {
  readonly cx: Context;
  readonly allowance: Allowance;
  /**
   * Expands `expression`, as if it stood at the call, until it is no longer a macro call. To put the call off until
   * more names are resolved, throw: macros have no effects to undo.
   */
  expandEagerly(expression: Expr): Expr;
  evaluateCfg(predicate: Meta): boolean;
  /** What `module_path!()` gives. */
  modulePath(): string;
  /**
   * Where generated code finds the library: under the `$crate` of the built-in macro, under a module `core` at the
   * root of a `#![no_core]` crate, or by plain names in scope.
   */
  readonly library: "crate" | "module" | "scope";
}

/** One use of a macro. */
export interface Invocation {
  readonly host: MacroHost;
  readonly expansion: Expansion;
}
