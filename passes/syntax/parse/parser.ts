/** A cursor over token trees. The grammar is in the functions of this folder, which all take one. */

import type { Details, Diagnostics } from "../../../ir/diagnostic.ts";
import { CHAIN_LIMIT, NESTING_LIMIT } from "../../../ir/limits.ts";
import { Span } from "../../../ir/span.ts";
import { isName } from "../../../ir/syntax/keywords.ts";
import {
  closerOf,
  type Delimiter,
  type Identifier,
  makeToken,
  nameOf,
  type TokenTree,
} from "../../../ir/syntax/tokens.ts";
import { Stop } from "../../../nanopass/index.ts";
import { hintFor } from "./hints.ts";

export const TOO_DEEP = `this is nested too deeply: the limit is ${NESTING_LIMIT} levels`;

/** Errors in a file are recovered from. A parser that only skims finds where a fragment ends, and its nodes are junk. */
export type Mode = "file" | "macro" | "skim";

/** Where an error about missing punctuation is shown. rustc's choice depends on the construct. */
export type Blamed = "gap" | "next token";

/** The one empty list, shared. */
export const NONE: readonly never[] = [];

export class Parser {
  /** The next tree, or what a split has left of it. At the end of a group its text is empty. */
  token: TokenTree;
  /** The span of the last tree taken. */
  previous: Span;
  index = 0;
  #trees: readonly TokenTree[];
  #group: TokenTree | null = null;
  #depth = 0;
  #isTooDeep = false;
  readonly #end: TokenTree;

  /** An error at the very end is reported at `endSpan`. Macros share groups, so `onGroup` is told of each that is read. */
  constructor(
    trees: readonly TokenTree[],
    endSpan: Span,
    readonly diagnostics: Diagnostics,
    readonly mode: Mode = "macro",
    readonly onGroup: ((size: number) => void) | null = null,
  ) {
    this.#trees = trees;
    this.#end = makeToken("Punctuation", "", endSpan);
    this.token = trees[0] ?? this.#end;
    this.previous = endSpan;
  }

  atEnd(): boolean {
    return this.token === this.#end;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  peek(distance = 1): TokenTree {
    const index = this.index + distance;
    return index < this.#trees.length ? this.#trees[index] : this.#end;
  }

  next(): TokenTree {
    const { token } = this;
    this.previous = token.span;
    this.token = this.peek();
    this.index++;
    return token;
  }

