/** Follows a path from name to name, for as long as each names a module, an enum or a trait. */

import type { Def } from "../../ir/def.ts";
import type { Span } from "../../ir/span.ts";
import { type Binding, type Namespace, type Target, UNRESOLVED } from "../../ir/syntax/namespaces.ts";
import { restrictions } from "../../ir/syntax/tables.ts";
import type { Identifier } from "../../ir/syntax/tokens.ts";
import type { Context } from "../context.ts";
import { definitionSite, markOf } from "./hygiene.ts";
import { type Lookup, publicBinding } from "./lookup.ts";
import { isVisible, moduleOf } from "./scopes.ts";

export interface Route {
  /** The module or block in which the path is written. */
  readonly scope: Def;
  readonly isGlobal: boolean;
  readonly isImport: boolean;
  readonly names: readonly Identifier[];
}

export interface Arrival {
  /** How many names were resolved. */
  readonly length: number;
  /** What the last of those means. */
  readonly binding: Binding | null;
  /** The first name that is private or ambiguous. */
  readonly obstacle: { readonly name: Identifier; readonly binding: Binding } | null;
}

export const holdsNames = (target: Target): target is Def =>
  typeof target !== "string" && (target.kind === "Module" || target.kind === "Enum" || target.kind === "Trait");

export const isPathKeyword = (name: string): boolean =>
  name === "self" || name === "super" || name === "crate" || name === "$crate";

/** `namespace` is that of the last name. */
export function follow(lookup: Lookup, route: Route, namespace: Namespace): Arrival {
  const { names, scope } = route;
  let binding: Binding | null = null;
  let obstacle: Arrival["obstacle"] = null;
  let length = 0;
  for (; length < names.length; length++) {
    const name = names[length];
    const wanted = length === names.length - 1 ? namespace : "type";
    let next: Binding | null;
    if (binding === null) next = first(lookup, route, wanted);
    else if (!holdsNames(binding.target)) break;
    else if (name.name !== "super") next = lookup.member(binding.target, name, wanted);
    else next = wanted === "type" && isPathKeyword(names[length - 1].name) ? parentOf(binding.target) : null;
    if (next === null) break;
    if (next.target === UNRESOLVED) return { length: names.length, binding: next, obstacle };
    if (next.isAmbiguous || (length > 0 && !canName(scope, name, next))) obstacle ??= { name, binding: next };
    binding = next;
  }
  return { length, binding, obstacle };
}

function first(lookup: Lookup, { scope, isGlobal, isImport, names }: Route, namespace: Namespace): Binding | null {
  const [name] = names;
  if (isPathKeyword(name.name))
    return namespace === "type" && (!isGlobal || name.name === "$crate") ? keyword(scope, name) : null;
  if (name.span.edition === 2015 && (isGlobal || isImport)) {
    const { crate } = siteOf(scope, name.span);
    const mayBeCrate = namespace === "type" && lookup.cx.crate.edition !== 2015;
    return lookup.member(crate.root, name, namespace) ?? (mayBeCrate ? lookup.externCrate(name.name) : null);
  }
  if (isGlobal) return namespace === "type" ? lookup.externCrate(name.name) : null;
  return lookup.lexical(scope, name, namespace);
}

function keyword(scope: Def, { name, span }: Identifier): Binding | null {
  if (name === "$crate") {
    let { context } = span;
    while (context?.parent) context = context.parent;
    return publicBinding((context?.expansion.macro ?? scope).crate.root);
  }
  const module = moduleOf(siteOf(scope, span));
  return name === "super" ? parentOf(module) : publicBinding(name === "self" ? module : module.crate.root);
}

const parentOf = ({ parent }: Def): Binding | null => (parent === null ? null : publicBinding(moduleOf(parent)));

/** Where code counts as written: in the body of a `macro`, that is beside the macro, or in a module that it made. */
export function siteOf(scope: Def, span: Span): Def {
  let site = scope;
  for (let mark = markOf(span.context, "item"); mark !== null; mark = mark.parent) {
    if (markOf(moduleOf(site).span.context, "item") === mark) break;
    site = definitionSite(mark);
  }
  return site;
}

export const canName = (scope: Def, name: Identifier, { restriction }: Binding): boolean =>
  isVisible(restriction, scope) || isVisible(restriction, siteOf(scope, name.span));

export function reportObstacle(cx: Context, { obstacle }: Arrival): void {
  if (obstacle === null || cx.crate.isLibrary) return;
  const { name, binding } = obstacle;
  if (binding.isAmbiguous) {
    cx.diagnostics.error(name.span, "E0659", `\`${name.name}\` is ambiguous: glob imports give it two meanings`, {
      help: "import the one that is meant by its name",
    });
  } else {
    const { target } = binding;
    const isOwn = typeof target === "object" && !target.crate.isLibrary;
    cx.diagnostics.error(name.span, "E0603", `the ${describe(target)} \`${name.name}\` is private`, {
      secondary: isOwn ? [{ span: target.span, message: "it is defined here" }] : [],
      help: isOwn ? privacyHelp(target) : undefined,
    });
  }
}

function privacyHelp(def: Def): string {
  if (restrictions.find(def) !== undefined) return "declare it `pub` or `pub(crate)`";
  return def.kind === "Struct"
    ? "the struct is public, but its import or one of its fields is not"
    : "it is public, but its import here is not";
}

export const showNames = (names: readonly Identifier[]): string => names.map(({ name }) => name).join("::");

/** A noun for messages. */
export function describe(target: Target): string {
  if (typeof target === "string") return "built-in type";
  if (target.parent === null) return "crate";
  return target.kind === "Const" ? "constant" : target.kind.replace(/(?<=.)[A-Z]/g, " $&").toLowerCase();
}
