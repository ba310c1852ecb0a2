/**
 * Checks that types are in `CamelCase`, constants in `UPPER_CASE`, and all else in `snake_case`.
 *
 *     fn parseHeader() {}     warning: the function `parseHeader` should be in snake case
 */

import type { Def } from "../../ir/def.ts";
import { type Span, textOf } from "../../ir/span.ts";
import { declarations, hasAttribute } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { adtOf, implementedTrait } from "../../sema/items.ts";
import { describe } from "../../sema/names/routes.ts";
import { expansionOf } from "../expand/loop/state.ts";
import { defineCrateLint, isDerived, nameWithin } from "./lint.ts";
import { usageOf } from "./usage/usage.ts";

interface Style {
  readonly lint: string;
  readonly name: string;
  /** Matches what is wrong in a name, once its leading and trailing underscores are gone. */
  readonly fault: RegExp;
  join(words: readonly string[]): string;
}

const camel: Style = {
  lint: "non_camel_case_types",
  name: "upper camel case",
  fault: /^\p{Lowercase}|__|\p{Cased}_|_\p{Cased}/u,
  join: (words) => words.map((word) => word.toLowerCase().replace(/^./u, (first) => first.toUpperCase())).join(""),
};
const snake: Style = {
  lint: "non_snake_case",
  name: "snake case",
  fault: /\p{Uppercase}|__/u,
  join: (words) => words.join("_").toLowerCase(),
};
const upper: Style = {
  lint: "non_upper_case_globals",
  name: "upper case",
  fault: /\p{Lowercase}/u,
  join: (words) => words.join("_").toUpperCase(),
};

export const lintNaming = defineCrateLint({
  name: "lint-naming",
  summary: "checks the case of names",
  lints: [camel.lint, snake.lint, upper.lint],
  run: (_crate, cx) => {
    for (const def of cx.crate.defs()) {
      const style = def.name === "" ? null : styleOf(cx, def);
      if (style !== null && breaks(style, def.name) && !isDerived(def))
        report(cx, style, describe(def), def.name, usageOf(cx).nameSpanOf(def));
    }
  },
  visit: {
    // These come before bindings. In `Point { X }` the name is the field's fault.
    FieldPattern: ({ name, pattern }) => {
      if (pattern.kind === "BindingPattern" && pattern.variable.name === name.name) shorthands.add(pattern);
    },
    BindingPattern: (pattern, cx) => {
      const { name } = pattern.variable;
      if (breaks(snake, name) && !shorthands.has(pattern))
        report(cx, snake, "variable", name, nameWithin(pattern.span, name));
    },
    PathPattern: ({ span, path }, cx) => {
      if (
        path.kind !== "ResolvedPath" ||
        path.segments.length !== 1 ||
        path.target.kind !== "Def" ||
        path.target.def.kind !== "Const"
      )
        return;
      const { name } = path.segments[0].name;
      if (breaks(upper, name)) report(cx, upper, "constant", name, span);
    },
  },
});

const shorthands = new WeakSet<object>();

/** Null for a name that a trait or foreign code dictates. */
function styleOf(cx: Context, def: Def): Style | null {
  const { parent } = def;
  const isMember = def.kind === "Function" || def.kind === "Const" || def.kind === "TypeAlias";
  if (parent === null || expansionOf(cx).foreignItems.has(def)) return null;
  if (isMember && parent.kind === "Impl" && implementedTrait(cx, parent)) return null;
  switch (def.kind) {
    case "Struct":
    case "Union":
    case "Enum":
      return adtOf(cx, def).representation.c ? null : camel;
    case "Trait":
    case "TypeAlias":
    case "Variant":
      return camel;
    case "TypeParameter":
      return def.name.startsWith("impl ") ? null : camel;
    case "Function": {
      const declaration = declarations.find(def);
      const isForC =
        declaration?.kind === "FunctionDeclaration" && declaration.abi !== "Rust" && hasAttribute(def, "no_mangle");
      return isForC ? null : snake;
    }
    case "Module":
    case "Field":
    case "LifetimeParameter":
      return snake;
    case "Static":
      return hasAttribute(def, "no_mangle") ? null : upper;
    case "Const":
    case "ConstParameter":
      return upper;
    default:
      return null;
  }
}

const breaks = ({ fault }: Style, name: string): boolean =>
  fault.test(name) && fault.test(name.replace(/^'?_*|_+$/g, ""));

function report(cx: Context, style: Style, noun: string, name: string, span: Span): void {
  // A name that the compiler made up is not in the text.
  if (textOf(span).normalize().replace("r#", "") !== name) return;
  const [, prefix, rest] = /^('?_*)(.*)$/su.exec(name) ?? ["", "", name];
  const replacement = prefix + style.join(rest.split(/_+|(?<=[\p{Ll}\d])(?=\p{Lu})/u).filter(Boolean));
  const suggestions = replacement === name ? [] : [{ span, replacement, message: "rename it" }];
  cx.diagnostics.lint(style.lint, span, `the ${noun} \`${name}\` should be in ${style.name}`, { suggestions });
}