  eat(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.eat(text)) this.expected(`\`${text}\``);
  }

  atPrefix(character: string): boolean {
    return this.token.kind === "Punctuation" && this.token.text[0] === character;
  }

  /** Takes one character of an operator, as `Vec<Vec<u8>>` and `&&x` need. */
  eatPrefix(character: string): boolean {
    if (!this.atPrefix(character)) return false;
    if (this.eat(character)) return true;
    const { text, span, joint } = this.token;
    const middle = Math.min(span.start + 1, span.end);
    this.previous = new Span(span.file, span.start, middle, span.context);
    const rest = new Span(span.file, middle, span.end, span.context);
    this.token = { kind: "Punctuation", text: text.slice(1), span: rest, joint };
    return true;
  }

  /** Takes any identifier or lifetime, keywords included. */
  word(): Identifier {
    const token = this.next();
    return { name: nameOf(token), span: token.span };
  }

  name(): Identifier {
    return isName(this.token) ? this.word() : this.expected("an identifier");
  }

  spanFrom(start: Span): Span {
    return start.to(this.previous);
  }

  /** Runs `parse` on the contents of the next tree, which must be that group or fragment, and demands that it use them up. */
  inside<Result>(opener: Delimiter | `$${string}`, parse: (parser: Parser) => Result): Result {
    const group = this.token;
    if (group.text !== opener || !("trees" in group)) return this.expected(`\`${opener}\``);
    this.onGroup?.(group.trees.length);
    const trees = this.#trees;
    const outer = this.#group;
    const depth = this.#depth;
    const { index } = this;
    this.#trees = group.trees;
    this.#group = group;
    this.index = 0;
    this.token = this.peek(0);
    try {
      const result = parse(this);
      if (!this.atEnd()) this.expected(this.#describe(this.#end));
      return result;
    } finally {
      this.#trees = trees;
      this.#group = outer;
      this.#depth = depth;
      this.index = index;
      this.token = group;
      this.next();
    }
  }

  /** The rest of the group, as a list with commas between and perhaps after. */
  separated<Element>(parse: (parser: Parser) => Element): Element[] {
    const elements: Element[] = [];
    while (!this.atEnd()) {
      elements.push(parse(this));
      if (!this.atEnd() && !this.eat(",")) this.expected(`\`,\` or ${this.#describe(this.#end)}`);
    }
    return elements;
  }

  list<Element>(opener: Delimiter, parse: (parser: Parser) => Element): Element[] {
    return this.inside(opener, () => this.separated(parse));
  }

  /** Takes the rest of the group. */
  rest(): readonly TokenTree[] {
    const trees: TokenTree[] = [];
    while (!this.atEnd()) trees.push(this.next());
    return trees;
  }

  /** The trees taken since `first` was the token and `start` the index, with split operators cut to fit. */
  takenSince(first: TokenTree, start: number): TokenTree[] {
    const trees = this.#trees.slice(start, this.index);
    if (trees.length > 0) trees[0] = first;
    const whole = this.index === start ? first : this.peek(0);
    if (whole !== this.token)
      trees.push(makeToken("Punctuation", whole.text.slice(0, -this.token.text.length), this.previous));
    return trees;
  }

  /** Every cycle of the grammar passes through `descend` and then `ascend`. */
  descend(): void {
    if (++this.#depth > NESTING_LIMIT) this.#giveUp(TOO_DEEP);
  }

  /** A chain is read in a loop, but makes a tree as deep as it is long. */
  extendChain(length: number): void {
    if (length > CHAIN_LIMIT) this.#giveUp(`this chain is too long: the limit is ${CHAIN_LIMIT} links`);
  }

  #giveUp(message: string): never {
    this.#isTooDeep = true;
    return this.fail(this.#errorSpan(), message, null, { help: "give names to some of its parts" });
  }

  ascend<Result>(result: Result): Result {
    this.#depth--;
    return result;
  }

  /** In a file, `recover` goes on from an error in `parse`. It starts at the place of the error, or after the group that holds it. */
  recovering<Result>(parse: () => Result, recover: () => Result): Result {
    if (this.mode !== "file") return parse();
    const depth = this.#depth;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Stop) || this.#isTooDeep) throw error;
      this.#depth = depth;
      return recover();
    }
  }

  /** For an error after which the tree still says what was meant. */
  report(span: Span, message: string, code: string | null = null, details?: Details): void {
    this.diagnostics.error(span, code, message, details);
  }

  fail(span: Span, message: string, code: string | null = null, details?: Details): never {
    return this.diagnostics.fatal(span, code, message, details);
  }

  /** For syntax that rustc has only behind a feature gate. `what` is a noun phrase. */
  experimental(span: Span, what: string): never {
    return this.fail(span, `${what} is experimental, and Swarf does not support it`, "E0658");
  }

  expected(what: string): never {
    if (this.token.kind === "DocComment")
      this.fail(this.token.span, "this doc comment documents nothing", "E0585", {
        help: "a doc comment comes before what it documents; a plain one starts with `//`",
      });
    const help = hintFor(this, what);
    return this.fail(this.#errorSpan(), `expected ${what}, found ${this.#describe(this.token)}`, null, { help });
  }

  /** Reports that the punctuation has been forgotten after the last tree, so that parsing can go on as if it were there. */
  supply(punctuation: string, blamed: Blamed = "gap"): void {
    const { file, end, context } = this.previous;
    const gap = { span: new Span(file, end, end, context), message: `add \`${punctuation}\` here` };
    const next = { span: this.#errorSpan(), message: "this comes next" };
    const [primary, other] = blamed === "gap" ? [gap, next] : [next, gap];
    const message = `expected \`${punctuation}\`, found ${this.#describe(this.token)}`;
    this.report(primary.span, message, null, { label: primary.message, secondary: [other] });
  }

  /** Whether a line ends between the last tree and the next. */
  startsLine(): boolean {
    const { file, end, context } = this.previous;
    const next = this.#errorSpan();
    return next.file === file && next.context === context && file.text.slice(end, next.start).includes("\n");
  }

  #errorSpan(): Span {
    const tree = this.atEnd() ? (this.#group ?? this.#end) : this.token;
    if (tree.kind !== "Delimited") return tree.span;
    const { file, start, context } = tree.span;
    return this.atEnd() ? lastCharacterOf(tree.span) : new Span(file, start, start + 1, context);
  }

  #describe(tree: TokenTree): string {
    if (tree !== this.#end) return describeTree(tree);
    if (this.#group?.kind === "Delimited") return `\`${closerOf[this.#group.text]}\``;
    return this.mode === "file" ? "the end of the file" : "the end of the macro's tokens";
  }
}

export function describeTree(tree: TokenTree): string {
  if (tree.kind === "Fragment") return `a macro's \`${tree.text.slice(1)}\` fragment`;
  if (tree.kind === "DocComment") return "a doc comment";
  return `${tree.kind === "Identifier" && !isName(tree) && tree.text !== "_" ? "keyword " : ""}\`${tree.text}\``;
}

export const lastCharacterOf = ({ file, start, end, context }: Span): Span =>
  new Span(file, Math.max(start, end - 1), end, context);
