/** Turns plugins into edits of the pipeline and macros. Whatever goes wrong in one is reported under its name. */

import type { Span } from "../../ir/span.ts";
import type { TokenTree } from "../../ir/syntax/tokens.ts";
import { Explicit } from "../../ir/typed/explicit.ts";
import { type Edit, misfit } from "../../nanopass/edit.ts";
import { type Pass, PassFailure, passKit, Stop, verify } from "../../nanopass/index.ts";
import { defineCheck } from "../../passes/pass.ts";
import { literalOf } from "../../passes/syntax/literals.ts";
import type { Context } from "../../sema/context.ts";
import { mayReport } from "../../sema/lints/levels.ts";
import { isStackOverflow, messageOf } from "../fault.ts";
import { UsageError } from "../options/settings.ts";
import { allPasses } from "../passes.ts";
import { DamagedFile } from "../store/record-file.ts";
import type { Lint, LintContext, MacroCall, Placement, Plugin, PluginMacro } from "./plugin.ts";
import { quoteTokens } from "./quote.ts";

type Expander = (cx: Context, trees: readonly TokenTree[], call: Span) => readonly TokenTree[];

export interface Extensions {
  readonly edits: readonly Edit[];
  readonly macros: ReadonlyMap<string, Expander>;
}

export function install(plugins: readonly Plugin[]): Extensions {
  const edits: Edit[] = [];
  const macros = new Map<string, Expander>();
  for (const plugin of plugins) {
    const lints = Object.entries(plugin.lints ?? {}).map(([name, lint]) => placeLint(name, lint));
    for (const placement of [...(plugin.passes ?? []), ...lints]) {
      edits.push(blaming(plugin, "", () => editFor(plugin, placement)));
    }
    for (const [name, macro] of Object.entries(plugin.macros ?? {})) {
      macros.set(name, (...args) => blaming(plugin, `, in ${name}!`, () => expand(macro, ...args)));
    }
  }
  return { edits, macros };
}

function blaming<Result>({ name }: Plugin, where: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isOurs = [Stop, PassFailure, DamagedFile].some((kind) => error instanceof kind) || isStackOverflow(error);
    throw isOurs ? error : new UsageError(`the plugin ${name} failed${where}: ${messageOf(error)}`);
  }
}

function editFor(plugin: Plugin, placement: Placement): Edit {
  const { pass } = placement;
  const position = (["before", "after", "replace"] as const).find((word) => word in placement);
  if (position === undefined || pass?.step !== "pass") {
    throw new Error("each of its `passes` needs a `pass`, and one of `before`, `after` and `replace`");
  }
  const name = "before" in placement ? placement.before : "after" in placement ? placement.after : placement.replace;
  const anchor = allPasses().find((other) => other.name === name);
  if (anchor === undefined) throw new Error(`there is no pass named \`${name}\`; see \`swarf --print passes\``);
  const run: typeof pass.run = (input, cx) =>
    blaming(plugin, `, in the pass ${pass.name}`, () => {
      const output = pass.run(input, cx);
      if (output !== input) verify(pass.to, output);
      return output;
    });
  const edit: Edit = { position, anchor: name, pass: { ...pass, run, rulesFor: null } };
  const problem = misfit(edit, anchor);
  if (problem !== null) throw new Error(problem);
  return edit;
}

function placeLint(name: string, visit: Lint): Placement {
  const description = { name, summary: "a plugin's lint", language: Explicit };
  const visitor = passKit<LintContext>().defineCheck({ ...description, visit });
  const pass = defineCheck({
    ...description,
    run(body, cx) {
      const report: LintContext["report"] = (span, message, details) =>
        cx.diagnostics.lint(name, span, message, details);
      if (body.def.crate === cx.crate && mayReport(cx, name)) visitor.run(body, { cx, report });
    },
  });
  const producesExplicit = (other: Pass): boolean => other.to === Explicit;
  return { after: allPasses().find(producesExplicit)?.name ?? "", pass };
}

function expand(macro: PluginMacro, cx: Context, trees: readonly TokenTree[], span: Span): TokenTree[] {
  const args: TokenTree[][] = [[]];
  for (const tree of trees) {
    if (tree.text === ",") args.push([]);
    else args[args.length - 1].push(tree);
  }
  if (args[args.length - 1].length === 0) args.pop();
  const fail: MacroCall["fail"] = (place, message) => cx.diagnostics.fatal(place, null, message);
  const literal: MacroCall["literal"] = (index) => {
    let inner: readonly TokenTree[] = args[index] ?? [];
    while (inner.length === 1 && inner[0].kind === "Fragment") inner = inner[0].trees;
    if (inner.length !== 1 || inner[0].kind !== "Literal") return fail(inner[0]?.span ?? span, "expected a literal");
    return { ...literalOf(inner[0], cx.diagnostics), span: inner[0].span };
  };
  return quoteTokens(cx, macro({ cx, span, args, literal, fail }), span);
}
