/** Macros as the expansion loop sees them, whether written in Rust or built in. */

import type { Def } from "../../../ir/def.ts";
import type { Diagnostics } from "../../../ir/diagnostic.ts";
import { Expansion, noSpan, type Span, type Transparency } from "../../../ir/span.ts";
import type { Item, MacroCall, Path, Syntax } from "../../../ir/syntax/nodes.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { Stop } from "../../../nanopass/index.ts";
import { attributeName } from "../../syntax/meta.ts";
import { allocatorFunctions } from "../builtins/global-allocator.ts";
import { BUILTINS } from "../builtins/table.ts";
import { derive } from "../derives/derive.ts";
import { DERIVES } from "../derives/table.ts";
import { runMacro } from "../procedural/run.ts";
import { applyRules, checkRules } from "./declarative.ts";
import type { MacroHost } from "./host.ts";
import { adaptOutput, type Outputs, parseOutput } from "./output.ts";

export type { Outputs };

/** A macro's definition, as plain data that a cache can store. Keep one object for each: rules are compiled once. */
export interface Macro {
  readonly name: string;
  readonly span: Span;
  readonly role: "function" | "derive" | "attribute";
  /** The name of the built-in that implements it, or `plugin` or `procedural`. */
  readonly builtin: string | null;
  readonly transparency: Transparency;
  readonly hasLocalInnerMacros: boolean;
  readonly rules: readonly TokenTree[];
}

const ATTRIBUTES =
  "alloc_error_handler autodiff bench cfg_accessible cfg_eval derive derive_const global_allocator test test_case".split(
    " ",
  );

/** The definition's `cfg_attr`s must have been applied. */
export function macroOf({ name: { name, span }, attributes, isMacroRules, rules }: Syntax<"MacroDefinition">): Macro {
  /** The first token of the attribute's arguments, which is empty if it has none. */
  const argumentOf = (wanted: string): string | undefined => {
    const tokens = attributes.find((attribute) => attributeName(attribute) === wanted)?.tokens;
    const last = tokens?.at(-1);
    return tokens && ((last?.kind === "Delimited" ? last.trees[0] : last)?.text ?? "");
  };
  const builtin = argumentOf("rustc_builtin_macro");
  if (builtin !== undefined) return { ...describeBuiltin(builtin || name), name, span };
  const stated = argumentOf("rustc_macro_transparency") ?? (isMacroRules ? '"semitransparent"' : '"opaque"');
  const transparency =
    stated === '"opaque"' ? "opaque" : stated === '"transparent"' ? "transparent" : "semi-transparent";
  const hasLocalInnerMacros = argumentOf("macro_export") === "local_inner_macros";
  return { name, span, role: "function", builtin: null, transparency, hasLocalInnerMacros, rules };
}

function describeBuiltin(name: string): Macro {
  const role = /^[A-Z]/.test(name) ? "derive" : ATTRIBUTES.includes(name) ? "attribute" : "function";
  return {
    name,
    span: noSpan,
    role,
    builtin: name,
    transparency: "semi-transparent",
    hasLocalInnerMacros: false,
    rules: [],
  };
}

/** The built-in of that name, for crates that have no library to declare it. */
export const builtinMacro = (name: string): Macro | null =>
  BUILTINS.has(name) || DERIVES.has(name) || ATTRIBUTES.includes(name) ? describeBuiltin(name) : null;

/** Reports malformed rules. */
export function checkMacro(macro: Macro, diagnostics: Diagnostics): void {
  try {
    if (macro.builtin === null) checkRules(macro, diagnostics);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
}

/** One step of expansion. Throws `Stop` after reporting an error. */
export function expandCall<Position extends keyof Outputs>(
  position: Position,
  call: MacroCall,
  macro: Macro,
  def: Def,
  host: MacroHost,
): Outputs[Position] {
  const { allowance } = host;
  const { diagnostics } = host.cx;
  allowance.spend("call");
  const invocation = { host, expansion: new Expansion(def, call.span, macro.transparency) };
  if (macro.builtin === null) return parseOutput(position, applyRules(macro, call, invocation), call.span, allowance);
  if (def.crate.isProcedural) return runMacro(host.cx, position, def, call.span, call.tokens);
  const plugin = macro.builtin === "plugin" ? host.cx.pluginMacros.get(macro.name) : undefined;
  if (plugin !== undefined) return parseOutput(position, plugin(call.tokens, call.span), call.span, allowance);
  const builtin =
    BUILTINS.get(macro.builtin) ?? diagnostics.unsupported(call.span, `the built-in macro \`${macro.name}!\``);
  const output = builtin(call, invocation);
  return "kind" in output
    ? adaptOutput(position, output, diagnostics)
    : parseOutput(position, output, call.span, allowance);
}

/** The impls that `#[derive(path)]` adds. `siblings` names the item's built-in derives. */
export function expandDerive(
  item: Item,
  path: Path,
  siblings: readonly string[],
  macro: Macro,
  def: Def,
  host: MacroHost,
): readonly Item[] {
  const recipe =
    DERIVES.get(macro.builtin ?? "") ?? host.cx.diagnostics.unsupported(path.span, `deriving \`${macro.name}\``);
  return derive(recipe, item, path, siblings, { host, expansion: new Expansion(def, path.span, "semi-transparent") });
}

/** The items that `#[global_allocator]` adds beside its static. */
export const expandGlobalAllocator = (item: Item, def: Def, host: MacroHost): readonly Item[] =>
  allocatorFunctions(item, { host, expansion: new Expansion(def, item.span, "semi-transparent") });
