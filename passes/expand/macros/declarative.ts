/** Applies a `macro_rules!` or `macro` definition: the first rule that matches is transcribed. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { MacroCall } from "../../../ir/syntax/nodes.ts";
import type { Delimited, TokenTree } from "../../../ir/syntax/tokens.ts";
import { describeTree } from "../../syntax/parse/parser.ts";
import { type Automaton, compileMatcher } from "./automaton.ts";
import { checkFollowers } from "./follow.ts";
import type { Invocation } from "./host.ts";
import { markerOf } from "./hygiene.ts";
import type { Macro } from "./macro.ts";
import { Matcher } from "./match.ts";
import { type Piece, readPieces, splitRules } from "./rules.ts";
import { Transcriber } from "./transcribe.ts";

interface Rule {
  readonly matcher: readonly Piece[];
  readonly automaton: Automaton;
  readonly template: Delimited;
  /** The template, read when the rule first matches. */
  pieces: readonly Piece[] | null;
}

const compiled = new WeakMap<Macro, readonly Rule[]>();

function rulesOf(macro: Macro, diagnostics: Diagnostics): readonly Rule[] {
  const rules =
    compiled.get(macro) ??
    splitRules(macro.rules, macro.span, diagnostics).map((written): Rule => {
      const matcher = readPieces(written.matcher, "matcher", diagnostics);
      return { matcher, automaton: compileMatcher(matcher, diagnostics), template: written.template, pieces: null };
    });
  compiled.set(macro, rules);
  return rules;
}

export function checkRules(macro: Macro, diagnostics: Diagnostics): void {
  for (const rule of rulesOf(macro, diagnostics)) {
    checkFollowers(rule.matcher, [], diagnostics);
    rule.pieces ??= readPieces(rule.template, "template", diagnostics);
  }
}

export function applyRules(macro: Macro, call: MacroCall, { host, expansion }: Invocation): readonly TokenTree[] {
  const { diagnostics } = host.cx;
  const matcher = new Matcher(call.tokens, call.span, host.allowance);
  for (const rule of rulesOf(macro, diagnostics)) {
    const bindings = matcher.match(rule.automaton);
    if (bindings === null) continue;
    rule.pieces ??= readPieces(rule.template, "template", diagnostics);
    return new Transcriber(rule.automaton.variables, bindings, markerOf(expansion), host.allowance).write(rule.pieces);
  }
  const { tree, span } = matcher.failure;
  const message = tree === null ? "unexpected end of macro invocation" : `no rules expected ${describeTree(tree)}`;
  return diagnostics.fatal(span, null, `${message} in this call of \`${macro.name}!\``, {
    secondary: expansion.macro.crate.isLibrary ? [] : [{ span: macro.span, message: "the macro is defined here" }],
  });
}
