/** Writes out a rule's template, with what the variables matched put in, and the template's own tokens marked. */

import type { Span } from "../../../ir/span.ts";
import { makeToken, nameOf, type Token, type TokenTree } from "../../../ir/syntax/tokens.ts";
import { endOfName, startsName } from "../../syntax/characters.ts";
import type { Allowance } from "./allowance.ts";
import { indexOfVariable } from "./automaton.ts";
import type { Marker } from "./hygiene.ts";
import type { Binding } from "./match.ts";
import type { Piece, Repetition } from "./rules.ts";

type Call = Extract<Piece, { kind: "Function" }>;

export class Transcriber {
  /** The repetitions being written, outermost first. */
  readonly #rounds: { index: number; readonly length: number }[] = [];

  constructor(
    readonly variables: readonly Token[],
    readonly bindings: readonly Binding[],
    readonly mark: Marker,
    readonly allowance: Allowance,
  ) {}

  write(pieces: readonly Piece[], output: TokenTree[] = []): TokenTree[] {
    this.allowance.spend("written", pieces.length);
    for (const piece of pieces) {
      switch (piece.kind) {
        case "Verbatim":
          output.push(this.#marked(piece.tree));
          break;
        case "Group": {
          const { text, span, joint } = piece.group;
          output.push({ kind: "Delimited", text, span: this.mark(span), joint, trees: this.write(piece.pieces) });
          break;
        }
        case "Variable": {
          const tree = this.#treeOf(piece.name);
          if (tree === undefined) output.push(this.#marked(piece.dollar), this.#marked(piece.name));
          else if (tree.kind !== "Fragment") output.push(tree);
          else output.push({ ...tree, span: this.mark(piece.dollar.span.to(piece.name.span)) });
          break;
        }
        case "Repetition":
          this.#repeat(piece, output);
          break;
        case "Function":
          if (piece.name !== "ignore") output.push(this.#call(piece));
      }
    }
    return output;
  }

  #marked(tree: TokenTree): TokenTree {
    if (tree.kind === "DocComment") return tree;
    const span = this.mark(tree.span);
    if (!("trees" in tree)) return { kind: tree.kind, text: tree.text, span, joint: false };
    return { ...tree, span, trees: tree.trees.map((inner) => this.#marked(inner)) };
  }

  /** What the variable stands for in the current rounds. Undefined if the matcher has no such variable. */
  #bindingOf(name: Token): Binding | undefined {
    const variable = indexOfVariable(this.variables, name);
    if (variable < 0) return undefined;
    let binding = this.bindings[variable];
    for (let level = 0; level < this.#rounds.length && Array.isArray(binding); level++)
      binding = binding[this.#rounds[level].index];
    return binding;
  }

  #treeOf(name: Token): TokenTree | undefined {
    const binding = this.#bindingOf(name);
    return Array.isArray(binding)
      ? this.#fail(name.span, `variable \`${name.text}\` is still repeating at this depth`)
      : binding;
  }

  #repeat({ pieces, separator, operator, span }: Repetition, output: TokenTree[]): void {
    const length =
      this.#lengthOf(pieces, span, null) ??
      this.#fail(span, "this repetition has no variable that repeats at this depth");
    if (length === 0 && operator === "+") this.#fail(span, "this must repeat at least once");
    const round = { index: 0, length };
    this.#rounds.push(round);
    for (; round.index < length; round.index++) {
      if (round.index > 0 && separator !== null) output.push(this.#marked(separator));
      this.write(pieces, output);
    }
    this.#rounds.pop();
  }

  /** How many times the variables among the pieces repeat. They must agree with each other, and with `known`. */
  #lengthOf(pieces: readonly Piece[], span: Span, known: number | null): number | null {
    let length = known;
    for (const piece of pieces) {
      if (piece.kind === "Verbatim") continue;
      if (piece.kind !== "Variable") {
        length = this.#lengthOf(piece.kind === "Function" ? piece.operands : piece.pieces, span, length);
        continue;
      }
      const binding = this.#bindingOf(piece.name);
      if (!Array.isArray(binding)) continue;
      if (length !== null && length !== binding.length) {
        this.#fail(
          span,
          `meta-variable \`${piece.name.text}\` repeats ${binding.length} times, but another repeats ${length} times`,
        );
      }
      length = binding.length;
    }
    return length;
  }

  #call(call: Call): TokenTree {
    const { name, operands, span } = call;
    if (name === "concat") {
      const text = operands.map((operand) => this.#textOf(operand, span)).join("");
      if (!startsName(text, 0) || endOfName(text, 0) < text.length)
        this.#fail(span, `\`${text}\` is not a valid identifier`);
      return makeToken("Identifier", text.normalize("NFC"), this.mark(span));
    }
    const last = operands.at(-1);
    const depth = last?.kind === "Verbatim" ? Number(last.tree.text) : 0;
    if (name === "count") return makeToken("Literal", String(this.#count(call, depth)), this.mark(span));
    if (name !== "index" && name !== "len") this.#fail(span, `unknown meta-variable expression \`${name}\``);
    const round =
      this.#rounds[this.#rounds.length - 1 - depth] ??
      this.#fail(span, `\`${name}\` is not inside that many repetitions`);
    return makeToken("Literal", String(name === "len" ? round.length : round.index), this.mark(span));
  }

  /** `depth` is how many of the innermost repetitions count as one. */
  #count({ operands: [subject], span }: Call, depth: number): number {
    const binding = subject?.kind === "Variable" ? this.#bindingOf(subject.name) : undefined;
    if (!Array.isArray(binding)) return this.#fail(span, "`count` takes a variable that is still repeating");
    const levels: Binding[][] = [binding];
    while (levels[0].some(Array.isArray)) levels.unshift(levels[0].flat(1));
    return (
      levels[Math.min(depth, levels.length - 1)]?.length ?? this.#fail(span, "the depth of `count` must be a number")
    );
  }

  #textOf(operand: Piece, span: Span): string {
    let tree =
      operand.kind === "Verbatim" ? operand.tree : operand.kind === "Variable" ? this.#treeOf(operand.name) : undefined;
    while (tree?.kind === "Fragment" && tree.trees.length === 1) tree = tree.trees[0];
    if (tree?.kind === "Identifier") return nameOf(tree);
    return tree?.text[0] === '"'
      ? tree.text.slice(1, -1)
      : this.#fail(span, "`concat` takes identifiers and string literals");
  }

  #fail(span: Span, message: string): never {
    return this.allowance.diagnostics.fatal(this.mark(span), null, message);
  }
}
