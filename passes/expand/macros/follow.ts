/**
 * The rule that keeps macros working as the language grows: a fragment may be followed only by tokens that could never
 * continue it. `$e:expr [ … ]` is refused, and `$e:expr , [ … ]` is not.
 */

import type { Diagnostics } from "../../../ir/diagnostic.ts";
import type { TokenTree } from "../../../ir/syntax/tokens.ts";
import { startsType } from "../../syntax/parse/lookahead.ts";
import { mayBeEmpty } from "./automaton.ts";
import { specifierName } from "./fragments.ts";
import type { Piece } from "./rules.ts";

/** A token, or a variable with its specifier. */
interface Follower {
  readonly tree: TokenTree;
  readonly specifier: string | null;
}

const AFTER_EXPRESSION = ["=>", ",", ";"];
const AFTER_PATTERN = ["=>", ",", "=", "if", "in"];
const AFTER_TYPE = ["{", "[", "=>", ",", ">", ">>", "=", ":", ";", "|", "as", "where"];

function mayFollow(fragment: string, { tree, specifier }: Follower): boolean {
  const isOneOf = (texts: readonly string[]): boolean => specifier === null && texts.includes(tree.text);
  switch (fragment) {
    case "expr":
    case "expr_2021":
    case "stmt":
      return isOneOf(AFTER_EXPRESSION);
    case "pat":
      return isOneOf(AFTER_PATTERN);
    case "pat_param":
      return isOneOf([...AFTER_PATTERN, "|"]);
    case "path":
    case "ty":
      return specifier === "block" || isOneOf(AFTER_TYPE);
    case "vis":
      if (specifier !== null) return ["ident", "ty", "path"].includes(specifier);
      return tree.text === "," || (tree.kind === "Identifier" && tree.text !== "priv") || startsType(tree);
    default:
      return true;
  }
}

/** Checks the pieces, given what may come after them all. Gives what may come first. */
export function checkFollowers(
  pieces: readonly Piece[],
  after: readonly Follower[],
  diagnostics: Diagnostics,
): readonly Follower[] {
  return pieces.reduceRight((followers, piece) => checkPiece(piece, followers, diagnostics), after);
}

function checkPiece(piece: Piece, followers: readonly Follower[], diagnostics: Diagnostics): readonly Follower[] {
  switch (piece.kind) {
    case "Verbatim":
      return [{ tree: piece.tree, specifier: null }];
    case "Group":
      checkFollowers(piece.pieces, [], diagnostics);
      return [{ tree: piece.group, specifier: null }];
    case "Variable": {
      const { name, specifier } = piece;
      if (specifier === null) return [];
      for (const follower of followers.filter((other) => !mayFollow(specifierName(specifier), other))) {
        const shown = follower.specifier === null ? follower.tree.text : `$${follower.tree.text}:${follower.specifier}`;
        const message = `\`$${name.text}:${specifier.text}\` may be followed by \`${shown}\`, which is not allowed for \`${specifier.text}\` fragments`;
        diagnostics.error(follower.tree.span, null, message);
      }
      return [{ tree: name, specifier: specifier.text }];
    }
    case "Repetition": {
      const separators = piece.separator === null ? [] : [{ tree: piece.separator, specifier: null }];
      const first = checkFollowers(piece.pieces, [...followers, ...separators], diagnostics);
      return [...new Set(mayBeEmpty(piece) ? [...first, ...followers] : first)];
    }
    default:
      return followers;
  }
}
