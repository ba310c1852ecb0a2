/**
 * Runs a matcher's automaton over a call's tokens, on all of its paths at once. It never backtracks: the parser is
 * called for a fragment only when no other path can go on, and anything else is an ambiguity.
 */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Span } from "../../../ir/span.ts";
import { makeToken, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { describeTree, Parser } from "../../syntax/parse/parser.ts";
import type { Allowance } from "./allowance.ts";
import type { Automaton, State } from "./automaton.ts";
import { takeFragment } from "./fragments.ts";

/** What a variable matched: one level of list for each repetition around it. */
export type Binding = TokenTree | Binding[];

/** What a path has done, latest first. Paths share their past. */
interface History {
  readonly state: State;
  readonly tree: TokenTree | null;
  readonly earlier: History | null;
}

interface Thread {
  readonly at: number;
  readonly history: History | null;
}

/** Only an ambiguous matcher has more than a few paths open, and theirs can double with each token. */
const MOST_THREADS = 10_000;

/** Matches one call against rule after rule. */
export class Matcher {
  /** Where the rule that got furthest failed. The tree is null at the end of a group. */
  failure: { readonly progress: number; readonly tree: TokenTree | null; readonly span: Span };
  readonly diagnostics: Diagnostics;
  #states: readonly State[] = [];
  readonly #onGroup = (size: number): void => this.allowance.spend("written", size);
  #progress = 0;

  constructor(
    readonly trees: readonly TokenTree[],
    readonly span: Span,
    readonly allowance: Allowance,
  ) {
    this.diagnostics = allowance.diagnostics;
    this.failure = { progress: -1, tree: null, span };
  }

  match({ states }: Automaton): Binding[] | null {
    this.#states = states;
    this.#progress = 0;
    const finished = this.#matchGroup([{ at: 0, history: null }], this.trees, this.span);
    if (finished.length > 1)
      this.diagnostics.fatal(this.span, null, "ambiguous macro call: it matches in several ways");
    return finished.length === 0 ? null : replay(finished[0].history);
  }

  /** Gives the threads that reach the end of the group together with the input. */
  #matchGroup(initial: Thread[], trees: readonly TokenTree[], span: Span): Thread[] {
    const parser = new Parser(withoutDocComments(trees), span, this.diagnostics, "skim", this.#onGroup);
    for (let threads = initial; ; this.#progress++) {
      const tree = parser.atEnd() ? null : parser.token;
      const [advanced, binders] = this.#step(threads, tree);
      if (advanced.length + binders.length === 0) {
        if (this.#progress > this.failure.progress)
          this.failure = { progress: this.#progress, tree, span: tree?.span ?? span };
        return [];
      }
      if (tree === null) return advanced;
      if (advanced.length > MOST_THREADS || (binders.length > 0 && advanced.length + binders.length > 1)) {
        this.diagnostics.fatal(
          tree.span,
          null,
          `local ambiguity: the macro could read ${describeTree(tree)} in several ways`,
        );
      }
      const state = binders.length > 0 ? this.#states[binders[0].at] : null;
      if (state?.kind === "Bind") {
        const [{ at, history: earlier }] = binders;
        threads = [{ at: at + 1, history: { state, tree: takeFragment(parser, state.specifier), earlier } }];
      } else {
        parser.next();
        threads = tree.kind === "Delimited" ? this.#matchGroup(advanced, tree.trees, tree.span) : advanced;
        if (threads.length === 0) return threads;
      }
    }
  }

  /** Uses up `pending`. Gives the threads that have taken the tree, and those at a fragment that it may start. */
  #step(pending: Thread[], tree: TokenTree | null): [Thread[], Thread[]] {
    const advanced: Thread[] = [];
    const binders: Thread[] = [];
    for (let thread = pending.pop(); thread !== undefined; thread = pending.pop()) {
      const { at, history } = thread;
      const state = this.#states[at];
      switch (state.kind) {
        case "Expect":
          if (state.text === tree?.text && tree.kind !== "Fragment") advanced.push({ at: at + 1, history });
          break;
        case "End":
          if (tree === null) advanced.push({ at: at + 1, history });
          break;
        case "Bind":
          if (tree !== null && state.specifier.starts(tree)) binders.push(thread);
          break;
        case "Repeat":
          pending.push({ at: at + 1, history: { state, tree: null, earlier: history } });
          break;
        case "Branch":
          for (const target of state.targets) pending.push({ at: target, history });
      }
    }
    return [advanced, binders];
  }
}

function replay(latest: History | null): Binding[] {
  const events: History[] = [];
  for (let event = latest; event !== null; event = event.earlier) events.push(event);
  const bindings: Binding[] = [];
  const append = (variable: number, depth: number, value: Binding): void => {
    if (depth === 0) bindings[variable] = value;
    let list = bindings[variable];
    for (let level = 1; level < depth && Array.isArray(list); level++) list = list[list.length - 1];
    if (depth > 0 && Array.isArray(list)) list.push(value);
  };
  for (const { state, tree } of events.reverse()) {
    if (state.kind === "Bind" && tree !== null) append(state.variable, state.depth, tree);
    if (state.kind !== "Repeat") continue;
    for (let variable = state.first; variable < state.limit; variable++) append(variable, state.depth, []);
  }
  return bindings;
}

/** A macro sees `/// text` as `#[doc = r" text"]`. */
function withoutDocComments(trees: readonly TokenTree[]): readonly TokenTree[] {
  if (!trees.some(({ kind }) => kind === "DocComment")) return trees;
  return trees.flatMap((tree): TokenTree | TokenTree[] => {
    if (tree.kind !== "DocComment") return tree;
    const { text, span } = tree;
    const contents = text[1] === "*" ? text.slice(3, -2) : text.slice(3);
    let hashes = "";
    while (contents.includes(`"${hashes}`)) hashes += "#";
    const literal = makeToken("Literal", `r${hashes}"${contents}"${hashes}`, span);
    const inside = [makeToken("Identifier", "doc", span), makeToken("Punctuation", "=", span), literal];
    const signs = (text[2] === "!" ? ["#", "!"] : ["#"]).map((sign) => ({
      ...makeToken("Punctuation", sign, span),
      joint: true,
    }));
    return [...signs, { kind: "Delimited", text: "[", span, joint: false, trees: inside }];
  });
}
