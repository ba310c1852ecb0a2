/** Finds the macro that a path names, and runs it. */

import { present } from "../../../ir/assert.ts";
import type { Def } from "../../../ir/def.ts";
import { MACRO_DEPTH_LIMIT } from "../../../ir/limits.ts";
import { noSpan, type Span } from "../../../ir/span.ts";
import { type Binding, bindings } from "../../../ir/syntax/namespaces.ts";
import type { Expr, Item, MacroCall, Path } from "../../../ir/syntax/nodes.ts";
import { hasAttribute } from "../../../ir/syntax/tables.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { Stop } from "../../../nanopass/index.ts";
import type { Context } from "../../../sema/context.ts";
import { recursionLimit } from "../../../sema/limits.ts";
import { isLinting } from "../../../sema/lints/levels.ts";
import { keyOf } from "../../../sema/names/hygiene.ts";
import { follow, reportObstacle } from "../../../sema/names/routes.ts";
import { moduleOf } from "../../../sema/names/scopes.ts";
import type { MacroHost } from "../macros/host.ts";
import { builtinMacro, expandCall, expandDerive, type Macro, type Outputs } from "../macros/macro.ts";
import { runDerive } from "../procedural/derives.ts";
import { requireStable } from "../validate/features.ts";
import { evaluateCfg } from "./cfg.ts";
import { ImportLookup } from "./import-lookup.ts";
import { reportMissingMacro } from "./missing-macro.ts";
import { expansionOf, macros, type Place, type Position, placeInCall } from "./state.ts";

/**
 * How to treat a macro that cannot be found. A `patient` expander waits for it, and also for any import that might
 * shadow it. A `hasty` one takes what there is. The `last` one reports an error.
 */
export type Patience = "patient" | "hasty" | "last";

const POSTPONED = new Stop("the macro is not defined yet");

export class Expander {
  readonly #lookup: ImportLookup;
  readonly #limit: number;

  constructor(
    readonly cx: Context,
    readonly patience: Patience,
  ) {
    this.#lookup = new ImportLookup(cx);
    this.#limit = recursionLimit(cx, MACRO_DEPTH_LIMIT);
  }

  /** Runs `work`, which may call the methods below. It has `failed` if it reported an error. */
  attempt<Result>(work: () => Result): Result | "postponed" | "failed" {
    try {
      return work();
    } catch (error) {
      if (error === POSTPONED) return "postponed";
      if (error instanceof Stop) return "failed";
      throw error;
    }
  }

  expand<At extends Position>(position: At, call: MacroCall, place: Place): Outputs[At] {
    const def = this.resolve(call.path, "function", place);
    return expandCall(position, call, macros.get(def), def, this.host(def, place));
  }

