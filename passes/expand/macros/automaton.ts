/** Compiles a rule's matcher to a nondeterministic automaton, which `match.ts` runs. */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { Token } from "../../../ir/syntax/tokens.ts";
import { SPECIFIER_NAMES, type Specifier, specifierOf } from "./fragments.ts";
import type { Piece } from "./rules.ts";

/** Unless it says otherwise, a state leads to the one after it. */
export type State =
  /** Takes a token, or enters a group, with this text. */
  | { readonly kind: "Expect"; readonly text: string }
  /** The end of a group or of the whole input. */
  | { readonly kind: "End" }
  | { readonly kind: "Bind"; readonly variable: number; readonly depth: number; readonly specifier: Specifier }
  /** Starts a repetition, which holds the variables from `first` up to `limit`. */
  | { readonly kind: "Repeat"; readonly first: number; readonly limit: number; readonly depth: number }
  | { readonly kind: "Branch"; readonly targets: readonly number[] };

export interface Automaton {
  readonly states: readonly State[];
  readonly variables: readonly Token[];
}

/** Variables are hygienic: a macro that defines a macro may pass it two of one name. */
export const indexOfVariable = (variables: readonly Token[], { text, span }: Token): number =>
  variables.findIndex((variable) => variable.text === text && variable.span.context === span.context);

export function compileMatcher(matcher: readonly Piece[], diagnostics: Diagnostics): Automaton {
  const states: State[] = [];
  const variables: Token[] = [];

  const add = (piece: Piece, depth: number): void => {
    if (piece.kind === "Verbatim") {
      states.push({ kind: "Expect", text: piece.tree.text });
    } else if (piece.kind === "Group") {
      states.push({ kind: "Expect", text: piece.group.text });
      for (const inner of piece.pieces) add(inner, depth);
      states.push({ kind: "End" });
    } else if (piece.kind === "Variable") {
      const { name, dollar } = piece;
      const written =
        piece.specifier ??
        diagnostics.fatal(dollar.span.to(name.span), null, "missing fragment specifier", {
          help: `say what it matches, as in \`$${name.text}:expr\``,
        });
      const span = dollar.span.to(written.span);
      const specifier =
        specifierOf(written) ??
        diagnostics.fatal(span, null, `invalid fragment specifier \`${written.text}\``, {
          help: `it is one of ${SPECIFIER_NAMES}`,
        });
      if (indexOfVariable(variables, name) >= 0)
        diagnostics.fatal(span, null, `duplicate matcher binding \`$${name.text}\``);
      states.push({ kind: "Bind", variable: variables.push(name) - 1, depth, specifier });
    } else if (piece.kind === "Repetition") {
      const { pieces, separator, operator } = piece;
      if (separator === null && pieces.every(mayBeEmpty) && (operator !== "?" || pieces.length === 0)) {
        diagnostics.fatal(piece.span, null, "this repetition matches an empty token tree");
      }
      const [entries, exits]: number[][] = [[], []];
      const repeat = { kind: "Repeat" as const, first: variables.length, limit: 0, depth };
      const body = states.push(repeat, { kind: "Branch", targets: entries });
      for (const inner of pieces) add(inner, depth + 1);
      repeat.limit = variables.length;
      const again = states.push({ kind: "Branch", targets: exits });
      if (separator !== null)
        states.push({ kind: "Expect", text: separator.text }, { kind: "Branch", targets: [body] });
      entries.push(body, ...(operator === "+" ? [] : [states.length]));
      exits.push(states.length, ...(operator === "?" ? [] : [separator === null ? body : again]));
    }
  };

  for (const piece of matcher) add(piece, 0);
  states.push({ kind: "End" });
  return { states, variables };
}

export function mayBeEmpty(piece: Piece): boolean {
  if (piece.kind === "Variable") return piece.specifier?.text === "vis";
  return piece.kind === "Repetition" && (piece.operator !== "+" || piece.pieces.every(mayBeEmpty));
}
