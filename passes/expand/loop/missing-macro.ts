/** Explains why a path names no macro. */

import type { Details } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { importAdvice, importablesNamed } from "../../../sema/names/importable.ts";
import type { Lookup } from "../../../sema/names/lookup.ts";
import { showNames } from "../../../sema/names/routes.ts";
import { didYouMean, isWorthAdvising } from "../../../sema/names/spelling.ts";
import type { Macro } from "../macros/macro.ts";
import { macros, type Place } from "./state.ts";

const NOUNS = { function: "macro", derive: "derive macro", attribute: "attribute" };

/** `namesAnother` says that the path leads to a macro of another role. */
export function reportMissingMacro(
  lookup: Lookup,
  place: Place,
  span: Span,
  names: readonly Identifier[],
  role: Macro["role"],
  namesAnother: boolean,
): never {
  const code = names.length > 1 && !namesAnother ? "E0433" : null;
  const details = names.length === 1 && isWorthAdvising(lookup.cx) ? adviceFor(lookup, place, names[0], role) : {};
  return lookup.cx.diagnostics.fatal(
    span,
    code,
    `cannot find ${NOUNS[role]} \`${showNames(names)}\` in this scope`,
    details,
  );
}

function adviceFor(
  lookup: Lookup,
  { scope, textual }: Place,
  { name, span }: Identifier,
  role: Macro["role"],
): Details {
  const { cx } = lookup;
  const importables = importablesNamed(cx, scope, name, "macro");
  if (importables.length > 0) return importAdvice(importables, scope, span);
  const elsewhere = [...cx.crate.defs()].find((def) => def.kind === "Macro" && def.name === name);
  if (elsewhere !== undefined && role === "function") {
    return {
      secondary: [{ span: elsewhere.span, message: "a macro of that name is defined here" }],
      help: "`macro_rules!` is in scope only below its definition, and beyond its module only with `#[macro_use]`",
    };
  }
  if (role === "derive" && lookup.lexical(scope, { name, span }, "type") !== null)
    return { help: "this trait cannot be derived: write an `impl`" };
  const hasRole = (candidate: string): boolean => {
    const target = lookup.lexical(scope, { name: candidate, span }, "macro")?.target;
    return typeof target === "object" && macros.find(target)?.role === role;
  };
  const candidates = lookup.namesIn(scope, "macro", true).filter(hasRole);
  for (let link: typeof textual | null = textual; link !== null; link = link.earlier)
    if (link.macro !== null) candidates.push(link.macro.name);
  return { help: didYouMean(name, candidates, role === "function" ? "!" : "") };
}