  /** The items that the derives add. None of them runs until all are found, and one that fails spares the others. */
  derive(item: Item, paths: readonly Path[], place: Place): Item[] {
    const defs = paths.map((path) => this.#unlessFailed(() => this.resolve(path, "derive", place)));
    const siblings = defs.flatMap((def) => (def === null ? [] : (macros.get(def).builtin ?? def.name)));
    const run = (def: Def, index: number): readonly Item[] =>
      def.crate.isProcedural
        ? runDerive(this.cx, def, paths[index], index, item)
        : expandDerive(item, paths[index], siblings, macros.get(def), def, this.host(def, place));
    return defs.flatMap((def, index) => (def && this.#unlessFailed(() => run(def, index))) ?? []);
  }

  #unlessFailed<Result extends object>(work: () => Result): Result | null {
    const result = this.attempt(work);
    if (result === "postponed") throw POSTPONED;
    return result === "failed" ? null : result;
  }

  checkDepth({ depth }: Place, span: Span): void {
    if (depth <= this.#limit) return;
    this.cx.diagnostics.fatal(span, null, "recursion limit reached while expanding this macro", {
      help:
        this.#limit < MACRO_DEPTH_LIMIT
          ? `raise the limit with \`#![recursion_limit = "${2 * this.#limit || 2}"]\``
          : `macros can nest at most ${MACRO_DEPTH_LIMIT} deep`,
    });
  }

  expandEagerly(start: Expr, outer: Place): Expr {
    let expression = start;
    for (let place = outer; expression.kind === "MacroExpression"; ) {
      place = placeInCall(this.cx, place, expression.span);
      this.checkDepth(place, expression.span);
      expression = this.expand("expression", expression.call, place);
    }
    return expression;
  }

  host(macro: Def, place: Place): MacroHost {
    const { cx } = this;
    return {
      cx,
      allowance: present(place.allowance, "the allowance of a call"),
      expandEagerly: (expression) => this.expandEagerly(expression, place),
      evaluateCfg: (predicate) => evaluateCfg(cx, predicate),
      modulePath: () => modulePath(moduleOf(place.scope)),
      library: macro.crate.isLibrary ? "crate" : bindings.type.find(cx.crate.root)?.has("core") ? "module" : "scope",
    };
  }

  resolve(path: Path, role: Macro["role"], place: Place): Def {
    const macro = this.#find(path, role, place);
    requireStable(this.cx, path.span, macro);
    if (isLinting(this.cx)) {
      const isGlobal = path.kind === "PlainPath" && path.isGlobal;
      const route = { scope: place.scope, isGlobal, isImport: false, names: path.segments.map(({ name }) => name) };
      expansionOf(this.cx).macroUses.push({ macro, route });
    }
    return macro;
  }

  #find(path: Path, role: Macro["role"], place: Place): Def {
    const written = path.segments.map((segment) => segment.name);
    const names =
      role === "function" && isLocalInner(written) ? [{ ...written[0], name: "$crate" }, ...written] : written;
    const isGlobal = path.kind === "PlainPath" && path.isGlobal;
    let binding: Binding | null;
    if (names.length === 1 && !isGlobal) {
      const [name] = names;
      const textual = role === "function" ? this.#lookup.textual.find(place.textual, name.name) : null;
      if (textual !== null) return textual;
      if (this.patience === "patient" && this.#lookup.awaitsImport(place.scope, keyOf(name))) throw POSTPONED;
      binding = this.#lookup.lexical(place.scope, name, "macro", (found) => roleOf(found) === role);
      binding ??= this.#undeclaredBuiltin(name.name, role);
      if (binding?.isAmbiguous) reportObstacle(this.cx, { length: 1, binding, obstacle: { name, binding } });
    } else {
      const arrival = follow(this.#lookup, { scope: place.scope, isGlobal, isImport: false, names }, "macro");
      binding = arrival.length === names.length ? arrival.binding : null;
      if (binding !== null) reportObstacle(this.cx, arrival);
    }
    if (typeof binding?.target === "object" && roleOf(binding) === role) return binding.target;
    if (this.patience !== "last") throw POSTPONED;
    // The import that should have given the name will have an error of its own.
    if (this.#lookup.awaitsImport(place.scope, keyOf(names[0]))) throw new Stop("the macro's import has failed");
    return reportMissingMacro(this.#lookup, place, path.span, names, role, binding !== null);
  }

  /** Nothing declares the macros of plugins, nor the built-in ones in a `#![no_core]` crate. */
  #undeclaredBuiltin(name: string, role: Macro["role"]): Binding | null {
    const { crate, pluginMacros } = this.cx;
    if (this.patience === "patient" || crate.isLibrary) return null;
    const builtin = hasAttribute(crate.root, "no_core") ? builtinMacro(name) : null;
    const macro = pluginMacros.has(name) ? pluginMacro(name) : builtin;
    if (macro?.role !== role) return null;
    const { builtins } = expansionOf(this.cx);
    const def = builtins.get(name) ?? crate.define("Macro", name, crate.root, noSpan);
    builtins.set(name, def);
    macros.set(def, macro);
    return { target: def, restriction: null };
  }
}

/** In the body of a macro exported with `local_inner_macros`, `name!` means `$crate::name!`. */
function isLocalInner(names: readonly Identifier[]): boolean {
  const caller = names.length === 1 ? names[0].span.context?.expansion.macro : undefined;
  return caller !== undefined && macros.find(caller)?.hasLocalInnerMacros === true;
}

const pluginMacro = (name: string): Macro => ({
  name,
  span: noSpan,
  role: "function",
  builtin: "plugin",
  transparency: "transparent",
  hasLocalInnerMacros: false,
  rules: [],
});

const roleOf = ({ target }: Binding): Macro["role"] | undefined =>
  typeof target === "string" ? undefined : macros.find(target)?.role;

const modulePath = (module: Def): string =>
  module.parent === null ? module.crate.name : `${modulePath(moduleOf(module.parent))}::${module.name}`;
