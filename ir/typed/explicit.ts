/**
 * A typed body in which nothing is implicit. Every operator, index and dereference is built in, every other operation
 * is a `Call`, and a call of a tuple constructor is a `Construct`.
 */

import { extendLanguage, type Terminal, terminal } from "../../nanopass/index.ts";
import { def } from "../syntax/terminals.ts";
import { type } from "../types/show.ts";
import type { Type } from "../types/type.ts";
import { showVariable, type Variable } from "../variable.ts";
import { WithPlainPatterns } from "./elaborating.ts";

export type ClosureKind = "Fn" | "FnMut" | "FnOnce";

/** A place outside a closure that it uses: a variable, then field indices and dereferences. */
export interface Capture {
  readonly variable: Variable;
  readonly path: readonly (number | "*")[];
  readonly mode: "value" | "ref" | "ref mut";
  /** The type of the closure's field: that of the place, or a reference to it. */
  readonly type: Type;
}

/** All that is known of a closure or an `async` block, in terms of the enclosing function's parameters. */
export interface ClosureInfo {
  readonly kind: ClosureKind;
  readonly inputs: readonly Type[];
  readonly output: Type;
  /** No capture's place lies inside another's. The body still names the variables themselves. */
  readonly captures: readonly Capture[];
}

export function showCaptures({ kind, captures }: ClosureInfo): string {
  const shown = captures.map(({ mode, variable, path }) => `${mode} ${[showVariable(variable), ...path].join(".")}`);
  return `${kind}[${shown.join(", ")}]`;
}

const info: Terminal<ClosureInfo> = terminal("closure information", { show: showCaptures });

export const WithCaptures = extendLanguage(WithPlainPatterns, {
  name: "WithCaptures",
  add: {
    Expr: {
      Closure: { def, info, parameters: "Pattern[]", result: type, body: "Expr" },
      AsyncBlock: { def, info, result: type, body: "Expr" },
    },
  },
});

export const WithPlainCalls = extendLanguage(WithCaptures, { name: "WithPlainCalls", remove: ["OverloadedCall"] });

/** Every `Dereference` and `Index` is built in. */
export const Explicit = extendLanguage(WithPlainCalls, { name: "Explicit" });
