/**
 * In a `proc-macro` crate, once no macro call is left, adds a `main` that serves the crate's macros to the compiler.
 *
 *     #[proc_macro]                        mod __harness {
 *     pub fn sql(…) -> … { … }        →        #[rustc_main] fn main() { server::serve(&[Macro::Unary(crate::sql)]) }
 *                                          }
 */

import type { Def } from "../../ir/def.ts";
import { SourceFile } from "../../ir/span.ts";
import { Unexpanded } from "../../ir/syntax/expanding.ts";
import { hasAttribute, restrictions } from "../../ir/syntax/tables.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { groupTokens } from "../syntax/build-token-trees.ts";
import { tokenize } from "../syntax/lex.ts";
import { parseItems } from "../syntax/parse/items.ts";
import { Parser } from "../syntax/parse/parser.ts";
import { expansionOf } from "./loop/state.ts";
import { identifierToken } from "./macros/quote.ts";
import { type Declaration, declaredMacros } from "./procedural/declarations.ts";

export const buildMacroHarness = definePass({
  name: "build-macro-harness",
  summary: "writes the `main` of a crate of procedural macros",
  from: Unexpanded,
  to: Unexpanded,
  run: (work, cx) => {
    const state = expansionOf(cx);
    const isIdle = work.kind === "Round" && work.fragments.length === 0 && state.calls.length === 0;
    if (cx.options.crateType !== "proc-macro" || !isIdle || state.harness !== null) return work;

    const declarations = declaredMacros(cx.crate);
    checkExports(cx, new Set(declarations.map(({ def }) => def)));
    const valid = declarations.filter((declaration) => checkDeclaration(cx, declaration, declarations));
    const entries = valid.map(({ role }) => `Macro::${role === "attribute" ? "Attribute" : "Unary"}(@::@)`);
    const text = `mod __harness {
      extern crate proc_macro_server as server;
      #[rustc_main] fn main() { server::serve(&[${entries.map((entry) => `server::${entry}`).join(", ")}]) }
    }`;
    // Each path lies at its function, so that a wrong signature is reported there.
    const names = valid.flatMap(({ def: { name, span } }) => [
      { kind: "Identifier", text: "crate", span, joint: false } as const,
      identifierToken({ name, span }),
    ]);
    const tokens = tokenize(new SourceFile("<macro harness>", text, 2021), cx.diagnostics);
    const trees = groupTokens(
      tokens.map((token) => (token.text === "@" ? { ...token, ...names.shift(), kind: "Identifier" } : token)),
      cx.diagnostics,
    );
    const items = parseItems(new Parser(trees, cx.crate.root.span, cx.diagnostics), "module");
    state.harness = state.openHole(state.holes[0].place, null);
    return { kind: "Round", fragments: [{ kind: "ItemsFragment", hole: state.harness.id, items }] } as const;
  },
});

function checkDeclaration(cx: Context, declaration: Declaration, all: readonly Declaration[]): boolean {
  const { def, attribute, role, name } = declaration;
  const [, helpers, ...rest] = attribute.items;
  const { errorCount } = cx.diagnostics;
  if (def.kind !== "Function" || def.parent !== cx.crate.root || restrictions.find(def) !== undefined)
    cx.diagnostics.error(def.span, null, "a procedural macro must be a `pub` function in the root of its crate");
  else if (
    role === "derive" &&
    (!/^[^:]+$/.test(name) || (helpers && helpers.name !== "attributes") || rest.length > 0)
  )
    cx.diagnostics.error(attribute.span, null, "expected `proc_macro_derive(Name)` or `(Name, attributes(…))`");
  else if (all.find((other) => other.name === name) !== declaration)
    cx.diagnostics.error(attribute.span, "E0428", `the name \`${name}\` is defined multiple times`);
  return cx.diagnostics.errorCount === errorCount;
}

function checkExports({ crate, diagnostics }: Context, macros: ReadonlySet<Def>): void {
  const isExported = (def: Def): boolean =>
    def.kind === "Macro"
      ? hasAttribute(def, "macro_export")
      : def.parent === crate.root && def.name !== "" && restrictions.find(def) === undefined;
  for (const def of crate.defs()) {
    if (isExported(def) && !macros.has(def))
      diagnostics.error(def.span, null, "a `proc-macro` crate can export only its procedural macros");
  }
}
