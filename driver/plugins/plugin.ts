/** What a plugin is. */

import type { Details } from "../../ir/diagnostic.ts";
import type { Span } from "../../ir/span.ts";
import type { Literal, TokenTree } from "../../ir/syntax/tokens.ts";
import type { Explicit } from "../../ir/typed/explicit.ts";
import type { AnyLanguage, Pass } from "../../nanopass/index.ts";
import type { Visitors } from "../../nanopass/rules.ts";
import type { Context } from "../../sema/context.ts";

/** Where a pass goes, by the name that `swarf --print passes` gives another. */
export type Placement = { readonly pass: Pass<AnyLanguage, AnyLanguage, Context> } & (
  | { readonly before: string }
  | { readonly after: string }
  | { readonly replace: string }
);

export interface LintContext {
  readonly cx: Context;
  /** Warns, unless an attribute or an option gives the lint another level. */
  report(span: Span, message: string, details?: Details): void;
}

/** What to do at each form of a typed body that the lint cares about. */
export type Lint = Visitors<(typeof Explicit)["grammar"], LintContext>;

export interface MacroCall {
  readonly cx: Context;
  readonly span: Span;
  /** The tokens between the delimiters, split at commas. */
  readonly args: readonly (readonly TokenTree[])[];
  /** The value of an argument that is one literal. Anything else is an error. */
  literal(index: number): Literal & { readonly span: Span };
  /** Reports an error, and abandons the call. */
  fail(span: Span, message: string): never;
}

/** Gives the Rust text that stands for the call. */
export type PluginMacro = (call: MacroCall) => string;

export interface Plugin {
  readonly name: string;
  readonly passes?: readonly Placement[];
  /** By the name that `#[allow]` and `-A` take. */
  readonly lints?: Readonly<Record<string, Lint>>;
  /** By the name before the `!`. A macro in scope with the same name comes first. */
  readonly macros?: Readonly<Record<string, PluginMacro>>;
}

/** A plugin's module exports the result as its default. */
export const definePlugin = (plugin: Plugin): Plugin => plugin;
